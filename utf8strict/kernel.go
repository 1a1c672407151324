package utf8strict

import "github.com/transcodec/transcodec/internal/simd"

// The kernels take the valid text, many characters at a time. The loop in convert.go then
// reads the one character at which they stop and names what is wrong with it, so every
// processor gives the same output and the same errors.
//
// A kernel converts a prefix of src that is valid and made of whole characters,
// and may use all of dst as scratch space. It stops close to the first fault, or
// to the end of either buffer. Each direction has a vector kernel, which takes
// nothing on a processor without vectors, and a portable one.
//
// The validator's vector kernel copies what it checks, unless dst is src. Dst is
// no shorter than src. Its assembly returns how many bytes passed the check, of
// which the last may be a cut character.

// convertValid runs d's vector kernel, and then its portable one on what is left.
// Src is at most simd.MaxKernelInput bytes.
func (d direction) convertValid(dst, src []byte) (nDst, nSrc int) {
	if d == validate {
		src = src[:min(len(src), len(dst))]
	}
	switch {
	case min(len(dst), len(src)) <= wordSize: // too little for any vector
	case d == widen:
		nDst, nSrc = widenVector(dst, src)
	case d == narrow:
		nDst, nSrc = narrowVector(dst, src)
	case d == validate:
		nSrc = validVector(dst, src)
		nDst = nSrc
	}
	if nSrc == len(src) {
		return nDst, nSrc
	}

	var written, consumed int
	switch dst, src := dst[nDst:], src[nSrc:]; d {
	case widen:
		written, consumed = widenPortable(dst, src)
		if len(src)-consumed <= wordSize || len(dst)-written <= wordSize {
			lastWritten, last := widenSingly(dst[written:], src[consumed:])
			written, consumed = written+lastWritten, consumed+last
		}
	case narrow:
		written, consumed = narrowPortable(dst, src)
	case validate:
		consumed = validPortable(src)
		if len(src)-consumed <= wordSize {
			consumed += validTail(src[consumed:])
		}
		written = copy(dst, src[:consumed])
	}
	return nDst + written, nSrc + consumed
}

// reachedLimit reports whether it was probably simd.Limit that stopped a kernel.
func reachedLimit(consumed int) bool { return consumed > simd.MaxKernelInput/2 }

// validPrefix returns the length of the longest prefix of src that is valid UTF-8.
func validPrefix(src []byte) (n int) {
	for {
		piece := simd.Limit(src[n:])
		checked := validVector(piece, piece)
		n += checked
		if n == len(src) {
			return n
		}
		if !reachedLimit(checked) {
			n += validPortable(src[n:])
			return n + validTail(src[n:])
		}
	}
}

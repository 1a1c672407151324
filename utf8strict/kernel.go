package utf8strict

import "github.com/transcodec/transcodec/internal/simd"

// A kernel converts a prefix of src that is valid and made of whole characters,
// and may use all of dst as scratch space. It stops close to the first fault, or
// to the end of either buffer. Each direction has a vector kernel, which takes
// nothing on a processor without vectors, and a portable one.

// convertValid runs d's vector kernel, and then its portable one on what is left.
func (d direction) convertValid(dst, src []byte) (nDst, nSrc int) {
	nDst, nSrc = d.convertVector(dst, src)
	dst, src = dst[nDst:], src[nSrc:]
	var written, consumed int
	switch d {
	case widen:
		written, consumed = widenPortable(dst, src)
	case narrow:
		written, consumed = narrowPortable(dst, src)
	case validate:
		consumed = validPortable(src[:min(len(src), len(dst))])
		written = copy(dst, src[:consumed])
	}
	return nDst + written, nSrc + consumed
}

// validPrefix is the validator's convertValid without the copy.
func validPrefix(src []byte) int {
	_, n := validate.convertVector(src, src)
	return n + validPortable(src[n:])
}

// convertVector runs d's vector kernel on one piece of src after another.
func (d direction) convertVector(dst, src []byte) (nDst, nSrc int) {
	for {
		var written, consumed int
		switch room, piece := dst[nDst:], simd.Limit(src[nSrc:]); d {
		case widen:
			written, consumed = widenVector(room, piece)
		case narrow:
			written, consumed = narrowVector(room, piece)
		case validate:
			consumed = validVector(room, piece[:min(len(piece), len(room))])
			written = consumed
		}
		nDst += written
		nSrc += consumed
		if consumed < simd.MaxKernelInput/2 { // so it was not the limit that stopped it
			return nDst, nSrc
		}
	}
}

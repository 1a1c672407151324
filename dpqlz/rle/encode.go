package rle

import (
	"encoding/binary"
	"math/bits"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/dpqlz/internal/zerorun"
	"github.com/transcodec/transcodec/internal/stream"
	"github.com/transcodec/transcodec/internal/swar"
)

// An Encoder is a [transform.Transformer] that shortens the runs of zeros in
// any bytes. It never fails.
type Encoder struct {
	driver stream.Driver
	codec  encoder
}

// NewEncoder returns an Encoder.
func NewEncoder() *Encoder { return new(Encoder) }

// Transform implements [transform.Transformer].
func (e *Encoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return e.driver.Transform(&e.codec, dst, src, atEOF)
}

// Reset implements [transform.Transformer].
func (e *Encoder) Reset() { *e = Encoder{} }

// AppendEncode appends the encoding of src to dst.
func AppendEncode(dst, src []byte) []byte {
	dst, _, _ = transform.Append(NewEncoder(), dst, src) // an Encoder never fails
	return dst
}

type encoder struct {
	zeros uint64 // read, but not yet written
}

const (
	chunkSize = zerorun.ChunkSize
	// chunkRoom is enough for a chunk, the run before it, and a stray word.
	chunkRoom = 2*chunkSize + 64 + 8
)

func (e *encoder) Convert(dst, src []byte, _ int64, atEOF bool) (nDst, nSrc int, err error) {
	for len(src)-nSrc >= chunkSize && len(dst)-nDst >= chunkRoom {
		nDst += e.encodeChunk((*[chunkRoom]byte)(dst[nDst:]), (*[chunkSize]byte)(src[nSrc:]))
		nSrc += chunkSize
	}
	for ; nSrc < len(src); nSrc++ {
		value := src[nSrc]
		if value == 0 {
			e.zeros++
			continue
		}
		if len(dst)-nDst < e.digits()+2 {
			return nDst, nSrc, transform.ErrShortDst
		}
		nDst = len(appendValue(zerorun.Append(dst[:nDst], e.zeros), value))
		e.zeros = 0
	}
	if atEOF {
		if len(dst)-nDst < e.digits() {
			return nDst, nSrc, transform.ErrShortDst
		}
		nDst = len(zerorun.Append(dst[:nDst], e.zeros))
	}
	return nDst, nSrc, nil
}

func (e *encoder) digits() int { return bits.Len64(e.zeros+1) - 1 }

func appendValue(dst []byte, value byte) []byte {
	if value >= firstEscaped {
		return append(dst, escape, value-firstEscaped)
	}
	return append(dst, value+zerorun.Bias)
}

// encodeChunk goes straight from one value that is not zero to the next. It
// does not branch on whether a run lies between, which cannot be predicted.
func (e *encoder) encodeChunk(dst *[chunkRoom]byte, src *[chunkSize]byte) (n int) {
	previous := ^e.zeros // the index of the last value, before the chunk and so negative
	for rest := zerorun.NonZero(src); rest != 0; rest &= rest - 1 {
		i := uint64(bits.TrailingZeros64(rest))
		distance, value := i-previous, src[i%chunkSize]
		previous = i
		if distance >= 1<<7 || value >= firstEscaped {
			n = len(appendValue(zerorun.Append(dst[:n], distance-1), value))
			continue
		}
		// The distance is the run plus one, so its bits are the digits.
		binary.LittleEndian.PutUint64(dst[n:n+8], swar.SpreadBits(distance))
		n += bits.Len64(distance)
		dst[n-1] = value + zerorun.Bias // in place of the leading one
	}
	e.zeros = chunkSize - 1 - previous
	return n
}

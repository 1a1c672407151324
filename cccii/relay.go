package cccii

import (
	"encoding/binary"

	"golang.org/x/text/transform"
)

// A source turns input into units, which are codes and lone bytes.
type source interface {
	// read fills units from src, which starts offset bytes into the stream. It
	// stops early only at a fault, or when no whole unit is left.
	read(units []Code, src []byte, offset int64, atEOF bool) (n, nSrc int, err error)
}

// A batch holds units between two loops, each of which is then tight enough to
// run without spilling registers.
type batch [256]Code

// fitting returns as much of b as is sure to fit dst at four bytes a unit.
func (b *batch) fitting(dst []byte) []Code { return b[:min(len(b), len(dst)/4)] }

// writePlain is a stream.Codec's Convert from in to plain CCCII.
func (b *batch) writePlain(in source, dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	for {
		units := b.fitting(dst[nDst:])
		if len(units) == 0 {
			return nDst, nSrc, transform.ErrShortDst
		}
		n, size, err := in.read(units, src[nSrc:], offset+int64(nSrc), atEOF)
		nDst, nSrc = nDst+putPlain(dst[nDst:], units[:n]), nSrc+size
		if err != nil || n < len(units) {
			return nDst, nSrc, err
		}
	}
}

// putPlain writes units to dst, which has a byte to spare after them.
func putPlain(dst []byte, units []Code) (nDst int) {
	for _, c := range units {
		word, size := uint32(c)<<8, 3
		if c.isByte() {
			word, size = uint32(c)<<24, 1
		}
		binary.BigEndian.PutUint32(dst[nDst:nDst+4], word)
		nDst += size
	}
	return nDst
}

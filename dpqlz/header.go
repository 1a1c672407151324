package dpqlz

import (
	"encoding/binary"
	"errors"
	"math"
	"slices"

	"github.com/transcodec/transcodec/dpqlz/huffman"
)

// A Header is the fields at the start of a file, as they are stored.
type Header struct {
	// Length is that of the message in bytes. Some writers store it in bits.
	Length uint64
	// Padding is how many bits at the end of the message are unused: 0 to 7,
	// or 8 from some writers.
	Padding uint8
	// Index is the row of the program in its Burrows-Wheeler transform.
	Index uint64
	// CodeLengths is the length of each symbol's Huffman codeword, or 0.
	CodeLengths [10]uint8
}

// Where the fields start.
const (
	lengthAt      = 0
	paddingAt     = 8
	indexAt       = 9
	codeLengthsAt = 17
	reservedAt    = 27
	headerSize    = 33
)

// ParseHeader returns the header of a .dpqlz file, in any form that a
// [Decompressor] accepts. It reads no further than the 45th character after the
// magic, so the start of a file is enough, and the message is not checked.
func ParseHeader(file []byte) (Header, error) {
	var r reader
	_, err := r.readHeader(file, 0, true)
	return r.header, err
}

func (h *Header) put(dst *[headerSize]byte) {
	binary.BigEndian.PutUint64(dst[lengthAt:], h.Length)
	dst[paddingAt] = h.Padding
	binary.BigEndian.PutUint64(dst[indexAt:], h.Index)
	copy(dst[codeLengthsAt:], h.CodeLengths[:])
}

func (h *Header) shortestCodeword() int {
	shortest := uint8(math.MaxUint8)
	for _, length := range h.CodeLengths {
		if length > 0 {
			shortest = min(shortest, length)
		}
	}
	return int(shortest)
}

// parseHeader checks the start of p, and returns it with the code it describes.
func parseHeader(p *payload) (Header, *huffman.Code, error) {
	h := Header{
		Length:      binary.BigEndian.Uint64(p.data[lengthAt:]),
		Padding:     p.data[paddingAt],
		Index:       binary.BigEndian.Uint64(p.data[indexAt:]),
		CodeLengths: [10]uint8(p.data[codeLengthsAt:]),
	}
	if h.Padding > 8 {
		return Header{}, nil, errorAt(p.offsetOf(paddingAt), ErrHeader, "more than 8 bits of padding")
	}
	code, err := huffman.NewCode(h.CodeLengths[:])
	if bad, ok := errors.AsType[*Error](err); ok {
		return Header{}, nil, errorAt(p.offsetOf(codeLengthsAt+int(bad.Offset)), ErrHeader, bad.Err.Error())
	}
	if i := slices.IndexFunc(p.data[reservedAt:headerSize], func(b byte) bool { return b != 0 }); i >= 0 {
		return Header{}, nil, errorAt(p.offsetOf(reservedAt+i), ErrHeader, "a reserved byte is not zero")
	}
	return h, code, nil
}

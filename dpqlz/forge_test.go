package dpqlz_test

import (
	"encoding/binary"
	"slices"
	"testing"

	"github.com/transcodec/transcodec/dpqlz"
	"github.com/transcodec/transcodec/dpqlz/base85"
	"github.com/transcodec/transcodec/dpqlz/bwt"
	"github.com/transcodec/transcodec/dpqlz/huffman"
	"github.com/transcodec/transcodec/dpqlz/mtf"
	"github.com/transcodec/transcodec/dpqlz/rle"
)

// parts is a file before Base85, for tests to tamper with.
type parts struct {
	dpqlz.Header
	reserved [6]byte
	message  []byte
}

func (p parts) file() []byte {
	data := append(binary.BigEndian.AppendUint64(nil, p.Length), p.Padding)
	data = slices.Concat(binary.BigEndian.AppendUint64(data, p.Index), p.CodeLengths[:], p.reserved[:], p.message)
	return base85.AppendEncode([]byte("DIROPQLZ"), data)
}

// byStages follows the specification with the stages' block functions.
func byStages(t testing.TB, program []byte) parts {
	t.Helper()
	last, index, err := bwt.AppendEncode(nil, program)
	if err != nil {
		t.Fatal(err)
	}
	return fromColumn(t, string(last), index)
}

func fromColumn(t testing.TB, last string, index int) parts {
	t.Helper()
	ranks, err := mtf.AppendEncode(nil, []byte(last), mtf.Alphabet("\x00dilopqr"))
	if err != nil {
		t.Fatal(err)
	}
	return fromSymbols(t, rle.AppendEncode(nil, ranks), index)
}

func fromSymbols(t testing.TB, symbols []byte, index int) parts {
	t.Helper()
	code := huffman.BuildCode(symbols)
	message, padding, err := code.AppendEncode(nil, symbols)
	if err != nil {
		t.Fatal(err)
	}
	lengths := code.Lengths()
	header := dpqlz.Header{Length: uint64(len(message)), Padding: uint8(padding), Index: uint64(index), CodeLengths: [10]uint8(lengths[:])}
	return parts{Header: header, message: message}
}

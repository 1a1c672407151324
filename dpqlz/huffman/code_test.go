package huffman

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/transcodec/transcodec/dpqlz/internal/prefixcode"
	"github.com/transcodec/transcodec/internal/test/sample"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

var (
	annexMessage = []byte{5, 5, 6, 3, 3, 3, 1, 6, 6}
	annexLengths = []uint8{0, 3, 0, 2, 0, 3, 1, 0, 0, 0}
)

func mustCode(t *testing.T, lengths []uint8) *Code {
	t.Helper()
	c, err := NewCode(lengths)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func codebook(c *Code) map[byte]string {
	book := make(map[byte]string)
	for symbol := range 256 {
		if bits, length := c.Codeword(byte(symbol)); length > 0 {
			book[byte(symbol)] = fmt.Sprintf("%0*b", length, bits)
		}
	}
	return book
}

func TestAnnexCodebook(t *testing.T) {
	built := BuildCode(annexMessage)
	if lengths := built.Lengths(); !slices.Equal(lengths[:10], annexLengths) {
		t.Errorf("the lengths are %v", lengths[:10])
	}
	for _, c := range []*Code{built, mustCode(t, annexLengths)} {
		if diff := cmp.Diff(map[byte]string{6: "0", 3: "10", 1: "110", 5: "111"}, codebook(c)); diff != "" {
			t.Errorf("(-want +got):\n%s", diff)
		}
		packed, padding, err := c.AppendEncode(nil, annexMessage)
		if !bytes.Equal(packed, []byte{0b111_111_0_1, 0b0_10_10_110, 0b0_0_000000}) || padding != 6 || err != nil {
			t.Errorf("encodes to %08b, %d, %v", packed, padding, err)
		}
	}
}

func checkRoundTrip(t *testing.T, c *Code, message []byte) {
	t.Helper()
	packed, padding, err := c.AppendEncode([]byte(">"), message)
	got, decodeErr := c.AppendDecode([]byte(">"), packed[1:], padding)
	if err != nil || decodeErr != nil || packed[0] != '>' || string(got) != ">"+string(message) {
		t.Errorf("%.20q comes back as %.20q, %v, %v", message, got, err, decodeErr)
	}
}

func TestCodeRoundTrip(t *testing.T) {
	for _, size := range []int{0, 1, 8, 5000} {
		for _, shape := range sample.Shapes(size) {
			checkRoundTrip(t, BuildCode(shape.Data), shape.Data)
		}
	}
	var everyLength []uint8
	for length := range uint8(prefixcode.MaxLength) {
		everyLength = append(everyLength, length+1)
		checkRoundTrip(t, mustCode(t, everyLength), sample.Noise(300, len(everyLength)))
	}
}

func TestBadLengths(t *testing.T) {
	for _, c := range []struct {
		lengths []uint8
		want    error
		offset  int64
	}{
		{[]uint8{1, 0, 1, 56}, ErrOversubscribed, 3},
		{[]uint8{1, 57}, ErrCodeTooLong, 1},
		{append(make([]uint8, 256), 0, 1), ErrOversubscribed, 257},
	} {
		if _, err := NewCode(c.lengths); !errors.Is(err, c.want) || testkit.OffsetOf(t, err) != c.offset {
			t.Errorf("%v: %v", c.lengths, err)
		}
	}
}

func TestSymbolWithoutCodeword(t *testing.T) {
	packed, padding, err := mustCode(t, annexLengths).AppendEncode(nil, []byte{5, 4, 5})
	if !bytes.Equal(packed, []byte{0b111_00000}) || padding != 5 || !errors.Is(err, ErrNoCodeword) || testkit.OffsetOf(t, err) != 1 {
		t.Errorf("got %08b, %d, %v", packed, padding, err)
	}
}

func TestEndsOfBits(t *testing.T) {
	incomplete := mustCode(t, []uint8{2, 2, 3}) // 00, 01 and 100
	for _, c := range []struct {
		code            *Code
		packed, message []byte
		padding         int
		want            error
		offset          int64
	}{
		{incomplete, []byte{0b01_100_100, 0}, []byte{1, 2, 2}, 8, nil, testkit.NoError},
		{incomplete, []byte{0b01_100_100, 0b01_11_0000}, []byte{1, 2, 2, 1}, 0, ErrInvalidCodeword, 1},
		{incomplete, []byte{0b01_10_0000}, []byte{1}, 4, io.ErrUnexpectedEOF, 0},
		{incomplete, []byte{0b01_000001}, []byte{1}, 6, ErrPadding, 0},
		{incomplete, []byte{0, 0}, nil, 9, ErrPadding, 2},
		{incomplete, []byte{0}, nil, -1, ErrPadding, 1},
		{incomplete, nil, nil, 1, ErrPadding, 0},
		{new(Code), []byte{0}, nil, 0, ErrInvalidCodeword, 0},
	} {
		got, err := c.code.AppendDecode(nil, c.packed, c.padding)
		if !bytes.Equal(got, c.message) || !errors.Is(err, c.want) || testkit.OffsetOf(t, err) != c.offset {
			t.Errorf("%08b less %d bits gives %v, %v", c.packed, c.padding, got, err)
		}
	}
}

func FuzzCode(f *testing.F) {
	f.Add(annexLengths, []byte{0xFD, 0x56, 0}, uint8(6))
	f.Add([]uint8{1, 12, 40, 2}, annexMessage, uint8(0))
	f.Fuzz(func(t *testing.T, lengths, data []byte, padding uint8) {
		checkRoundTrip(t, BuildCode(data), data)
		c, err := NewCode(lengths)
		if err != nil {
			return
		}
		message, err := c.AppendDecode(nil, data, int(padding%8))
		checkRoundTrip(t, c, message)
		if packed, _, _ := c.AppendEncode(nil, message); err == nil && !bytes.Equal(packed, data) {
			t.Errorf("decodes to %v, whose bits are %08b", message, packed)
		}
	})
}

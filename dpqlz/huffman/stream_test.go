package huffman

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/sample"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

// mixed returns stretches of several kinds, which call for several codes.
func mixed(size int) []byte {
	var data []byte
	for _, shape := range sample.Shapes(size / 6) {
		data = append(data, shape.Data...)
	}
	return data[:size]
}

func encode(t *testing.T, data []byte) []byte {
	t.Helper()
	encoded, _, err := transform.Bytes(new(Encoder), data)
	if err != nil {
		t.Fatal(err)
	}
	return encoded
}

func TestConformance(t *testing.T) {
	for _, data := range [][]byte{nil, []byte("a"), sample.Words(200), mixed(30_000)} {
		encoded, err := conformance.Check(t, NewEncoder, data)
		got, decodeErr := conformance.Check(t, NewDecoder, encoded)
		if err != nil || decodeErr != nil || !bytes.Equal(got, data) {
			t.Errorf("%d bytes do not come back: %v, %v", len(data), err, decodeErr)
		}
		encoded[len(encoded)/2]++
		if got, err := conformance.Check(t, NewDecoder, encoded); len(got) > 0 || testkit.OffsetOf(t, err) != 0 {
			t.Errorf("%d bytes, damaged, give %.20q and %v", len(data), got, err)
		}
	}
}

func TestSeveralBlocks(t *testing.T) {
	data := mixed(blockSize + groupSize + 1)
	encoded := encode(t, data)
	if got, err := conformance.Quick(t, NewDecoder, encoded, 1); err != nil || !bytes.Equal(got, data) {
		t.Errorf("the data does not come back: %v", err)
	}
	got, _, err := transform.Bytes(new(Decoder), encoded[:len(encoded)-10])
	if !bytes.Equal(got, data[:blockSize]) || !errors.Is(err, ErrTruncated) {
		t.Errorf("a cut in the second block gives %d bytes, %v", len(got), err)
	}
}

func TestSizes(t *testing.T) {
	if got := len(encode(t, sample.Noise(blockSize, 256))); got != blockSize+17+7 {
		t.Errorf("noise grows by %d bytes", got-blockSize)
	}
	data := mixed(60_000)
	oneCode, _, _ := BuildCode(data).AppendEncode(nil, data)
	if got := len(encode(t, data)); got > len(oneCode)*3/4 {
		t.Errorf("%d bytes with several codes, and %d with one", got, len(oneCode))
	}
}

// body packs a string of binary digits after a first byte.
func body(t *testing.T, codes byte, digits string) []byte {
	t.Helper()
	packed := []byte{codes}
	for eight := range slices.Chunk([]byte(strings.ReplaceAll(digits, " ", "")), 8) {
		value, err := strconv.ParseUint((string(eight) + "0000000")[:8], 2, 8)
		if err != nil {
			t.Fatal(err)
		}
		packed = append(packed, byte(value))
	}
	return packed
}

// The checksums keep these from a Decoder, unless they were made on purpose.
func TestBodies(t *testing.T) {
	const (
		down14     = "000011100"
		twoSymbols = "00000001" + down14 + "1"
		onlyOne    = "00000001 1" + down14
	)
	for _, c := range []struct {
		name       string
		body, want []byte
	}{
		{"stored", []byte{0, 7, 8, 9}, []byte{7, 8, 9}},
		{"one code", body(t, 1, twoSymbols+"101"), []byte{1, 0, 1}},
		{"the second code", body(t, 2, twoSymbols+onlyOne+"01 000"), []byte{1, 1, 1}},
		{"empty", nil, nil},
		{"stored, too short", []byte{0, 7, 8}, nil},
		{"stored, too long", []byte{0, 6, 7, 8, 9}, nil},
		{"nine codes", body(t, 9, strings.Repeat(twoSymbols, 9)+"1 101"), nil},
		{"no lengths", body(t, 1, ""), nil},
		{"length 0", body(t, 1, "00000001"+down14+"010 000"), nil},
		{"length 16", body(t, 1, "00000001 011 000011110 000"), nil},
		{"oversubscribed", body(t, 1, "00000010"+down14+"1 1 000"), nil},
		{"no such code", body(t, 2, twoSymbols+onlyOne+"001 000"), nil},
		{"no such codeword", body(t, 1, onlyOne+"010"), nil},
		{"bits run out", body(t, 2, twoSymbols+twoSymbols+"01 10"), nil},
		{"padding not zero", body(t, 1, twoSymbols+"101 1"), nil},
		{"a byte too many", body(t, 1, twoSymbols+"101 00000000"), nil},
	} {
		got := make([]byte, 3)
		if ok := new(bodyDecoder).ReadBody(got, c.body); ok != (c.want != nil) || ok && !bytes.Equal(got, c.want) {
			t.Errorf("%s: %v, %t", c.name, got, ok)
		}
	}
}

// tideTable is the text of the golden streams.
func tideTable(days int) (table []byte) {
	for day := range days {
		table = append(table, strings.Repeat("high water, then low water; ", day%9)...)
		for hour := range 24 {
			table = fmt.Appendf(table, "%d ", (day*hour*37+hour*hour)%613)
		}
	}
	return table
}

func TestGolden(t *testing.T) {
	for name, want := range map[string][]byte{"empty": nil, "stored": []byte("ebb"), "one-code": tideTable(3), "several-codes": tideTable(90)} {
		got, _, err := transform.Bytes(NewDecoder(), testkit.Read(t, "testdata/golden/"+name+".huffman"))
		if err != nil || !bytes.Equal(got, want) {
			t.Errorf("%s: %.20q, %v", name, got, err)
		}
	}
}

func FuzzStream(f *testing.F) {
	f.Add(testkit.Read(f, "testdata/golden/one-code.huffman"), uint16(1))
	f.Add(new(bodyEncoder).AppendBody(nil, mixed(4200)), uint16(4199))
	f.Fuzz(func(t *testing.T, data []byte, n uint16) {
		input := append(mixed(int(n%8192)/6*6), data...)
		encoded, err := conformance.Quick(t, NewEncoder, input, uint64(n))
		got, decodeErr := conformance.Quick(t, NewDecoder, encoded, uint64(n))
		if err != nil || decodeErr != nil || !bytes.Equal(got, input) {
			t.Errorf("the round trip gives %.20q, %v, %v", got, err, decodeErr)
		}
		_, err = conformance.Quick(t, NewDecoder, data, uint64(n))
		testkit.OffsetOf(t, err)

		// As a body, past the checksums, data must not be read in two ways.
		first, second := make([]byte, int(n)+1), sample.Repeat("\xFF", int(n)+1)
		var d bodyDecoder
		if ok := d.ReadBody(first, data); ok != d.ReadBody(second, data) || ok && !bytes.Equal(first, second) {
			t.Error("reading a body depends on what came before")
		}
	})
}

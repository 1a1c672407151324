package groupcode

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/transcodec/transcodec/dpqlz/internal/prefixcode"
	"github.com/transcodec/transcodec/internal/test/sample"
)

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

// The checksums keep these from a huffman.Decoder, unless they were made on purpose.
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
		if ok := new(Decoder).ReadBody(got, c.body); ok != (c.want != nil) || ok && !bytes.Equal(got, c.want) {
			t.Errorf("%s: %v, %t", c.name, got, ok)
		}
	}
}

// Past the checksums, a body must not be read in two ways.
func FuzzBody(f *testing.F) {
	f.Add(new(Encoder).AppendBody(nil, append(sample.Words(2100), sample.Noise(2100, 3)...)), uint16(4199))
	f.Fuzz(func(t *testing.T, body []byte, n uint16) {
		first, second := make([]byte, int(n)+1), sample.Repeat("\xFF", int(n)+1)
		var d Decoder
		if ok := d.ReadBody(first, body); ok != d.ReadBody(second, body) || ok && !bytes.Equal(first, second) {
			t.Error("reading a body depends on what came before")
		}
	})
}

func TestRoundTrip(t *testing.T) {
	for _, size := range []int{1, 10, 700, 30_001} {
		var block []byte
		for _, shape := range sample.Shapes(size) {
			block = append(block, shape.Data...)
		}
		body, back := new(Encoder).AppendBody(nil, block), make([]byte, len(block))
		if !new(Decoder).ReadBody(back, body) || !bytes.Equal(back, block) {
			t.Errorf("%d bytes do not come back", len(block))
		}
	}
}

func TestCompleteCodes(t *testing.T) {
	var block []int32
	for i, b := range sample.Noise(40_000, 256) {
		block = append(block, int32(b)>>(i/777%8)+2)
	}
	var p Plan[int32]
	p.Choose(block, Rules{GroupSize: 50, MinCodes: 2, MaxCodes: 6, MaxLength: 20, Alphabet: prefixcode.MaxSymbols, Complete: true, StepSize: stepSize})
	if len(p.Lengths) != 6 {
		t.Errorf("%d codes", len(p.Lengths))
	}
	for _, lengths := range p.Lengths {
		used := 0
		for _, length := range lengths {
			used += 1 << 20 >> length
		}
		if used != 1<<20 {
			t.Errorf("the code %v is not complete", lengths)
		}
	}
}

func TestRareSymbolsGetEvenLengths(t *testing.T) {
	counts := prefixcode.Histogram{3000, 2000, 1000, 500}
	prefixcode.Count(&counts, sample.Noise(400, 200))
	r := stageRules
	huffman, chosen := Lengths(counts.Lengths(maxLength)), r.cheapestLengths(&counts)
	if _, err := prefixcode.CheckLengths(chosen[:]); err != nil || r.cost(&chosen, &counts) > r.cost(&huffman, &counts)-200 {
		t.Errorf("%d bits, and %d with Huffman's lengths; %v", r.cost(&chosen, &counts), r.cost(&huffman, &counts), err)
	}
	for symbol, count := range counts {
		if count > 0 && chosen[symbol] == 0 {
			t.Errorf("symbol %d has no codeword", symbol)
		}
	}
}

func TestCodesAreKeptOnlyIfTheyPay(t *testing.T) {
	few, many := sample.Noise(4096, 4), sample.Noise(4096, 64)
	for want, block := range map[byte][]byte{1: sample.Noise(8192, 64), 2: slices.Concat(few, many)} {
		if codes := new(Encoder).AppendBody(nil, block)[0]; codes != want {
			t.Errorf("%d codes, want %d", codes, want)
		}
	}
}

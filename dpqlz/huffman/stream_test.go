package huffman

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/sample"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

const blockSize = 256 << 10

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
	data := mixed(blockSize + 65)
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
	f.Fuzz(func(t *testing.T, data []byte, n uint16) {
		input := append(mixed(int(n%8192)/6*6), data...)
		encoded, err := conformance.Quick(t, NewEncoder, input, uint64(n))
		got, decodeErr := conformance.Quick(t, NewDecoder, encoded, uint64(n))
		if err != nil || decodeErr != nil || !bytes.Equal(got, input) {
			t.Errorf("the round trip gives %.20q, %v, %v", got, err, decodeErr)
		}
		_, err = conformance.Quick(t, NewDecoder, data, uint64(n))
		testkit.OffsetOf(t, err)
	})
}

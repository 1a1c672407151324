package frame

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/stream"
	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/sample"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

var toy = Format{Name: "toy", Magic: BWT.Magic, MaxSize: 1000}

// A copier's bodies are the blocks themselves.
type copier struct{ onBlock func() }

func (c copier) AppendBody(dst, block []byte) []byte {
	if c.onBlock != nil {
		c.onBlock()
	}
	return append(dst, block...)
}

func (copier) ReadBody(block, body []byte) bool { return copy(block, body) == len(body) }

type transformer struct {
	driver stream.Driver
	codec  interface {
		stream.Codec
		Reset()
	}
}

func (t *transformer) Reset() { t.driver.Reset(); t.codec.Reset() }

func (t *transformer) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return t.driver.Transform(t.codec, dst, src, atEOF)
}

func encoder(blockSize, concurrency int) func() *transformer {
	return func() *transformer {
		return &transformer{codec: NewEncoder(toy, blockSize, concurrency, func() BlockEncoder { return copier{} })}
	}
}

func decoder(concurrency int) func() *transformer {
	return func() *transformer {
		return &transformer{codec: NewDecoder(toy, concurrency, func() BlockDecoder { return copier{} })}
	}
}

// With blocks of 4 bytes, each takes blockLength in the stream.
const blockLength = 12 + 4

func encode(t *testing.T, text string) []byte {
	t.Helper()
	encoded, _, err := transform.Bytes(encoder(4, 1)(), []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return encoded
}

func TestLayout(t *testing.T) {
	// E3069283 is the check value of CRC-32C.
	want := testkit.Hex(t, "B7 01 09 09 E3069283 3E107853 313233343536373839  B7 01 00 720D43F7")
	got, _, err := transform.Bytes(encoder(100, 1)(), []byte("123456789"))
	if diff := cmp.Diff(want, got); diff != "" || err != nil {
		t.Errorf("%v (-want +got):\n%s", err, diff)
	}
}

func TestRoundTripAtAnyConcurrency(t *testing.T) {
	for _, size := range []int{0, 1, 199, 200, 201, 600, 601} {
		text := sample.Words(size)
		want, _, _ := transform.Bytes(encoder(200, 1)(), text)
		for _, concurrency := range []int{-1, 3} {
			if got, err := conformance.Check(t, encoder(200, concurrency), text); err != nil || !bytes.Equal(got, want) {
				t.Errorf("%d bytes, %d at once: the stream differs; %v", size, concurrency, err)
			}
			if got, err := conformance.Check(t, decoder(concurrency), want); err != nil || !bytes.Equal(got, text) {
				t.Errorf("%d bytes, %d at once: the text differs; %v", size, concurrency, err)
			}
		}
	}
}

func TestBlocksRunTogetherAndEndWithTheCall(t *testing.T) {
	var meeting sync.WaitGroup
	var finished atomic.Int32
	meeting.Add(2)
	meet := func() { meeting.Done(); meeting.Wait(); finished.Add(1) }
	e := NewEncoder(toy, 4, 2, func() BlockEncoder { return copier{meet} })
	if _, _, err := e.Convert(nil, []byte("two blocks"), 0, false); err != transform.ErrShortDst || finished.Load() != 2 {
		t.Errorf("%v, with %d blocks finished", err, finished.Load())
	}
}

// checkRefusal wants the blocks before the fault, and an error at the next.
func checkRefusal(t *testing.T, damaged []byte, text string, goodBlocks int) error {
	t.Helper()
	var first error
	for _, concurrency := range []int{1, 3} {
		got, err := conformance.Quick(t, decoder(concurrency), damaged, 1)
		if string(got) != text[:4*goodBlocks] || testkit.OffsetOf(t, err) != int64(goodBlocks*blockLength) {
			t.Fatalf("%X gives %q and %v, want %d blocks", damaged, got, err, goodBlocks)
		}
		if first != nil && err.Error() != first.Error() {
			t.Fatalf("%X gives %v, and with more blocks at once %v", damaged, first, err)
		}
		first = err
	}
	return first
}

func TestEveryCutAndFlip(t *testing.T) {
	const text = "one two six ten "
	encoded := encode(t, text)
	for at := range encoded {
		if err := checkRefusal(t, encoded[:at], text, at/blockLength); !errors.Is(err, ErrTruncated) || !errors.Is(err, io.ErrUnexpectedEOF) {
			t.Errorf("cut at %d: %v", at, err)
		}
		for bit := range 8 {
			damaged := slices.Clone(encoded)
			damaged[at] ^= 1 << bit
			if err := checkRefusal(t, damaged, text, at/blockLength); errors.Is(err, ErrCorrupt) != (at%blockLength >= 12) {
				t.Errorf("flip at %d: %v", at, err)
			}
		}
	}
}

func TestBlocksOutOfPlace(t *testing.T) {
	const text = "one two two "
	blocks := slices.Collect(slices.Chunk(encode(t, text), blockLength))
	blocks = append(blocks, encode(t, "six two ")[blockLength:2*blockLength])
	for _, c := range []struct {
		order []int
		good  int
	}{
		{[]int{1, 2, 3}, 0}, {[]int{0, 2, 3}, 1}, {[]int{0, 1, 3}, 2}, {[]int{3}, 0}, // dropped
		{[]int{0, 0, 1, 2, 3}, 1}, {[]int{0, 1, 2, 2, 3}, 3}, // repeated
		{[]int{1, 0, 2, 3}, 0}, {[]int{0, 2, 1, 3}, 1}, // swapped
		{[]int{0, 4, 2, 3}, 1}, // from another stream
	} {
		var damaged []byte
		for _, i := range c.order {
			damaged = append(damaged, blocks[i]...)
		}
		if err := checkRefusal(t, damaged, text, c.good); !errors.Is(err, ErrHeader) {
			t.Errorf("%v: %v", c.order, err)
		}
	}
}

func TestMessagesNameTheCause(t *testing.T) {
	good := string(encode(t, "one\n"))
	forged := func(h header) string {
		written := toy.appendHeader(nil, h)
		new(chain).putLink(written)
		return string(written)
	}
	for _, c := range []struct {
		input   string
		want    error
		message string
	}{
		{"", ErrTruncated, "it is empty"},
		{good[:blockLength], ErrTruncated, "no end mark"},
		{good[:blockLength-1], ErrTruncated, "incomplete"},
		{"plain text", ErrHeader, "not in this format"},
		{"\uFEFF" + good, ErrHeader, "byte-order mark"},
		{"\xFF\xFE\xB7\x00\x01\x00", ErrHeader, "UTF-16LE"},
		{"BZh91AY&SY", ErrHeader, "bzip2"},
		{"DIROPQLZ000", ErrHeader, ".dpqlz"},
		{"\xB8" + good[1:], ErrHeader, "another stage"},
		{"\xB7\x02" + good[2:], ErrVersion, "version 2 at offset 0 (the stream is damaged, or from a later release)"},
		{strings.Replace(good, "one\n", "one\r\n", 1), ErrCorrupt, "does not match its checksum"},
		{good + "\r\n", ErrTrailingData, "a line ending was added"},
		{good + good, ErrTrailingData, "cannot be joined"},
		{good + "x", ErrTrailingData, "offset 23"},
		{forged(header{size: toy.MaxSize + 1}), ErrHeader, "at most 1000 bytes"},
		{forged(header{size: 1, bodySize: 2 + maxGrowth}), ErrHeader, "too long"},
		{"\xB7\x01" + strings.Repeat("\xFF", 30), ErrHeader, "damaged"},
	} {
		if _, err := conformance.Check(t, decoder(1), []byte(c.input)); !errors.Is(err, c.want) || !strings.Contains(err.Error(), c.message) {
			t.Errorf("%q: %v, want %q and %q", c.input, err, c.want, c.message)
		}
	}
}

package stream_test

import (
	"errors"
	"io"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/internal/stream"
	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

var errRefused = errors.New("refused")

// tripler writes each rune three times and ends with a full stop. It is as lax
// as a Codec may be, and leaves a cut rune at the end to the Driver.
type tripler struct{ driver stream.Driver }

func newTripler() *tripler { return &tripler{} }

func (t *tripler) Reset() { t.driver.Reset() }

func (t *tripler) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return t.driver.Transform(t, dst, src, atEOF)
}

func (*tripler) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	for len(dst)-nDst >= stream.MinRoom {
		r, size := utf8.DecodeRune(src[nSrc:])
		switch {
		case size == 0 && atEOF:
			return nDst + copy(dst[nDst:], "."), nSrc, nil
		case !utf8.FullRune(src[nSrc:]):
			return nDst, nSrc, nil
		case r == '!':
			return nDst, nSrc, fault.At("tripler", offset+int64(nSrc), errRefused)
		case r == '€':
			return nDst, nSrc, fault.Unmappable(fault.At("tripler", offset+int64(nSrc), errRefused), '?')
		}
		nDst += copy(dst[nDst:], strings.Repeat(string(r), 3))
		nSrc += size
	}
	return nDst, nSrc, transform.ErrShortDst
}

func TestDriverConforms(t *testing.T) {
	for _, c := range []struct {
		input, want string
		offset      int64
	}{
		{"", ".", testkit.NoError},
		{"aé語", "aaaééé語語語.", testkit.NoError},
		{strings.Repeat("語", 5000), strings.Repeat("語", 15000) + ".", testkit.NoError},
		{"語!a", "語語語", 3},
		{"語€a", "語語語", 3},
		{"a\xE8\xAA", "aaa", 1},
		{strings.Repeat("é", 3000) + "!", strings.Repeat("é", 9000), 6000},
	} {
		got, err := conformance.Check(t, newTripler, []byte(c.input))
		if diff := cmp.Diff(c.want, string(got)); diff != "" {
			t.Errorf("%.20q (-want +got):\n%s", c.input, diff)
		}
		if offset := testkit.OffsetOf(t, err); offset != c.offset {
			t.Errorf("%.20q: error %v, want offset %d", c.input, err, c.offset)
		}
	}
}

func TestUnmappableRunesCanBeEscaped(t *testing.T) {
	escaper := encoding.HTMLEscapeUnsupported(&encoding.Encoder{Transformer: newTripler()})
	want := strings.Repeat("ééé&#8364;&#8364;aaa", 900) + "."
	conformance.Drivers(escaper, []byte(strings.Repeat("é€€a", 900)), func(driver string, got []byte, err error) {
		if string(got) != want || err != nil {
			t.Errorf("%s: %d bytes, %v; want %d", driver, len(got), err, len(want))
		}
	})
}

// lagger copies its input, but leaves the last two bytes in src until the end.
type lagger struct{ driver stream.Driver }

func (l *lagger) Reset() { l.driver.Reset() }

func (l *lagger) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return l.driver.Transform(l, dst, src, atEOF)
}

func (*lagger) Convert(dst, src []byte, _ int64, atEOF bool) (nDst, nSrc int, err error) {
	if !atEOF {
		src = src[:max(len(src)-2, 0)]
	}
	n := copy(dst, src)
	if n < len(src) {
		err = transform.ErrShortDst
	}
	return n, n, err
}

func TestOnlyARepeatedCloseMayOfferInputAfterTheEnd(t *testing.T) {
	var got strings.Builder
	codec := &lagger{}
	w := transform.NewWriter(&got, codec)
	_, err := w.Write([]byte("abcd"))
	if err := errors.Join(err, w.Close(), w.Close(), w.Close()); err != nil || got.String() != "abcd" {
		t.Errorf("closed three times: %q, %v", &got, err)
	}
	if _, nSrc, err := codec.Transform(nil, []byte("xy"), true); nSrc != 0 || testkit.OffsetOf(t, err) != 4 {
		t.Errorf("other bytes than the tail: consumed %d, %v; want an error at offset 4", nSrc, err)
	}

	codec.Reset()
	dst := make([]byte, 8)
	_, _, _ = codec.Transform(dst, []byte("abcd"), false)
	_, _, _ = codec.Transform(dst, []byte("cdef"), true)
	if _, nSrc, err := codec.Transform(dst, []byte("cd"), true); nSrc != 0 || testkit.OffsetOf(t, err) != 6 {
		t.Errorf("an earlier tail: consumed %d, %v; want an error at offset 6", nSrc, err)
	}
}

func TestWriteAfterCloseFails(t *testing.T) {
	w := transform.NewWriter(io.Discard, newTripler())
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	if _, err := w.Write([]byte("late")); err == nil || !strings.Contains(err.Error(), "Reset") {
		t.Errorf("got %v, want an error that names Reset", err)
	}
}

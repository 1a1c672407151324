package scsu

import (
	"bytes"
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/transcodec/transcodec/internal/test/guard"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

func TestAppendDecodeN(t *testing.T) {
	const smiley = "\x0B\x01\xEC\x80" // U+1F600 from a window
	for _, c := range []struct {
		name, input string
		units       int
		flags       flags
		want        string
		nSrc        int
		sentinel    error
	}{
		{"nothing", "\x0C", 0, 0, "", 0, nil},
		{"a tag after the end stays", "ab\x12\xB0", 2, 0, "ab", 2, nil},
		{"a fault after the end", "\x0F\x4E\x2D\xF2", 1, 0, "中", 3, nil},
		{"a pair is two units", smiley + "ab", 3, 0, "😀a", 5, nil},
		{"a pair across tags", "\x0E\xD8\x3D\x0F\xDE\x00\x00", 2, 0, "😀", 6, nil},
		{"UTF-16", "\x12\xB0\xB1", 1, utf16LE, "\x30\x04", 2, nil},
		{"the signature is no unit", "\x0E\xFE\xFFab", 1, signed, "a", 4, nil},
		{"line feeds reset", "\x12\n\xE9\xE9", 2, resetAtLineFeed, "\né", 3, nil},
		{"a substitute is a unit", "\x0Cab", 2, replace, "\uFFFDa", 2, nil},
		{"a fault", "a\x0Cb", 3, 0, "a", 1, ErrReservedTag},
		{"too few", "ab\x12", 3, 0, "ab", 3, ErrTruncated},
		{"too few to replace", "ab", math.MaxInt, replace, "ab", 2, ErrTruncated},
		{"a cut sequence", "a\x0E\x4E", 2, 0, "a", 1, ErrTruncated},
		{"half a pair", "a\x0F\xD8\x3D\xDE\x00", 2, 0, "a", 2, ErrLoneSurrogate},
		{"half a character", "a" + smiley, 2, 0, "a", 4, ErrLoneSurrogate},
		{"half a character, replaced", "a" + smiley, 2, replace, "a\uFFFD", 5, nil},
		{"half a character in UTF-16", smiley, 1, utf16LE, "\x3D\xD8", 4, nil},
		{"a negative count", "a", -1, 0, "", 0, errNegativeCount},
	} {
		got, nSrc, err := AppendDecodeN([]byte(">"), []byte(c.input), c.units, Option{c.flags})
		if string(got) != ">"+c.want || nSrc != c.nSrc || !errors.Is(err, c.sentinel) || err != nil && testkit.OffsetOf(t, err) != int64(nSrc) {
			t.Errorf("%s: got %q, %d, %v; want %q, %d, %v", c.name, got, nSrc, err, c.want, c.nSrc, c.sentinel)
		}
	}
}

// checkDecodeN holds a result without an error to the start of the whole text, and
// returns how many bytes it took.
func checkDecodeN(t testing.TB, stream []byte, units int, opt Option) (nSrc int, ok bool) {
	t.Helper()
	text, nSrc, err := AppendDecodeN(nil, stream, units, opt)
	if err != nil {
		return nSrc, false
	}
	whole, _ := decodeSlowly(stream, opt)
	if !opt.flag.has(utf16LE) {
		text, whole = toUTF16(text), toUTF16(whole)
	}
	if len(text) != 2*units || !bytes.HasPrefix(whole, bytes.TrimSuffix(text, littleEndian(0xFFFD))) {
		t.Fatalf("%d units of %x: got %x", units, stream, text)
	}
	return nSrc, true
}

func TestAppendDecodeNNeverLooksFurther(t *testing.T) {
	region := guard.New(t, 4096)
	random := rand.New(rand.NewPCG(3, 3))
	testkit.EachLevel(t, func(t *testing.T) {
		for range scaled(1000) {
			stream, opt := randomStream(random, 1+random.IntN(300)), kernelOptions[random.IntN(2)]
			units := random.IntN(len(mustDecode(t, stream, UTF16LE()))/2 + 1)
			nSrc, ok := checkDecodeN(t, stream, units, Option{opt.flag | replace})
			if !ok {
				t.Fatalf("%d units of %x fail", units, stream)
			}
			src := region.Overhang(nSrc)
			copy(src, stream[:nSrc])
			if _, again, _ := AppendDecodeN(make([]byte, 0, 2048), src, units, opt, Replace()); again != nSrc {
				t.Fatalf("%d units of %x take %d bytes, and then %d", units, stream, nSrc, again)
			}
			if shorter, _ := AppendDecode(nil, stream[:max(nSrc-1, 0)], UTF16LE()); units > 0 && len(shorter) >= 2*units {
				t.Fatalf("%d units of %x need fewer than %d bytes", units, stream, nSrc)
			}
		}
	})
}

func TestAppendDecodeAllocatesOnlyToGrow(t *testing.T) {
	for _, run := range decodingRuns {
		stream := []byte(run)
		room, units := make([]byte, 0, len(mustDecode(t, stream))), len(mustDecode(t, stream, UTF16LE()))/2
		if n := testing.AllocsPerRun(5, func() {
			_, _ = AppendDecode(room, stream)
			_, _, _ = AppendDecodeN(room, stream, units)
		}); n != 0 {
			t.Errorf("%q: %v allocations", run, n)
		}
	}
}

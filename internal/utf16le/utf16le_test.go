package utf16le

import (
	"bytes"
	"encoding/binary"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/internal/test/guard"
)

// plainFromUTF8 converts src up to its first fault.
func plainFromUTF8(src []byte) (out []byte, nSrc int) {
	for {
		r, size := utf8.DecodeRune(src[nSrc:])
		if r == utf8.RuneError && size <= 1 {
			return out, nSrc
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			out = binary.LittleEndian.AppendUint16(out, unit)
		}
		nSrc += size
	}
}

func checkFromUTF8(t *testing.T, dst, src []byte) {
	t.Helper()
	_, valid := plainFromUTF8(src)
	for _, level := range simd.Levels() {
		restore := simd.Use(level)
		nDst, nSrc := FromUTF8(dst, src)
		restore()
		want, whole := plainFromUTF8(src[:nSrc])
		if whole != nSrc || !bytes.Equal(dst[:nDst], want) || nSrc < valid && len(dst)-nDst >= MinRoom {
			t.Fatalf("%v makes % x of %d bytes of %+q, in room for %d", level, dst[:nDst], nSrc, src, len(dst))
		}
		if size := SizeInUTF8(want); size != nSrc {
			t.Fatalf("SizeInUTF8(% x) = %d, want %d", want, size, nSrc)
		}
	}
}

var (
	characters = []string{"a", "\x00", "\x7F", "\u0080", "ж", "\u07FF", "\u0800", "語", "\uD7FF", "\uE000", "\uFFFF", "\U00010000", "\U0010FFFF"}
	faults     = []string{
		"\x80", "\xBF", "\xC0\x80", "\xC1\xBF", "\xC2", "\xDF", "\xE0\x9F\xBF", "\xE1", "\xE1\x80", "\xED\xA0\x80", "\xED\xBF\xBF",
		"\xF0\x8F\xBF\xBF", "\xF0\x90\x80", "\xF1\x80", "\xF4\x90\x80\x80", "\xF8\x88\x80\x80", "\xFF",
	}
)

func TestFromUTF8(t *testing.T) {
	in, out := guard.New(t, 4096), guard.New(t, 4096)
	random := rand.New(rand.NewPCG(1, 1))
	cases := 40000
	if testing.Short() {
		cases = 3000
	}
	for i := range cases {
		var text []byte
		first := random.IntN(len(characters))
		alphabet := characters[first : first+1+random.IntN(len(characters)-first)]
		for range random.IntN(100) {
			if text = append(text, alphabet[random.IntN(len(alphabet))]...); random.IntN(60) == 0 {
				text = append(text, faults[random.IntN(len(faults))]...)
			}
		}
		place := [...]func(*guard.Region, int) []byte{(*guard.Region).Head, (*guard.Region).Tail}[i%2]
		src := place(in, len(text))
		copy(src, text)
		checkFromUTF8(t, place(out, random.IntN(4*len(src)+2*MinRoom)), src)
	}
}

func FuzzFromUTF8(f *testing.F) {
	f.Add([]byte(strings.Repeat(strings.Join(characters[:11], ""), 4)))
	f.Fuzz(func(t *testing.T, src []byte) { checkFromUTF8(t, make([]byte, 2*len(src)+64), src) })
}

func TestIndexLineFeed(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 3000 {
		text, want := make([]byte, random.IntN(40)), -1
		for i := range text {
			text[i] = "\n\x00\x01\x0B\x80"[random.IntN(5)]
			if want < 0 && i%UnitSize == 1 && text[i-1] == '\n' && text[i] == 0 {
				want = i - 1
			}
		}
		if got := IndexLineFeed(text); got != want {
			t.Fatalf("IndexLineFeed(%q) = %d, want %d", text, got, want)
		}
	}
}

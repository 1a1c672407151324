package kernel

import (
	"bytes"
	"encoding/binary"
	"math/rand/v2"
	"testing"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/internal/test/guard"
	"github.com/transcodec/transcodec/internal/test/testkit"
	"github.com/transcodec/transcodec/internal/utf16le"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// A referenceRun says, a character at a time, what a kernel may take: what to write for
// the start of src and how much of it that stands for, or nothing.
type referenceRun func(src []byte) (out []byte, size int)

func referenceWindow(start rune, decode func([]byte) (rune, int)) referenceRun {
	return func(src []byte) ([]byte, int) {
		switch r, size := decode(src); {
		case wire.Passes(r):
			return []byte{byte(r)}, size
		case r >= start && r < start+wire.WindowSize && (r != utf8.RuneError || size > 1):
			return []byte{byte(r - start + wire.WindowSize)}, size
		}
		return nil, 0
	}
}

func referenceUnicode(src []byte) ([]byte, int) {
	unit := utf16le.Unit(src, 0)
	taken := wire.NeedsUnicode(unit) || utf16le.IsLowSurrogate(unit)
	for at := 2; at <= 4 && at < len(src) && !utf16.IsSurrogate(unit) && !wire.LooksLikeTag(unit); at += 2 {
		taken = taken || wire.NeedsUnicode(utf16le.Unit(src, at))
	}
	if !taken {
		return nil, 0
	}
	return []byte{src[1], src[0]}, 2
}

type runKind int

const (
	inWindowUTF8 runKind = iota
	inWindow
	inUnicodeMode
	inASCII
)

// An encodingCase is a kernel with a text that it takes, some of it spoilt.
type encodingCase struct {
	kernel    func(dst, src []byte) (nDst, nSrc int)
	reference referenceRun
	src       []byte
}

func drawEncodingCase(random *rand.Rand, characters int, spoil bool) (c encodingCase) {
	starts := [...]rune{0x80, 0xC0, 0x250, 0x530, 0x780, 0x800, 0x30A0, 0x3380, 0xE000, 0xFF60, 0xFF80, 0x10000, 0x1F600, 0x10FF80}
	start, kind, asciiShare := starts[random.IntN(len(starts))], runKind(random.IntN(10)%4), random.IntN(9)
	text := make([]rune, characters)
	for i := range text {
		switch {
		case kind == inUnicodeMode && (i%3 == 2 || i == len(text)-1 || random.IntN(8) >= asciiShare):
			text[i] = wire.FirstWide + random.Int32N(wire.FirstHighSurrogate-wire.FirstWide)
		case kind == inUnicodeMode:
			text[i] = [...]rune{' ', 0, 0x33FF, 0xF300, 0xFFFF}[random.IntN(5)]
		case kind == inASCII || random.IntN(8) < asciiShare:
			text[i] = ' ' + random.Int32N(0x60)
		default:
			text[i] = start + random.Int32N(wire.WindowSize)
		}
	}
	// Only the vector kernels take line feeds, and the ideographs of planes 2 and 3.
	edges := map[runKind][]rune{inWindow: {'\t', '\n', '\r'}, inWindowUTF8: {'\t', '\n', '\r'}, inUnicodeMode: {0x20000, 0x3FFFF}}[kind]
	if simd.Active() == simd.Portable || characters < 64 {
		edges = nil
	}
	if kind == inUnicodeMode {
		edges = append(edges, wire.FirstWide, wire.FirstHighSurrogate-1)
	}
	for i := 0; i < len(text)-64 && len(edges) > 0; i += 1 + random.IntN(200) {
		text[i] = edges[random.IntN(len(edges))]
	}
	others := [...]rune{
		0, '\t', '\n', 0x0B, '\r', 0x1F, 0x80, 0x120, 0x8020, start - 1, start + wire.WindowSize, start ^ 0x1000, start ^ 0x8000, start ^ 0x40000,
		0x33FF, 0x3400, 0xD7FF, 0xE000, 0xF2FF, 0xF300, 0x10000, 0x103FF, 0x10FFFF, 0x1FFFF, 0x20000, 0x3FFFF, 0x40000,
	}
	for spoil && len(text) > 0 && random.IntN(3) > 0 {
		text[random.IntN(len(text))] = others[random.IntN(len(others))]
	}
	for _, unit := range utf16.Encode(text) {
		c.src = binary.LittleEndian.AppendUint16(c.src, unit)
	}
	switch kind {
	case inWindowUTF8:
		c.src, c.reference = []byte(string(text)), referenceWindow(start, utf8.DecodeRune)
		c.kernel = func(dst, src []byte) (int, int) { return EncodeWindowUTF8(dst, src, start) }
	case inASCII:
		c.src, c.reference = []byte(string(text)), referenceWindow(-2*wire.WindowSize, utf8.DecodeRune)
		c.kernel = func(dst, src []byte) (int, int) { size := CopyASCII(dst, src); return size, size }
	case inWindow:
		c.reference = referenceWindow(start, func(src []byte) (rune, int) { return utf16le.Rune(src, 0) })
		c.kernel = func(dst, src []byte) (int, int) { return EncodeWindow(dst, src, 0, 0, start) }
	default:
		c.reference = referenceUnicode
		c.kernel = func(dst, src []byte) (int, int) { return EncodeUnicode(dst, src, 0, 0) }
	}
	for spoil && len(c.src) > 0 && random.IntN(2) > 0 {
		c.src[random.IntN(len(c.src))] = [...]byte{'a', 0x7F, 0x80, 0xBF, 0xC0, 0xD8, 0xDC, byte(random.Uint32())}[random.IntN(8)]
	}
	return c
}

// check returns how much of src the kernel takes, once reference agrees with that.
func (c encodingCase) check(t *testing.T, dst, src []byte) (nSrc int) {
	t.Helper()
	nDst, nSrc := c.kernel(dst, src)
	var want []byte
	at := 0
	for at < nSrc {
		out, size := c.reference(src[at:])
		if size == 0 {
			t.Fatalf("%v takes %d bytes of % x, but the run ends after %d", simd.Active(), nSrc, src, at)
		}
		want, at = append(want, out...), at+size
	}
	if at != nSrc || !bytes.Equal(dst[:nDst], want) {
		t.Fatalf("%v makes % x of %d bytes of % x, want % x of %d", simd.Active(), dst[:nDst], nSrc, src, want, at)
	}
	return nSrc
}

func FuzzEncodingKernels(f *testing.F) {
	for seed := range uint64(4) {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, seed uint64) { checkEncodingKernels(t, seed, 100) })
}

func TestEncodingKernelsTakeOnlyRuns(t *testing.T) {
	cases := 20000
	if testing.Short() {
		cases = 1000
	}
	checkEncodingKernels(t, 1<<32, cases)
}

func checkEncodingKernels(t *testing.T, seed uint64, cases int) {
	in, out := guard.New(t, 8<<10), guard.New(t, 8<<10)
	random := rand.New(rand.NewPCG(seed, seed))
	for i := range cases {
		characters := random.IntN(1 << random.IntN(10))
		c := drawEncodingCase(random, characters, true)
		room, place := random.IntN(2*len(c.src)+16), [...]func(*guard.Region, int) []byte{(*guard.Region).Head, (*guard.Region).Tail}[i%2]
		src := place(in, len(c.src))
		copy(src, c.src)
		for _, level := range simd.Levels() {
			restore := simd.Use(level)
			c.check(t, place(out, room), src)
			restore()
		}
	}
}

func TestEncodingKernelsTakeWholeRuns(t *testing.T) {
	const tail = 34 // a block of an extended window, and the unit after it
	testkit.EachLevel(t, func(t *testing.T) {
		random := rand.New(rand.NewPCG(2, 2))
		for i := range 390 {
			c := drawEncodingCase(random, random.IntN(1<<(i%13)), false)
			if nSrc := c.check(t, make([]byte, len(c.src)+64), c.src); nSrc < len(c.src)-tail {
				t.Fatalf("only %d bytes of % x are taken", nSrc, c.src)
			}
		}
	})
}

func TestEncodingKernelFindsTheLineFeed(t *testing.T) {
	region := guard.New(t, 4096)
	testkit.EachLevel(t, func(t *testing.T) {
		for units := range 50 {
			for at := -1; at < units; at++ {
				text := region.Tail(2 * units)
				copy(text, bytes.Repeat([]byte("\x0A\x6B\x00\x0A\x00\x01\x09\x00\x0B\x00"), units))
				want := -1
				if at >= 0 {
					want = 2 * at
					copy(text[want:], "\n\x00")
				}
				if got := IndexLineFeed(text); got != want {
					t.Fatalf("the line feed of % X is found at %d", text, got)
				}
			}
		}
	})
}

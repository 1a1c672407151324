package kernel

import (
	"bytes"
	"encoding/binary"
	"math/rand/v2"
	"slices"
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

// Windows of each length of UTF-8, and of each alignment.
var starts = [...]rune{0x80, 0xC0, 0x250, 0x530, 0x780, 0x800, 0x30A0, 0x3380, 0xE000, 0xFF60, 0xFF80, 0x10000, 0x1F600, 0x10FF80}

// nearMisses lie on either side of each bound that a kernel tests.
func nearMisses(start rune) []rune {
	return []rune{
		0, '\t', '\n', 0x0B, '\r', 0x1F, 0x80, 0x120, 0x8020, start - 1, start + wire.WindowSize, start ^ 0x1000, start ^ 0x8000, start ^ 0x40000,
		0x33FF, 0x3400, 0xD7FF, 0xE000, 0xF2FF, 0xF300, 0x10000, 0x103FF, 0x10FFFF, 0x1FFFF, 0x20000, 0x3FFFF, 0x40000,
	}
}

// An encodingCase is a kernel with a text for it.
type encodingCase struct {
	kernel    func(dst, src []byte) (nDst, nSrc int)
	reference referenceRun
	src       []byte
}

func newEncodingCase(kind runKind, start rune, text []rune) (c encodingCase) {
	for _, unit := range utf16.Encode(text) {
		c.src = binary.LittleEndian.AppendUint16(c.src, unit)
	}
	switch kind {
	case inWindowUTF8:
		c.src, c.reference = []byte(string(text)), referenceWindow(start, utf8.DecodeRune)
		c.kernel = func(dst, src []byte) (int, int) { return EncodeWindowUTF8(dst, src, start) }
	case inASCII:
		c.src, c.reference = []byte(string(text)), referenceWindow(-2*wire.WindowSize, utf8.DecodeRune)
		c.kernel = func(dst, src []byte) (int, int) {
			size := CopyASCII(dst, src)
			return size, size
		}
	case inWindow:
		c.reference = referenceWindow(start, func(src []byte) (rune, int) { return utf16le.Rune(src, 0) })
		c.kernel = func(dst, src []byte) (int, int) { return EncodeWindow(dst, src, 0, 0, start) }
	default:
		c.reference = referenceUnicode
		c.kernel = func(dst, src []byte) (int, int) { return EncodeUnicode(dst, src, 0, 0) }
	}
	return c
}

// drawRun returns text that every kernel of a kind takes.
func drawRun(random *rand.Rand, kind runKind, start rune, characters int) []rune {
	text, asciiShare := make([]rune, characters), random.IntN(9)
	for i := range text {
		switch {
		case kind == inUnicodeMode && (i%3 == 2 || i == len(text)-1 || random.IntN(8) >= asciiShare):
			text[i] = [...]rune{wire.FirstWide, wire.FirstHighSurrogate - 1, 0x4000 + random.Int32N(0x9000)}[min(random.IntN(8), 2)]
		case kind == inUnicodeMode:
			text[i] = [...]rune{' ', 0, 0x33FF, 0xF300, 0xFFFF}[random.IntN(5)]
		case kind == inASCII || random.IntN(8) < asciiShare:
			text[i] = ' ' + random.Int32N(0x60)
		default:
			text[i] = start + random.Int32N(wire.WindowSize)
		}
	}
	return text
}

// drawSpoiltCase puts a few wrong characters and bytes into a run.
func drawSpoiltCase(random *rand.Rand, characters int) encodingCase {
	kind, start := runKind(random.IntN(10)%4), starts[random.IntN(len(starts))]
	text, others := drawRun(random, kind, start, characters), nearMisses(start)
	for len(text) > 0 && random.IntN(3) > 0 {
		text[random.IntN(len(text))] = others[random.IntN(len(others))]
	}
	c := newEncodingCase(kind, start, text)
	for len(c.src) > 0 && random.IntN(2) > 0 {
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
		c := drawSpoiltCase(random, characters)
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

// eachRun calls test with a run of each kind and window, at each level. The runs are long
// enough for the widest vectors.
func eachRun(t *testing.T, test func(t *testing.T, kind runKind, start rune, text []rune)) {
	testkit.EachLevel(t, func(t *testing.T) {
		random := rand.New(rand.NewPCG(2, 2))
		for kind := range inASCII + 1 {
			for _, start := range starts {
				test(t, kind, start, drawRun(random, kind, start, 300+random.IntN(64)))
			}
		}
	})
}

func TestEncodingKernelsStopAtEachNearMiss(t *testing.T) {
	dst := make([]byte, 2048)
	eachRun(t, func(t *testing.T, kind runKind, start rune, text []rune) {
		for i, other := range nearMisses(start) {
			for _, at := range []int{i, 170 + i} {
				c := newEncodingCase(kind, start, slices.Concat(text[:at], []rune{other}, text[at:]))
				c.check(t, dst, c.src)
			}
		}
		for at := 0; at < 200 && start == starts[0]; at++ { // in each lane of each vector
			c := newEncodingCase(kind, start, slices.Concat(text[:at], []rune{0xE000}, text[at:]))
			c.check(t, dst, c.src)
		}
	})
}

func TestEncodingKernelsKeepToTheirBuffers(t *testing.T) {
	in, out := guard.New(t, 4096), guard.New(t, 4096)
	eachRun(t, func(t *testing.T, kind runKind, start rune, text []rune) {
		for _, text := range [][]rune{text, slices.Repeat([]rune{'a'}, 140)} {
			c := newEncodingCase(kind, start, text)
			for size := range 70 {
				c.check(t, out.Tail(size), c.src)
				src := in.Tail(64 + size&^1)
				if kind == inWindowUTF8 {
					src = in.Tail(size)
				}
				copy(src, c.src)
				c.check(t, out.Tail(256), src)
			}
		}
	})
}

// A vector's first byte must not be taken with whatever byte is shifted in before it.
func TestEncodingKernelsRefuseTheEndOfACharacter(t *testing.T) {
	testkit.EachLevel(t, func(t *testing.T) {
		for _, start := range starts {
			c := newEncodingCase(inWindowUTF8, start, slices.Repeat([]rune{start + 1}, 70))
			for cut := 1; cut < utf8.RuneLen(start); cut++ {
				c.check(t, make([]byte, 256), c.src[cut:])
			}
		}
	})
}

func TestEncodingKernelsCheckEachByteOfUTF8(t *testing.T) {
	dst := make([]byte, 256)
	testkit.EachLevel(t, func(t *testing.T) {
		for _, start := range starts {
			c := newEncodingCase(inWindowUTF8, start, slices.Concat([]rune{'a'}, slices.Repeat([]rune{start, start + 0x7F}, 20)))
			for at, b := range c.src[:10] {
				for _, wrong := range []byte{b - 1, b + 1, b + 3, 0x7F, 0xBF, 0xC0} {
					c.src[at] = wrong
					c.check(t, dst, c.src)
				}
				c.src[at] = b
			}
		}
	})
}

// The caller would hide a kernel that gives up, and portable Go would hide a vector kernel.
func TestEncodingKernelsTakeWholeRuns(t *testing.T) {
	dst := make([]byte, 2048)
	eachRun(t, func(t *testing.T, kind runKind, start rune, text []rune) {
		tail := 12 // what a kernel may leave
		if simd.Active() != simd.Portable {
			tail = 34 // a block of an extended window, and the unit after it
			onlyVectors := []rune{'\t', '\n', '\r'}
			if kind == inUnicodeMode {
				onlyVectors = []rune{0x20000, 0x3FFFF, ' ', ' ', wire.FirstWide}
			}
			text = slices.Insert(text, 30, onlyVectors...)
		}
		c := newEncodingCase(kind, start, text)
		if kind == inWindowUTF8 && simd.Active() != simd.Portable {
			var w utf8Window
			w.moveTo(start)
			c.kernel = func(dst, src []byte) (int, int) { return narrowWindowUTF8(dst, src, &w) }
		}
		if nSrc := c.check(t, dst, c.src); nSrc < len(c.src)-tail {
			t.Fatalf("only %d bytes of % x are taken", nSrc, c.src)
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

package utf8strict_test

import (
	"bytes"
	"encoding/binary"
	"math/rand/v2"
	"slices"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/guard"
	"github.com/transcodec/transcodec/internal/test/testkit"
	"github.com/transcodec/transcodec/utf8strict"
)

func TestEveryCharacter(t *testing.T) {
	var text []rune
	for r := rune(0); r <= utf8.MaxRune; r += rune(scaled(1, 61)) {
		if utf8.ValidRune(r) {
			text = append(text, r)
		}
	}
	testkit.EachLevel(t, func(t *testing.T) {
		for _, c := range conversions {
			c.check(t, c.encode(text))
		}
	})
}

// Making 16 million errors would take long, so this test calls the two things
// that the conversions are built from: the kernels, and the reader of one character.
func TestEverySequenceOfThreeBytes(t *testing.T) {
	const before = 5
	src, dst, levels := bytes.Repeat([]byte("a"), 66), make([]byte, 272), simd.Levels()
	defer simd.Use(simd.Active())()
	for n := 0; n < 1<<24; n += scaled(1, 499) {
		src[before], src[before+1], src[before+2] = byte(n>>16), byte(n>>8), byte(n)
		want := referenceFromUTF8(src[before:before+4], appendUTF32)
		first := want.Hard
		if len(want.Soft) > 0 {
			first = want.Soft[0]
		}
		r, problem := utf8strict.ReadUTF8(src[before:])
		if first.Err != nil && first.Offset == 0 {
			if problem != first.Err {
				t.Fatalf("%06X: found %v, want %v", n, problem, first.Err)
			}
		} else if problem != nil || uint32(r) != binary.LittleEndian.Uint32(want.Output) {
			t.Fatalf("%06X: read %U, %v", n, r, problem)
		}

		for _, level := range levels {
			simd.Use(level)
			nDst, nSrc := utf8strict.WidenValid(dst, src)
			valid, got := utf8strict.ValidPrefix(src), dst[4*before:nDst]
			right := nSrc > before+4 && valid > before+4 && bytes.HasPrefix(got, want.Output)
			if first.Err != nil {
				right = nSrc == before+int(first.Offset) && valid == nSrc && bytes.HasPrefix(want.Output, got)
			}
			if !right {
				t.Fatalf("%v, %06X: %d bytes gave % X, and %d are valid; the first fault is %v", level, n, nSrc, got, valid, first)
			}
		}
	}
}

func TestEveryInputOfUpToTwoBytes(t *testing.T) {
	dst := make([]byte, 64)
	for n := 0; n < 1<<16; n += scaled(1, 51) {
		for _, src := range [][]byte{{byte(n)}, {byte(n >> 8), byte(n)}} {
			expect(t, toUTF32.name, src, toUTF32.reference(src), toUTF32.run(dst, src))
		}
	}
}

// The output would be right even if the vector kernels did nothing.
func TestVectorKernelsReachTheFault(t *testing.T) {
	testkit.EachLevel(t, func(t *testing.T) {
		if simd.Active() == simd.Portable {
			t.Skip("no vector kernels at this level")
		}
		random, dst := rand.New(rand.NewPCG(7, 0)), make([]byte, 1<<16)
		for _, lengths := range mixtures {
			text := randomText(random, lengths, 5000)
			encoded, units := append(utf8Of(text), make([]byte, 200)...), append(utf32Of(text), make([]byte, 200)...)
			encoded[len(encoded)-100], units[len(units)-97] = 0xFF, 0xFF
			_, widened := utf8strict.WidenVector(dst, encoded)
			_, narrowed := utf8strict.NarrowVector(dst, units)
			valid := utf8strict.ValidVector(dst, encoded)
			left := []int{len(encoded) - widened, len(encoded) - valid, len(units) - narrowed}
			if slices.Min(left) < 100 || slices.Max(left) > 100+64 {
				t.Errorf("lengths %v: the kernels left %v bytes, with a fault 100 from the end", lengths, left)
			}
		}
	})
}

// edgeBytes holds both ends of each range of bytes that UTF-8 treats alike.
var edgeBytes = []byte{
	0x00, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0, 0xC1, 0xC2, 0xDF, 0xE0, 0xE1,
	0xEC, 0xED, 0xEE, 0xEF, 0xF0, 0xF1, 0xF3, 0xF4, 0xF5, 0xF7, 0xF8, 0xFF,
}

func TestEveryClassOfSequence(t *testing.T) {
	padding := bytes.Repeat([]byte("a"), 80)
	testkit.EachLevel(t, func(t *testing.T) {
		dst, count := make([]byte, 1024), 0
		for first := 0x7F; first <= 0xFF; first += scaled(1, 7) {
			for _, second := range edgeBytes {
				for _, rest := range []string{"\x80\x80", "\xBF\xBF", "\x80\x7F", "\xBF\xC2", "\x7F\x80", "\xC2\x80", "\xFF\x80", "aa"} {
					count++
					src := slices.Concat(padding[:count%71], []byte{byte(first), second}, []byte(rest), padding)
					for _, c := range []conversion{toUTF32, validation} {
						expect(t, c.name, src, c.reference(src), c.run(dst, src))
					}
				}
			}
		}
	})
}

func TestFaultAtEveryPosition(t *testing.T) {
	testkit.EachLevel(t, func(t *testing.T) {
		random := rand.New(rand.NewPCG(4, 0))
		for _, c := range conversions {
			for _, lengths := range mixtures[:5] {
				text := randomText(random, lengths, 280/lengths[0])
				for at := 0; at < len(text)/2; at += scaled(1, 13) {
					// Runs of one length reach every offset only behind some ASCII.
					for shift := range lengths[0] {
						before, after := c.encode(append([]rune("abc")[:shift], text[:at]...)), c.encode(text[at:])
						for _, fault := range c.faults {
							c.check(t, slices.Concat(before, []byte(fault), after))
						}
					}
				}
			}
		}
	})
}

// The kernels choose their way by the block. Here stretches of every mixture follow
// one another at any alignment, with one byte changed, and dst may end anywhere.
func TestRandomInputs(t *testing.T) {
	const longest = 3000
	sources, destinations := guard.New(t, longest), guard.New(t, 4*longest)
	testkit.EachLevel(t, func(t *testing.T) {
		random := rand.New(rand.NewPCG(9, 0))
		for range scaled(8000, 300) {
			var text []rune
			for range 1 + random.IntN(3) {
				text = append(text, randomText(random, mixtures[random.IntN(len(mixtures))], 1+random.IntN(longest/12))...)
			}
			for _, c := range conversions {
				encoded := c.encode(text)
				src := sources.Tail(len(encoded))
				copy(src, encoded)
				src[random.IntN(len(src))] = edgeBytes[random.IntN(len(edgeBytes))]
				want := c.reference(src)
				expect(t, c.name, src, want, c.run(destinations.Tail(len(want.Output)+1+random.IntN(200)), src))

				size := random.IntN(len(want.Output) + 1)
				if got := c.run(destinations.Tail(size), src); !bytes.Equal(got.Output, want.Output[:size]) {
					t.Fatalf("%s of % X into %d bytes gave % X", c.name, src, size, got.Output)
				}
			}
		}
	})
}

func TestFaultsAroundTheKernelLimit(t *testing.T) {
	testkit.EachLevel(t, func(t *testing.T) {
		random := rand.New(rand.NewPCG(10, 0))
		for _, c := range conversions {
			text := c.encode(randomText(random, mixtures[4], simd.MaxKernelInput/2))
			c.check(t, text)
			for at := simd.MaxKernelInput - 4; at < simd.MaxKernelInput+4; at += scaled(1, 4) {
				src := slices.Clone(text[:simd.MaxKernelInput+100])
				src[at] = 0xFF
				c.check(t, src)
			}
		}
	})
}

func TestBuffersBetweenGuardPages(t *testing.T) {
	const longest = 400
	sources, destinations := guard.New(t, longest), guard.New(t, 4*longest)
	testkit.EachLevel(t, func(t *testing.T) {
		random := rand.New(rand.NewPCG(5, 0))
		for _, place := range []func(*guard.Region, int) []byte{(*guard.Region).Head, (*guard.Region).Tail} {
			for _, c := range conversions {
				for _, lengths := range mixtures {
					text := c.encode(randomText(random, lengths, longest))
					for size := 0; size <= longest; size += scaled(1, 13) {
						src := place(sources, size)
						copy(src, text)
						want := c.reference(src)
						expect(t, c.name, src, want, c.run(place(destinations, len(want.Output)), src))

						// Here dst ends first.
						want.Output, want.Hard = c.reference(text).Output[:size], finding{Err: transform.ErrShortDst}
						if size < longest {
							expect(t, c.name, text, want, c.run(place(destinations, size), text))
						}
					}
				}
			}
		}
	})
}

func fuzz(f *testing.F, c conversion, inverse func(...utf8strict.Option) transform.Transformer) {
	random := rand.New(rand.NewPCG(6, 0))
	for _, lengths := range mixtures {
		f.Add(c.encode(randomText(random, lengths, 70)), random.Uint64())
		f.Add(c.damagedText(random, 70), random.Uint64())
	}
	f.Fuzz(func(t *testing.T, input []byte, seed uint64) {
		want := c.reference(input)
		for _, level := range simd.Levels() {
			defer simd.Use(level)()
			c.check(t, input)
			output, _ := conformance.Quick(t, func() transform.Transformer { return c.fresh() }, input, seed)
			back, _, err := transform.Bytes(inverse(utf8strict.StopAtSoftErrors()), output)
			if err != nil || want.Soft == nil && want.Hard.Err == nil && !bytes.Equal(back, input) {
				t.Fatalf("%v: % X came back as % X, %v", level, input, back, err)
			}
		}
	})
}

func FuzzToUTF32LE(f *testing.F)   { fuzz(f, toUTF32, fromUTF32.fresh) }
func FuzzFromUTF32LE(f *testing.F) { fuzz(f, fromUTF32, toUTF32.fresh) }
func FuzzValidator(f *testing.F)   { fuzz(f, validation, validation.fresh) }

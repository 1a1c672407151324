package utf8strict_test

import (
	"bytes"
	"encoding/binary"
	"math/rand/v2"
	"slices"
	"testing"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/internal/test/guard"
	"github.com/transcodec/transcodec/internal/test/testkit"
	"github.com/transcodec/transcodec/utf8strict"
)

// The tests here aim at each comparison in the vector kernels. Emulators run only short
// tests, so these skip no place and no length under -short. They call the kernels
// directly, which keeps them quick.

// A vectorKernel converts a valid prefix of src.
type vectorKernel struct {
	name     string
	convert  func(dst, src []byte) (nDst, nSrc int)
	from, to func([]rune) []byte
}

var (
	widening  = vectorKernel{"widen", utf8strict.WidenVector, utf8Of, utf32Of}
	narrowing = vectorKernel{"narrow", utf8strict.NarrowVector, utf32Of, utf8Of}
	copying   = vectorKernel{"copy", func(dst, src []byte) (int, int) {
		n := utf8strict.ValidVector(dst, src[:min(len(src), len(dst))])
		return n, n
	}, utf8Of, utf8Of}
	// checking is copying without the copy, for which the kernels have loops of their own.
	checking = vectorKernel{"check", func(dst, src []byte) (int, int) {
		n := utf8strict.ValidVector(src, src[:min(len(src), len(dst))])
		return copy(dst, src[:n]), n
	}, utf8Of, utf8Of}
)

func eachVectorLevel(t *testing.T, test func(*testing.T)) {
	testkit.EachLevel(t, func(t *testing.T) {
		if simd.Active() == simd.Portable {
			t.Skip("no vector kernels at this level")
		}
		test(t)
	})
}

// A passage is valid text in a kernel's two forms.
type passage struct {
	src, want []byte
	output    map[int]int // for each boundary between characters in src, the one in want
}

func (k vectorKernel) passage(text []rune) passage {
	p := passage{output: map[int]int{0: 0}}
	for i := range text {
		p.src, p.want = append(p.src, k.from(text[i:i+1])...), append(p.want, k.to(text[i:i+1])...)
		p.output[len(p.src)] = len(p.want)
	}
	return p
}

// check runs the kernel on src, whose first valid bytes are the passage's. The kernel
// must stop within those, and returns how many it took.
func (k vectorKernel) check(t *testing.T, p passage, dst, src []byte, valid int) int {
	nDst, nSrc := k.convert(dst, src)
	if size, ok := p.output[nSrc]; !ok || nSrc > valid || nDst != size || nDst > len(dst) || !bytes.Equal(dst[:nDst], p.want[:nDst]) {
		t.Fatalf("%s of % X into %d bytes took %d and wrote %d; %d are valid", k.name, src, len(dst), nSrc, nDst, valid)
	}
	return nSrc
}

func TestKernelsAtEveryLength(t *testing.T) {
	const longest = 650 // a first vector, two blocks, and a last vector
	sources, destinations := guard.New(t, 4*longest), guard.New(t, 4*longest)
	eachVectorLevel(t, func(t *testing.T) {
		random := rand.New(rand.NewPCG(11, 0))
		for _, k := range []vectorKernel{widening, narrowing, copying, checking} {
			for _, lengths := range mixtures[:6] {
				p := k.passage(randomText(random, lengths, longest))
				for size := range longest {
					for _, src := range [][]byte{sources.Head(size), sources.Tail(size)} {
						copy(src, p.src)
						k.check(t, p, destinations.Tail(4*longest), src, size)
					}
					k.check(t, p, destinations.Tail(size), p.src, len(p.src))
				}
			}
		}
	})
}

func TestKernelsStopAtAFaultAnywhere(t *testing.T) {
	const farthest = 600
	// These have the bytes on either side of the continuations in the place of one.
	faults := append([]string{"\xC2\xC0", "\xC2\x7F", "\xE1\xC0\x80", "\xE1\x80\xC0", "\xF1\x80\x80\xC0"}, utf8Faults...)
	dst := make([]byte, 8*farthest)
	eachVectorLevel(t, func(t *testing.T) {
		random := rand.New(rand.NewPCG(12, 0))
		for _, k := range []vectorKernel{widening, copying, checking} {
			for length := 1; length <= utf8.UTFMax; length++ {
				// Runs of one length reach every offset only behind some ASCII.
				for shift := range length {
					p := k.passage(append([]rune("abc")[:shift], randomText(random, []int{length}, 2*farthest/length)...))
					src := slices.Clone(p.src)
					for at := shift; at < farthest; at += length {
						for _, fault := range faults {
							// Spaces keep the fault from joining what follows it.
							n := copy(src[at:], fault+"    "[:length-len(fault)%length])
							k.check(t, p, dst, src, at)
							copy(src[at:at+n], p.src[at:])
						}
					}
				}
			}
		}
	})
}

func TestNarrowingKernelsKnowEachBound(t *testing.T) {
	bounds := []uint32{0x80, 0x100, 0x800, 0x8000, 0xD800, 0xE000, 0x10000, 0x1D800, 0x110000, 0x11D800, 0x11E000, 1 << 24, 1 << 31, 0}
	var others []uint32
	for value := uint32(0); value <= 0x120000; value += 0x800 {
		others = append(others, value)
	}
	for bit := range 32 {
		others = append(others, 1<<bit, 1<<bit|0xD800)
	}
	dst := make([]byte, 1024)
	eachVectorLevel(t, func(t *testing.T) {
		for _, around := range "\x00aя中😀" {
			p := narrowing.passage(slices.Repeat([]rune{around}, 128))
			src, size := slices.Clone(p.src), utf8.RuneLen(around)
			try := func(value uint32, at int) {
				binary.LittleEndian.PutUint32(src[4*at:], value)
				defer copy(src[4*at:], p.src[:4])
				if !utf8.ValidRune(rune(value)) {
					narrowing.check(t, p, dst, src, 4*at)
					return
				}
				want := slices.Concat(p.want[:at*size], []byte(string(rune(value))), p.want[(at+1)*size:])
				if nDst, _ := narrowing.convert(dst, src); !bytes.Equal(dst[:nDst], want) {
					t.Fatalf("%U as character %d among %U gave % X", value, at, around, dst[:nDst])
				}
			}
			for _, bound := range bounds {
				for at := range 64 {
					try(bound-1, at)
					try(bound, at)
				}
			}
			for i, value := range others {
				try(value-1, i%64)
				try(value, i%64)
			}
		}
	})
}

// A kernel that refused valid text would still give the right output, only slowly.
func TestKernelsTakeAllThatIsValid(t *testing.T) {
	const mostLeft = 64
	edges := []rune{0, 0x7F, 0x80, 0x7FF, 0x800, 0xFFF, 0x1000, 0xD7FF, 0xE000, 0xFFFF, 0x10000, 0x3FFFF, 0x40000, 0x100000, 0x10FFFF}
	dst := make([]byte, 2048)
	eachVectorLevel(t, func(t *testing.T) {
		for _, k := range []vectorKernel{widening, narrowing, copying, checking} {
			for _, first := range edges {
				for _, second := range edges {
					p := k.passage(slices.Repeat([]rune{first, second, second}, 60))
					if n := k.check(t, p, dst, p.src, len(p.src)); n < len(p.src)-mostLeft {
						t.Fatalf("%s of %U and %U took %d of %d bytes", k.name, first, second, n, len(p.src))
					}
				}
			}
		}
	})
}

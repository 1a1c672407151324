package utf16le

import (
	"bytes"
	"encoding/binary"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/internal/test/guard"
)

var byteOrders = [...]binary.AppendByteOrder{LittleEndian: binary.LittleEndian, BigEndian: binary.BigEndian}

func appendUnits(o Order, dst []byte, units ...uint16) []byte {
	for _, unit := range units {
		dst = byteOrders[o].AppendUint16(dst, unit)
	}
	return dst
}

// A direction is one of the conversions, beside a reference for one character. That
// gives a size of zero at a fault.
type direction struct {
	name             string
	convert, vectors func(o Order, dst, src []byte) (nDst, nSrc int)
	reference        func(o Order, dst, src []byte) (out []byte, size int)
	encode           func(o Order, text string) []byte
	faults           func(o Order) [][]byte
}

var fromUTF8 = direction{
	name: "FromUTF8", convert: Order.FromUTF8, vectors: Order.fromUTF8Vectors,
	reference: func(o Order, dst, src []byte) ([]byte, int) {
		r, size := utf8.DecodeRune(src)
		if r == utf8.RuneError && size <= 1 {
			return dst, 0
		}
		var units [2]uint16
		return appendUnits(o, dst, utf16.AppendRune(units[:0], r)...), size
	},
	encode: func(_ Order, text string) []byte { return []byte(text) },
	faults: func(Order) [][]byte {
		return bytes.Split([]byte("\x80|\xBF|\xC0\x80|\xC1\xBF|\xC2|\xDF|\xE0\x80\x80|\xE0\x9F\xBF|\xE1|\xE1\x80|\xEF\xBF|\xE1a\x80|"+
			"\xED\xA0\x80|\xED\xBF\xBF|\xF0\x8F\xBF\xBF|\xF1|\xF1\x80|\xF0\x90\x80|\xF1a\x80\x80|\xF1\x80a\x80|\xF4\x90\x80\x80|"+
			"\xF5\x80\x80\x80|\xF8\x90\x80\x80|\xFF|\xFF\xBF\xBF\xBF|\xC2\xC0|\xE0\xC0\x80|\xF0\xC0\x80\x80|\xED\x7F\x80|\xF4\x7F\x80\x80|"+
			"\xE1\x80\xC0|\xF1\x80\xC0\x80|\xF1\x80\x80\xC0"), []byte("|"))
	},
}

var toUTF8 = direction{
	name: "ToUTF8", convert: Order.ToUTF8, vectors: Order.toUTF8Vectors,
	reference: func(o Order, dst, src []byte) ([]byte, int) {
		unit := func(i int) rune { return rune(src[2*i+int(o)]) | rune(src[2*i+1-int(o)])<<8 }
		switch {
		case len(src) >= 2 && !utf16.IsSurrogate(unit(0)):
			return utf8.AppendRune(dst, unit(0)), 2
		case len(src) >= 4 && utf16.DecodeRune(unit(0), unit(1)) != utf8.RuneError:
			return utf8.AppendRune(dst, utf16.DecodeRune(unit(0), unit(1))), 4
		}
		return dst, 0
	},
	encode: func(o Order, text string) []byte { return appendUnits(o, nil, utf16.Encode([]rune(text))...) },
	faults: func(o Order) (all [][]byte) {
		for _, units := range [][]uint16{{0xD800}, {0xDBFF}, {0xDC00}, {0xDFFF}, {0xDC00, 0xD800}, {0xD800, 0xE000}} {
			all = append(all, appendUnits(o, nil, units...))
		}
		return append(all, []byte{0xD8})
	},
}

func eachWay(t *testing.T, test func(t *testing.T, d direction, o Order)) {
	for _, d := range []direction{fromUTF8, toUTF8} {
		for o, byteOrder := range byteOrders {
			t.Run(d.name+"/"+byteOrder.String(), func(t *testing.T) { test(t, d, Order(o)) })
		}
	}
}

var levels = simd.Levels()

// check converts src at each level.
func (d direction) check(t *testing.T, o Order, dst, src []byte) {
	want, read := make([]byte, 0, 2*len(src)), 0
	for {
		more, size := d.reference(o, want, src[read:])
		if size == 0 || len(more) > len(dst) {
			break
		}
		want, read = more, read+size
	}
	defer simd.Use(simd.Active())()
	for _, level := range levels {
		simd.Use(level)
		clear(dst)
		if nDst, nSrc := d.convert(o, dst, src); nSrc != read || !bytes.Equal(dst[:nDst], want) {
			t.Fatalf("%v, in room for %d: %d bytes of\n% .300X gave\n% .300X, want %d and\n% .300X", level, len(dst), nSrc, src, dst[:nDst], read, want)
		}
	}
}

// scaled returns the size that suits this run.
func scaled(full, short int) int {
	if testing.Short() {
		return short
	}
	return full
}

// The kernels choose their way by the lengths in UTF-8 of a block's characters.
var mixtures = [][]int{{1}, {2}, {3}, {4}, {1, 2}, {1, 3}, {1, 4}, {1, 2, 3}, {1, 2, 3, 4}, append(slices.Repeat([]int{1}, 70), 2, 3, 4)}

// randomText returns count characters, often from the edges of their ranges.
func randomText(random *rand.Rand, lengths []int, count int) string {
	limits := []rune{0, 0x80, 0x800, 0x10000, 0x110000}
	text := make([]rune, count)
	for i := range text {
		length := lengths[random.IntN(len(lengths))]
		low, high := limits[length-1], limits[length]
		text[i] = []rune{low, high - 1, low + random.Int32N(high-low)}[min(random.IntN(6), 2)]
		if !utf8.ValidRune(text[i]) {
			text[i] = []rune{0xD7FF, 0xE000}[text[i]&1]
		}
	}
	return string(text)
}

func TestEveryCharacter(t *testing.T) {
	var text []rune
	for r := rune(0); r <= utf8.MaxRune; r += rune(scaled(1, 7)) {
		if utf8.ValidRune(r) {
			text = append(text, r)
		}
	}
	eachWay(t, func(t *testing.T, d direction, o Order) {
		src := d.encode(o, string(text))
		d.check(t, o, make([]byte, 2*len(src)), src)
	})
}

// One character, or one fault, stands at each place of the first blocks. The text ends
// with it, soon after it or long after it.
func TestEveryPosition(t *testing.T) {
	eachWay(t, func(t *testing.T, d direction, o Order) {
		strangers, dst := d.faults(o), make([]byte, 1024)
		for _, r := range "\u0080\u0100\u07FF\u0800\u8000\U0010FFFF" {
			strangers = append(strangers, d.encode(o, string(r)))
		}
		for _, filler := range []string{"a", "ж", "語", "😀"} {
			after := d.encode(o, strings.Repeat(filler, 72/len(filler)))
			for at := range 70 {
				before := d.encode(o, strings.Repeat("a", at%len(filler))+strings.Repeat(filler, at/len(filler)))
				for _, stranger := range strangers {
					for _, end := range [][]byte{nil, d.encode(o, filler), after} {
						d.check(t, o, dst, slices.Concat(before, stranger, end))
					}
				}
			}
		}
	})
}

// Every byte stands as a lead before both ends of each range of second bytes, with every
// number of continuation bytes after those. A kernel's last block has code of its own.
func TestEveryLead(t *testing.T) {
	dst, letters := make([]byte, 256), strings.Repeat("a", 70)
	for lead := 0x80; lead <= 0xFF; lead++ {
		for _, second := range []byte{0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0} {
			for _, rest := range []string{"", "\x80", "\xBF\xBF"} {
				for _, after := range []string{"", letters} {
					fromUTF8.check(t, LittleEndian, dst, append([]byte{'a', 'b', byte(lead), second}, rest+after...))
				}
			}
		}
	}
}

func TestRandomTextBetweenGuardPages(t *testing.T) {
	in, out := guard.New(t, 4096), guard.New(t, 4096)
	eachWay(t, func(t *testing.T, d direction, o Order) {
		random, faults := rand.New(rand.NewPCG(1, 1)), d.faults(o)
		for i := range scaled(20000, 2000) {
			var text []byte
			for range 1 + random.IntN(3) {
				text = append(text, d.encode(o, randomText(random, mixtures[random.IntN(len(mixtures))], random.IntN(1<<random.IntN(8))))...)
				if random.IntN(5) == 0 {
					text = append(text, faults[random.IntN(len(faults))]...)
				}
			}
			place := [...]func(*guard.Region, int) []byte{(*guard.Region).Head, (*guard.Region).Tail}[i%2]
			src := place(in, len(text))
			copy(src, text)
			d.check(t, o, place(out, random.IntN(2*len(src)+200)), src)
		}
	})
}

// Each buffer ends at a guard page, at every distance from the start. The widest characters
// before the narrowest make a kernel's last store reach furthest.
func TestEveryLength(t *testing.T) {
	in, out := guard.New(t, 4096), guard.New(t, 4096)
	eachWay(t, func(t *testing.T, d direction, o Order) {
		for _, period := range []string{"a", "ж", "語", "😀", "a😀", strings.Repeat("a", 28) + "ж", strings.Repeat("語", 14) + "😀"} {
			text := d.encode(o, strings.Repeat(period, 600/len(period)))
			for size := range 270 {
				src := in.Tail(size)
				copy(src, text)
				d.check(t, o, out.Tail(1024), src)
				d.check(t, o, out.Tail(size), text)
			}
		}
	})
}

// The output would be right even if the kernels did nothing.
func TestKernelsTakeValidText(t *testing.T) {
	eachWay(t, func(t *testing.T, d direction, o Order) {
		random, dst := rand.New(rand.NewPCG(2, 2)), make([]byte, 4096)
		defer simd.Use(simd.Active())()
		for _, level := range levels[1:] {
			simd.Use(level)
			for i := range 1500 {
				lengths, mayLeave := mixtures[i%len(mixtures)], 0
				if level == simd.NEON {
					mayLeave = 31
					if d.name == fromUTF8.name && slices.Contains(lengths, 4) {
						continue
					}
				}
				src := d.encode(o, randomText(random, lengths, 4+i/len(mixtures)))
				if _, nSrc := d.vectors(o, dst, src); len(src)-nSrc > mayLeave {
					t.Fatalf("%v took only %d bytes of % X", level, nSrc, src)
				}
			}
		}
	})
}

// A processor without vectors would crash in a kernel.
func TestPortableLevelRunsNoKernel(t *testing.T) {
	defer simd.Use(simd.Portable)()
	eachWay(t, func(t *testing.T, d direction, o Order) {
		if _, nSrc := d.vectors(o, make([]byte, 500), d.encode(o, strings.Repeat("a", 100))); nSrc != 0 {
			t.Errorf("a kernel took %d bytes", nSrc)
		}
	})
}

func TestSizes(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for i := range 500 {
		text, o := randomText(random, mixtures[8], i/10), Order(i%2)
		units := toUTF8.encode(o, text)
		if in8, in16 := o.SizeInUTF8(units), SizeOfUTF8([]byte(text)); in8 != len(text) || in16 != len(units) {
			t.Fatalf("%+q: sizes %d and %d, want %d and %d", text, in8, in16, len(text), len(units))
		}
	}
}

func fuzz(f *testing.F, d direction) {
	f.Add(d.encode(LittleEndian, strings.Repeat("aж語😀", 12)), uint16(500))
	f.Fuzz(func(t *testing.T, src []byte, room uint16) {
		d.check(t, LittleEndian, make([]byte, room), src)
		d.check(t, BigEndian, make([]byte, room), src)
	})
}

func FuzzFromUTF8(f *testing.F) { fuzz(f, fromUTF8) }
func FuzzToUTF8(f *testing.F)   { fuzz(f, toUTF8) }

package utf8strict_test

import (
	"encoding/binary"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/utf8strict"
)

// A finding is an error without its message.
type finding struct {
	Offset int64
	Err    error
}

// An outcome is all that a conversion shows to its caller.
type outcome struct {
	Output []byte
	Soft   []finding
	Hard   finding
}

func (o *outcome) noteSoft(e *utf8strict.Error) { o.Soft = append(o.Soft, finding{e.Offset, e.Err}) }

func (o *outcome) noteEnd(err error) {
	o.Hard = finding{Err: err}
	if e, ok := errors.AsType[*utf8strict.Error](err); ok {
		o.Hard = finding{e.Offset, e.Err}
	}
}

func expect(t testing.TB, name string, input []byte, want, got outcome) {
	if string(want.Output) != string(got.Output) || !slices.Equal(want.Soft, got.Soft) || want.Hard != got.Hard {
		t.Helper()
		t.Fatalf("%s of % .400X (-want +got):\n%s", name, input, cmp.Diff(want, got, cmpopts.EquateErrors(), cmpopts.EquateEmpty()))
	}
}

type appendRune func([]byte, rune) []byte

func appendUTF32(dst []byte, r rune) []byte { return binary.LittleEndian.AppendUint32(dst, uint32(r)) }

func utf32Of(runes []rune) (units []byte) {
	for _, r := range runes {
		units = appendUTF32(units, r)
	}
	return units
}

// accept judges a value that took the place of one of at least lowest.
func (o *outcome) accept(value, lowest uint32, at int, write appendRune) {
	var problem error
	switch {
	case value > 0x10FFFF:
		problem = utf8strict.ErrOutOfRange
	case 0xD800 <= value && value <= 0xDFFF:
		problem = utf8strict.ErrSurrogate
	case value < lowest:
		problem = utf8strict.ErrOverlong
	}
	if problem != nil {
		o.Soft, value = append(o.Soft, finding{int64(at), problem}), 0xFFFD
	}
	o.Output = write(o.Output, rune(value))
}

func (o *outcome) stop(at int, problem error) outcome {
	o.Hard = finding{int64(at), problem}
	return *o
}

// referenceFromUTF8 follows the specification a byte at a time.
func referenceFromUTF8(src []byte, write appendRune) outcome {
	o := outcome{Output: make([]byte, 0, 4*len(src))}
	for at := 0; at < len(src); {
		value, length, lowest := uint32(src[at]), 1, uint32(0)
		switch {
		case value >= 0xF8:
			return o.stop(at, utf8strict.ErrInvalidByte)
		case value >= 0xF0:
			value, length, lowest = value-0xF0, 4, 0x10000
		case value >= 0xE0:
			value, length, lowest = value-0xE0, 3, 0x800
		case value >= 0xC0:
			value, length, lowest = value-0xC0, 2, 0x80
		case value >= 0x80:
			return o.stop(at, utf8strict.ErrUnexpectedContinuation)
		}
		for i := at + 1; i < at+length; i++ {
			if i == len(src) {
				return o.stop(at, utf8strict.ErrTruncated)
			}
			if src[i] < 0x80 || src[i] > 0xBF {
				return o.stop(at, utf8strict.ErrMissingContinuation)
			}
			value = value*64 + uint32(src[i]-0x80)
		}
		o.accept(value, lowest, at, write)
		at += length
	}
	return o
}

func referenceFromUTF32(src []byte) (o outcome) {
	for at := 0; at < len(src); at += 4 {
		if at+4 > len(src) {
			return o.stop(at, utf8strict.ErrTruncated)
		}
		o.accept(binary.LittleEndian.Uint32(src[at:]), 0, at, utf8.AppendRune)
	}
	return o
}

// A conversion is one of the package's Transformers beside its reference.
type conversion struct {
	name      string
	fresh     func(...utf8strict.Option) transform.Transformer
	reference func(src []byte) outcome
	encode    func([]rune) []byte // makes valid input
	faults    []string
}

var (
	toUTF32 = conversion{
		"ToUTF32LE",
		func(opts ...utf8strict.Option) transform.Transformer { return utf8strict.ToUTF32LE(opts...) },
		func(src []byte) outcome { return referenceFromUTF8(src, appendUTF32) },
		utf8Of, utf8Faults,
	}
	validation = conversion{
		"NewValidator",
		func(opts ...utf8strict.Option) transform.Transformer { return utf8strict.NewValidator(opts...) },
		func(src []byte) outcome { return referenceFromUTF8(src, utf8.AppendRune) },
		utf8Of, utf8Faults,
	}
	fromUTF32 = conversion{
		"FromUTF32LE",
		func(opts ...utf8strict.Option) transform.Transformer { return utf8strict.FromUTF32LE(opts...) },
		referenceFromUTF32,
		utf32Of, utf32Faults,
	}
	conversions = []conversion{toUTF32, validation, fromUTF32}

	utf8Faults = []string{
		"\x80", "\xBF", "\xF8\x88\x80\x80", "\xFF", "\xC2", "\xE1", "\xE1\x80", "\xF1", "\xF1\x80", "\xF1\x80\x80",
		"\xC0\x80", "\xC1\xBF", "\xE0\x9F\xBF", "\xF0\x8F\xBF\xBF", "\xED\xA0\x80", "\xED\xBF\xBF",
		"\xF4\x90\x80\x80", "\xF5\x80\x80\x80", "\xF7\xBF\xBF\xBF",
	}
	utf32Faults = []string{
		"\x00\xD8\x00\x00", "\xFF\xDF\x00\x00", "\x00\x00\x11\x00", "\x41\x00\x00\x01", "\x41\x00\x00\x80", "\xFF\xFF\xFF\xFF", "\x41",
	}
)

func utf8Of(runes []rune) []byte { return []byte(string(runes)) }

// run converts src in one call.
func (c conversion) run(dst, src []byte) (o outcome) {
	nDst, _, err := c.fresh(utf8strict.OnSoftError(o.noteSoft)).Transform(dst, src, true)
	o.Output = dst[:nDst]
	o.noteEnd(err)
	return o
}

func (c conversion) check(t testing.TB, src []byte) {
	t.Helper()
	expect(t, c.name, src, c.reference(src), c.run(make([]byte, 4*len(src)+256), src))
}

// mixtures lists the lengths in UTF-8 that a text draws its characters from.
var mixtures = [][]int{
	{1}, {2}, {3}, {4}, {1, 2, 3, 4}, {1, 2, 2, 2, 2}, {1, 3, 3, 3}, {1, 2, 3},
	append(slices.Repeat([]int{1}, 60), 2, 3, 4), append(slices.Repeat([]int{1}, 300), 2, 2, 3),
}

// randomText returns count valid characters, often from the edges of their ranges.
func randomText(random *rand.Rand, lengths []int, count int) []rune {
	limits := []rune{0, 0x80, 0x800, 0x10000, 0x110000}
	text := make([]rune, count)
	for i := range text {
		length := lengths[random.IntN(len(lengths))]
		low, high := limits[length-1], limits[length]
		if length == 4 && random.IntN(4) > 0 {
			high = 0x20000 // plane 1 has a way of its own
		}
		r := []rune{low, high - 1, low + random.Int32N(high-low)}[min(random.IntN(8), 2)]
		if !utf8.ValidRune(r) {
			r = []rune{0xD7FF, 0xE000}[r&1]
		}
		text[i] = r
	}
	return text
}

// damagedText returns count characters with faults strewn among them.
func (c conversion) damagedText(random *rand.Rand, count int) (src []byte) {
	for count > 0 {
		n := 1 + random.IntN(min(count, 200))
		src = append(src, c.encode(randomText(random, mixtures[random.IntN(len(mixtures))], n))...)
		count -= n
		fault := []byte(c.faults[random.IntN(len(c.faults))])
		if count == 0 || c.reference(fault).Hard.Err == nil { // a hard one would hide the rest
			src = append(src, fault...)
		}
	}
	return src
}

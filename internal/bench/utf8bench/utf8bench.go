// Package utf8bench measures utf8strict and utf16strict beside x/text and the standard library.
package utf8bench

import (
	"bytes"
	"flag"
	"fmt"
	"log"
	"regexp"
	"slices"
	"time"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/bench/measure"
	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/utf8strict"
	"github.com/transcodec/transcodec/utf8strict/utf16strict"
)

var rows = flag.String("utf.rows", "", "time only the rows of the utf8strict suite whose work and text match this `regexp`")

// Run prints the suite's tables.
func Run() {
	// There are some 900 races, on inputs that take microseconds.
	defer func(budget time.Duration) { measure.Budget = budget }(measure.Budget)
	measure.Budget /= 6

	whole, names, short := []set{wholeTexts()}, names(), shortStrings()
	b := bench{dst: make([]byte, 4<<20)}
	b.utf8Table(whole, names, short)
	b.utf16Table(whole, names, short)
}

// A bench holds the output buffer that all contenders share.
type bench struct{ dst []byte }

func (b bench) utf8Table(whole, names, short []set) {
	table("utf8strict")
	compare("`Validate`, `utf8.Valid`", slices.Concat(whole, names, short),
		func(in, out *text) { out.valid = utf8.Valid(in.utf8) },
		func(in, out *text) { out.valid = utf8strict.Validate(in.utf8) == nil })
	validator := utf8strict.NewValidator()
	compare("`Validator`, `encoding.UTF8Validator`", whole,
		func(in, out *text) { out.utf8 = b.transform(encoding.UTF8Validator, in.utf8) },
		func(in, out *text) { out.utf8 = b.transform(validator, in.utf8) })
	repairer := utf8strict.NewValidator(utf8strict.Replace())
	compare("with `Replace`, `bytes.ToValidUTF8`", damagedTexts(),
		func(in, out *text) { out.valid = len(bytes.ToValidUTF8(in.damaged, []byte("\uFFFD"))) > 0 }, // which merges faults
		func(in, out *text) { out.utf8 = b.transform(repairer, in.damaged) })

	peer := utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	peerTo, peerFrom, to, from := peer.NewEncoder().Transformer, peer.NewDecoder().Transformer, utf8strict.ToUTF32LE(), utf8strict.FromUTF32LE()
	compare("`ToUTF32LE`, x/text", whole,
		func(in, out *text) { out.utf32 = b.transform(peerTo, in.utf8) },
		func(in, out *text) { out.utf32 = b.transform(to, in.utf8) })
	compare("`FromUTF32LE`, x/text", whole,
		func(in, out *text) { out.utf8 = b.transform(peerFrom, in.utf32) },
		func(in, out *text) { out.utf8 = b.transform(from, in.utf32) })
	compare("`AppendUTF32LE` to nil, `[]rune(s)`", slices.Concat(names[:1], short),
		func(in, out *text) { out.runes = []rune(in.str) },
		func(in, out *text) { out.utf32 = must(utf8strict.AppendUTF32LE(nil, in.utf8)) })
	compare("`AppendUTF8` to nil, `string(runes)`", slices.Concat(names[:1], short),
		func(in, out *text) { out.str = string(in.runes) },
		func(in, out *text) { out.utf8 = must(utf8strict.AppendUTF8(nil, in.utf32)) })
}

func (b bench) utf16Table(whole, names, short []set) {
	table("utf16strict")
	little, big := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	fromLittle, toLittle := little.NewDecoder().Transformer, little.NewEncoder().Transformer
	fromBig, toBig, bigEndian := big.NewDecoder().Transformer, big.NewEncoder().Transformer, utf16strict.BigEndian()
	all, few := slices.Concat(whole, names, short), slices.Concat(whole, short[1:2])

	compare("`AppendDecode`, x/text", all,
		func(in, out *text) { out.utf8 = b.transform(fromLittle, in.utf16LE) },
		func(in, out *text) { out.utf8 = must(utf16strict.AppendDecode(b.dst[:0], in.utf16LE)) })
	compare("`AppendDecode`, big-endian", few,
		func(in, out *text) { out.utf8 = b.transform(fromBig, in.utf16BE) },
		func(in, out *text) { out.utf8 = must(utf16strict.AppendDecode(b.dst[:0], in.utf16BE, bigEndian)) })
	compare("`AppendEncode`, x/text", all,
		func(in, out *text) { out.utf16LE = b.transform(toLittle, in.utf8) },
		func(in, out *text) { out.utf16LE = must(utf16strict.AppendEncode(b.dst[:0], in.utf8)) })
	compare("`AppendEncode`, big-endian", few,
		func(in, out *text) { out.utf16BE = b.transform(toBig, in.utf8) },
		func(in, out *text) { out.utf16BE = must(utf16strict.AppendEncode(b.dst[:0], in.utf8, bigEndian)) })
	compare("`AppendEncode` with `Replace`, x/text", damagedTexts(),
		func(in, out *text) { out.valid = len(b.transform(toLittle, in.damaged)) > 0 }, // which replaces each byte
		func(in, out *text) {
			out.utf16LE = must(utf16strict.AppendEncode(b.dst[:0], in.damaged, utf16strict.Replace()))
		})
	decoder := utf16strict.NewDecoder()
	compare("`Decoder`, x/text", short[1:2],
		func(in, out *text) { out.utf8 = b.transform(fromLittle, in.utf16LE) },
		func(in, out *text) { out.utf8 = b.transform(decoder, in.utf16LE) })
	compare("`DecodeUnits`, `string(utf16.Decode(u))`", slices.Concat(whole, short),
		func(in, out *text) { out.str = string(utf16.Decode(in.units)) },
		func(in, out *text) { out.str = must(utf16strict.DecodeUnits(in.units)) })
	compare("`AppendUnits` to nil, `utf16.Encode([]rune(s))`", slices.Concat(whole, short),
		func(in, out *text) { out.units = utf16.Encode([]rune(in.str)) },
		func(in, out *text) { out.units = must(utf16strict.AppendUnits(nil, in.str)) })
}

// transform converts src in one call, as a stream of its own.
func (b bench) transform(t transform.Transformer, src []byte) []byte {
	t.Reset()
	nDst, _, err := t.Transform(b.dst, src, true)
	return must(b.dst[:nDst], err)
}

func table(name string) {
	columns := []string{"Work, and peer", "Text", "Peer"}
	for _, level := range simd.Levels() {
		columns = append(columns, level.String())
	}
	measure.Table(name+" as a multiple of its peer's speed: the mean, and the least", columns...)
}

// A contender converts one form of in, and sets a form of out.
type contender func(in, out *text)

// checked returns a function that converts all of s, once that has given the right results.
func (convert contender) checked(level simd.Level, s sample) func() {
	out := new(text)
	measure.AtLevel(level, func() {
		for _, in := range s.texts {
			*out = text{}
			convert(in, out)
			if !out.isFormOf(in) {
				log.Fatalf("utf8bench: wrong result for %s at level %v", s.name, level)
			}
			for _, result := range [][]byte{out.utf8, out.utf16LE, out.utf16BE, out.utf32} {
				clear(result) // so that the next contender cannot pass on this one's work
			}
		}
	})()
	return measure.AtLevel(level, func() {
		for _, in := range s.texts {
			convert(in, out)
		}
	})
}

// compare prints a row for each set.
func compare(work string, sets []set, peer, ours contender) {
	title := work
	for _, set := range sets {
		if !regexp.MustCompile(*rows).MatchString(work + " " + set.name) {
			continue
		}
		var results []result
		for _, s := range set.samples {
			results = append(results, race(s, peer, ours))
			if measure.Verbose {
				row("", s.name, results[len(results)-1:])
			}
		}
		row(title, set.name, results)
		title = ""
	}
}

// A result is the peer's time for a byte of UTF-8, and each level's gain over that.
type result struct {
	peer  float64
	gains []float64
}

func race(s sample, peer, ours contender) result {
	runs := []func(){peer.checked(simd.Portable, s)}
	for _, level := range simd.Levels() {
		runs = append(runs, ours.checked(level, s))
	}
	seconds, size := measure.Race(runs...), 0
	for _, t := range s.texts {
		size += len(t.damaged)
	}
	r := result{peer: seconds[0] / float64(size)}
	for _, own := range seconds[1:] {
		r.gains = append(r.gains, seconds[0]/own)
	}
	return r
}

func row(work, text string, results []result) {
	column := func(pick func(result) float64) (values []float64) {
		for _, r := range results {
			values = append(values, pick(r))
		}
		return values
	}
	cells := []string{work, text, measure.Rate(1, measure.GeoMean(column(func(r result) float64 { return r.peer })))}
	for level := range simd.Levels() {
		gains := column(func(r result) float64 { return r.gains[level] })
		cell := fmt.Sprintf("%.1f", measure.GeoMean(gains))
		if len(gains) > 1 {
			cell += fmt.Sprintf(" (%.1f)", slices.Min(gains))
		}
		cells = append(cells, cell)
	}
	measure.Row(cells...)
}

// Package utf8bench measures utf8strict beside x/text and the standard library.
package utf8bench

import (
	"bytes"
	"fmt"
	"log"
	"slices"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/bench/measure"
	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/utf8strict"
)

var peerUTF32 = utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)

// A sample is one text in both forms.
type sample struct {
	name        string
	utf8, utf32 []byte
}

func newSample(name string, text []byte) sample {
	units, err := peerUTF32.NewEncoder().Bytes(text)
	measure.Must(err)
	return sample{name, text, units}
}

func load(set string) (samples []sample) {
	for _, file := range measure.Corpus(set) {
		samples = append(samples, newSample(file.Name, file.Data))
	}
	return samples
}

// asciiShare returns the fraction of the text's bytes that are ASCII.
func (s sample) asciiShare() float64 {
	count := 0
	for _, b := range s.utf8 {
		if b < utf8.RuneSelf {
			count++
		}
	}
	return float64(count) / float64(len(s.utf8))
}

func keep(samples []sample, wanted func(sample) bool) []sample {
	return slices.DeleteFunc(slices.Clone(samples), func(s sample) bool { return !wanted(s) })
}

// Run prints the suite's tables.
func Run() {
	udhr, web := load("udhr"), load("web")
	all := slices.Concat(udhr, web)
	ascii := keep(all, func(s sample) bool { return s.asciiShare() == 1 })
	nonASCII := keep(all, func(s sample) bool { return s.asciiShare() < 0.5 })

	table("ToUTF32LE, as a multiple of x/text's UTF-32LE encoder")
	widen := func(s sample) (peer, ours func()) {
		return direct(peerUTF32.NewEncoder(), s.utf8, s.utf32), direct(utf8strict.ToUTF32LE(), s.utf8, s.utf32)
	}
	compare("udhr", udhr, widen, "2.5, 5, 10")
	compare("web", web, widen, "2.5, 5, 10")
	compare("pure ASCII", ascii, widen, "AVX-512: 25")

	table("The rest of utf8strict, over udhr and web, as a multiple of its peer")
	compare("FromUTF32LE: x/text's decoder", all, func(s sample) (peer, ours func()) {
		return direct(peerUTF32.NewDecoder(), s.utf32, s.utf8), direct(utf8strict.FromUTF32LE(), s.utf32, s.utf8)
	}, "none")
	compare("Validator: encoding.UTF8Validator", all, func(s sample) (peer, ours func()) {
		return direct(encoding.UTF8Validator, s.utf8, s.utf8), direct(utf8strict.NewValidator(), s.utf8, s.utf8)
	}, "none")
	compare("Validator.Span: utf8.Valid", all, spans, "none")
	compare("ToUTF32LE, a soft error each KB: x/text's encoder", udhr, withSoftErrors, "none")

	readerShare(nonASCII)
	allocations(all[0])
}

func table(title string) {
	columns := []string{"Text", "Peer"}
	for _, level := range simd.Levels() {
		columns = append(columns, level.String())
	}
	measure.Table(title, append(columns, "Targets")...)
}

// checked returns run, once it has given want at every level.
func checked(want []byte, run func() []byte) func() {
	for _, level := range simd.Levels() {
		measure.AtLevel(level, func() {
			if !bytes.Equal(run(), want) {
				log.Fatalf("utf8bench: wrong output at level %v", level)
			}
		})()
	}
	return func() { run() }
}

// direct converts src in one call.
func direct(t transform.Transformer, src, want []byte) func() {
	dst := make([]byte, len(want))
	return checked(want, func() []byte {
		t.Reset()
		nDst, _, err := t.Transform(dst, src, true)
		measure.Must(err)
		return dst[:nDst]
	})
}

func spans(s sample) (peer, ours func()) {
	v := utf8strict.NewValidator()
	peer = func() {
		if !utf8.Valid(s.utf8) {
			log.Fatalf("utf8bench: %s is not valid", s.name)
		}
	}
	return peer, func() {
		_, err := v.Span(s.utf8, true)
		measure.Must(err)
	}
}

// withSoftErrors strews overlong forms in the text. The peer replaces each of
// their two bytes.
func withSoftErrors(s sample) (peer, ours func()) {
	var pieces [][]byte
	for rest := s.utf8; len(rest) > 0; {
		end := min(1000, len(rest))
		for end < len(rest) && !utf8.RuneStart(rest[end]) {
			end++
		}
		pieces, rest = append(pieces, rest[:end]), rest[end:]
	}
	replaced := func(with string) []byte { return newSample(s.name, bytes.Join(pieces, []byte(with))).utf32 }
	src := bytes.Join(pieces, []byte("\xC0\xA0"))
	return direct(peerUTF32.NewEncoder(), src, replaced("\uFFFD\uFFFD")), direct(utf8strict.ToUTF32LE(), src, replaced("\uFFFD"))
}

// compare prints a row of geometric means. Speeds count bytes of UTF-8.
func compare(name string, samples []sample, contenders func(sample) (peer, ours func()), targets string) {
	speeds := make([][]float64, 1+len(simd.Levels()))
	for _, s := range samples {
		peer, ours := contenders(s)
		runs := []func(){peer}
		for _, level := range simd.Levels() {
			runs = append(runs, measure.AtLevel(level, ours))
		}
		var own [][]float64
		for i, seconds := range measure.Race(runs...) {
			speed := float64(len(s.utf8)) / seconds
			speeds[i], own = append(speeds[i], speed), append(own, []float64{speed})
		}
		if measure.Verbose {
			speedRow(s.name, own, "")
		}
	}
	speedRow(name, speeds, targets)
}

// speedRow takes the peer's speeds, and then each level's.
func speedRow(name string, speeds [][]float64, targets string) {
	peer := measure.GeoMean(speeds[0])
	cells := []string{name, measure.Rate(1, 1/peer)}
	for _, level := range speeds[1:] {
		speed := measure.GeoMean(level)
		cells = append(cells, fmt.Sprintf("%s (%s)", measure.Times(speed/peer), measure.Rate(1, 1/speed)))
	}
	measure.Row(append(cells, targets)...)
}

func allocations(s sample) {
	measure.Table("Allocations in utf8strict, for each pass over a text", "Use", "Allocations", "Target")
	row := func(name string, run func()) { measure.Row(name, fmt.Sprint(testing.AllocsPerRun(100, run)), "0") }
	row("ToUTF32LE under a Reader", streamed(utf8strict.ToUTF32LE(), s.utf8, s.utf32))
	row("FromUTF32LE under a Reader", streamed(utf8strict.FromUTF32LE(), s.utf32, s.utf8))
	row("Validator under a Reader", streamed(utf8strict.NewValidator(), s.utf8, s.utf8))
	room := make([]byte, 0, len(s.utf32))
	row("AppendUTF32LE with room", checked(s.utf32, func() []byte {
		units, err := utf8strict.AppendUTF32LE(room, s.utf8)
		measure.Must(err)
		return units
	}))
}

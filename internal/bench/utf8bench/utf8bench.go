// Package utf8bench measures utf8strict beside x/text and the standard library.
package utf8bench

import (
	"bytes"
	"fmt"
	"log"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/bench/measure"
	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/utf8strict"
)

// A match makes the two contenders for a text.
type match func(sample) (peer, ours func())

// Run prints the suite's tables.
func Run() {
	columns := []string{"Work", "Text", "Peer"}
	for _, level := range simd.Levels() {
		columns = append(columns, level.String())
	}
	measure.Table("utf8strict as a multiple of its peer's speed: the mean, and the least", columns...)
	texts, scripts := sets(), otherScripts()
	compare("`ToUTF32LE`, x/text's encoder", toUTF32, texts...)
	compare("the same, a soft error each KB", withSoftErrors(1000), scripts)
	compare("the same, one each 10 bytes", withSoftErrors(10), scripts)
	compare("the same, in calls of 20 bytes", inShortCalls, scripts)
	compare("`FromUTF32LE`, x/text's decoder", fromUTF32, texts...)
	compare("`Validator`, `encoding.UTF8Validator`", validator, texts...)
	compare("`Validator.Span`, `utf8.Valid`", span, texts...)
	readerShare(scripts.samples)
}

func toUTF32(s sample) (peer, ours func()) {
	dst := make([]byte, len(s.utf32))
	return direct(peerUTF32.NewEncoder(), dst, s.utf32, s.utf8), direct(utf8strict.ToUTF32LE(), dst, s.utf32, s.utf8)
}

func fromUTF32(s sample) (peer, ours func()) {
	dst := make([]byte, len(s.utf8))
	return direct(peerUTF32.NewDecoder(), dst, s.utf8, s.utf32), direct(utf8strict.FromUTF32LE(), dst, s.utf8, s.utf32)
}

func validator(s sample) (peer, ours func()) {
	dst := make([]byte, len(s.utf8))
	return direct(encoding.UTF8Validator, dst, s.utf8, s.utf8), direct(utf8strict.NewValidator(), dst, s.utf8, s.utf8)
}

func span(s sample) (peer, ours func()) {
	v := utf8strict.NewValidator()
	peer = func() {
		if !utf8.Valid(s.utf8) {
			log.Fatalf("utf8bench: %s is not valid", s.name)
		}
	}
	return peer, checked(s.utf8, func() []byte {
		n, err := v.Span(s.utf8, true)
		measure.Must(err)
		return s.utf8[:n]
	})
}

// withSoftErrors strews overlong forms in the text. The peer replaces each of
// their two bytes.
func withSoftErrors(every int) match {
	return func(s sample) (peer, ours func()) {
		src := strewn(s.utf8, every, "\xC0\xA0")
		peers := newSample(s.name, strewn(s.utf8, every, "\uFFFD\uFFFD")).utf32
		own := newSample(s.name, strewn(s.utf8, every, "\uFFFD")).utf32
		dst := make([]byte, len(peers))
		return direct(peerUTF32.NewEncoder(), dst, peers, src), direct(utf8strict.ToUTF32LE(), dst, own, src)
	}
}

func inShortCalls(s sample) (peer, ours func()) {
	dst, inputs := make([]byte, len(s.utf32)), pieces(s.utf8, 20)
	return direct(peerUTF32.NewEncoder(), dst, s.utf32, inputs...), direct(utf8strict.ToUTF32LE(), dst, s.utf32, inputs...)
}

// direct converts each input in one call, as a stream of its own.
func direct(t transform.Transformer, dst, want []byte, inputs ...[]byte) func() {
	return checked(want, func() []byte {
		n := 0
		for _, src := range inputs {
			t.Reset()
			nDst, _, err := t.Transform(dst[n:], src, true)
			measure.Must(err)
			n += nDst
		}
		return dst[:n]
	})
}

// checked returns run, once it has given want at every level.
func checked(want []byte, run func() []byte) func() {
	for _, level := range simd.Levels() {
		measure.AtLevel(level, func() {
			got := run()
			if !bytes.Equal(got, want) {
				log.Fatalf("utf8bench: wrong output at level %v", level)
			}
			if &got[0] != &want[0] {
				clear(got) // so that the next contender cannot pass on this one's work
			}
		})()
	}
	return func() { run() }
}

// compare prints a row for each set. Speeds count bytes of UTF-8.
func compare(work string, contenders match, sets ...set) {
	for _, set := range sets {
		var results []result
		for _, s := range set.samples {
			results = append(results, race(s, contenders))
			if measure.Verbose {
				row("", s.name, results[len(results)-1:])
			}
		}
		row(work, set.name, results)
		work = ""
	}
}

// A result is the peer's time for a byte, and each level's gain over that.
type result struct {
	peer  float64
	gains []float64
}

func race(s sample, contenders match) result {
	peer, ours := contenders(s)
	runs := []func(){peer}
	for _, level := range simd.Levels() {
		runs = append(runs, measure.AtLevel(level, ours))
	}
	seconds := measure.Race(runs...)
	r := result{peer: seconds[0] / float64(len(s.utf8))}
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

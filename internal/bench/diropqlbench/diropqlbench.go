// Package diropqlbench measures the diropql interpreter beside the reference interpreter.
package diropqlbench

import (
	"bytes"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/diropql"
	"github.com/transcodec/transcodec/internal/bench/measure"
	"github.com/transcodec/transcodec/internal/test/reference"
)

// Run prints the suite's tables.
func Run() {
	text := measure.Prose(1e6)
	summary(text)
	speed(text)
	memory(text)
}

// summary has one program of each kind.
func summary(text []byte) {
	table("diropql interpreter, times as fast as one that runs a command at a time")
	race("26 commands that print HI", []byte("iiiiiiiipriiiiiiiiildqroio"))
	race("The encoder's, for 30 bytes", encode(text[:30]))
	race("The encoder's, for 1 MB of English", encode(text))
	race("A multiplication for each of 100 KB", reference.LoopEach(text[:1e5]))
	race("Long multiplication, 150 digits by 150", reference.LongMultiplication(digits(text[:150]), digits(text[150:300])))
	race("Mandelbrot set, 11 by 9 points", reference.Mandelbrot(8, 20))
	race("One loop of 4 MB that turns twice", []byte("iipd"+strings.Repeat("rirpqldl", 5e5)+"q"))
}

func table(title string) {
	measure.Table(title, "Program", "Commands run", "Ours, clamping", "Clamping", "Wrapping", "Failing")
}

func speed(text []byte) {
	table("diropql interpreter, on other programs")
	_, thisFile, _, _ := runtime.Caller(0)
	shapes, err := os.ReadFile(filepath.Join(thisFile, "../../../../diropql/testdata/diropql-shapes.tsv"))
	measure.Must(err)
	for line := range strings.Lines(string(shapes)) {
		if name, program, ok := strings.Cut(line, "\t"); ok {
			race("Shape `"+name+"`", []byte(strings.Replace(program, strings.Repeat("i", 250), "ii", 1)))
		}
	}
	race("Towers of Hanoi, 12 disks", reference.Hanoi(12))
	race("Sieve up to 254", reference.Sieve(254))
	race("7 nested counters of 7", reference.NestedCounters(7, 7))
	race("The encoder's, for Chinese", encode(bytes.Repeat(measure.Language("cmn_hans").Text, 20)))
	race("One cell, for 300 KB of English", reference.OneCell(text[:3e5]))
}

func digits(text []byte) string {
	return strings.Map(func(r rune) rune { return '0' + r%10 }, string(text))
}

func encode(text []byte) []byte {
	program, err := diropql.AppendEncode(nil, text)
	measure.Must(err)
	return program
}

func race(name string, program []byte) {
	limits := reference.Limits{Steps: 1 << 32, Output: 64 << 20}
	want, steps, err := reference.Run(nil, program, diropql.Fail, limits)
	measure.Must(err)
	room := make([]byte, 0, len(want)+1)
	check := func(got []byte, err error) {
		measure.Must(err)
		if !bytes.Equal(got, want) {
			log.Fatalf("%s: the interpreters disagree", name)
		}
	}
	// No program here overflows, so the reference does the same in every mode.
	contenders := []func(){func() {
		got, _, err := reference.Run(room, program, diropql.Clamp, limits)
		check(got, err)
	}}
	for _, mode := range []diropql.Overflow{diropql.Clamp, diropql.Wrap, diropql.Fail} {
		contenders = append(contenders, func() { check(diropql.AppendDecode(room, program, diropql.OnOverflow(mode))) })
	}
	seconds := measure.Race(contenders...)
	cells := []string{name, strconv.FormatInt(steps, 10), fmt.Sprintf("%.3g ms", seconds[1]*1e3)}
	for _, ours := range seconds[1:] {
		cells = append(cells, fmt.Sprintf("%.1f×", seconds[0]/ours))
	}
	measure.Row(cells...)
}

// memory pipes copies of a piece of code through a Writer, on their own and as the
// body of a loop that turns once.
func memory(text []byte) {
	measure.Table("diropql interpreter, all memory allocated",
		"Code", "10 MB outside loops", "100 MB outside loops", "30 MB in one loop, over its source")
	const size = 1_000_000
	for _, p := range []struct {
		name string
		code []byte
	}{
		{"The encoder's", fitted(encode(text[:size/12]), size)},
		{"One repeated letter", bytes.Repeat([]byte("i"), size)},
		{"No letter twice in a row", bytes.Repeat([]byte("idod"), size/4)},
		{"Commands between spaces", bytes.Repeat([]byte("o i "), size/4)},
	} {
		allocated := func(before string, copies int, after string) float64 {
			return float64(measure.PeakHeap(func() {
				w := transform.NewWriter(io.Discard, diropql.NewInterpreter())
				for _, piece := range slices.Concat([][]byte{[]byte(before)}, slices.Repeat([][]byte{p.code}, copies), [][]byte{[]byte(after)}) {
					_, err := w.Write(piece)
					measure.Must(err)
				}
				measure.Must(w.Close())
			}))
		}
		measure.Row(p.name, kilobytes(allocated("", 10, "")), kilobytes(allocated("", 100, "")),
			measure.Times(allocated("ipd", 30, "pdqq")/(30*size)))
	}
}

// fitted makes one of the encoder's programs leave all as it found it, and pads it to size.
func fitted(program []byte, size int) []byte {
	program = append(program, strings.Repeat("l", 128)+strings.Repeat("pdqr", 257)+strings.Repeat("l", 257)...)
	return append(program, strings.Repeat(" ", size-len(program))...)
}

func kilobytes(n float64) string { return fmt.Sprintf("%.0f KB", n/1e3) }

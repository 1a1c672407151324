// Package diropqlbench measures the diropql interpreter beside a plain one.
package diropqlbench

import (
	"bytes"
	"fmt"
	"io"
	"log"
	"strings"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/diropql"
	"github.com/transcodec/transcodec/internal/bench/measure"
	"github.com/transcodec/transcodec/internal/test/plain"
)

// Run prints the suite's tables.
func Run() {
	text := measure.Prose(1e6)
	speed(text)
	streaming(text)
}

func speed(text []byte) {
	measure.Table("diropql interpreter, with the default limits", "Program", "Cells", "Commands run", "Plain", "Ours", "Ratio", "Target")
	for _, p := range []struct {
		name    string
		program []byte
	}{
		{"sieve up to 255", plain.Sieve(255)},
		{"long multiplication, 150 by 150 digits", plain.LongMultiplication(digits(text[:150]), digits(text[150:300]))},
		{"4 nested counters of 30", plain.NestedCounters(4, 30)},
		{"7 nested counters of 7", plain.NestedCounters(7, 7)},
	} {
		race(p.name, p.program, diropql.Clamp, "5×")
		race(p.name, p.program, diropql.Wrap, "5×")
	}
	race("our encoder's, for 1 MB of English", encode(text), diropql.Clamp, "3×")
	race("our encoder's, for Chinese in UTF-8", encode(measure.Data("corpus/web/mars-chinese.utf8.txt")), diropql.Clamp, "3×")
	race("one cell, for 300 KB of English", plain.OneCell(text[:3e5]), diropql.Clamp, "")
}

func digits(text []byte) string {
	return strings.Map(func(r rune) rune { return '0' + r%10 }, string(text))
}

func encode(text []byte) []byte {
	program, _, err := transform.Bytes(diropql.NewEncoder(), text)
	measure.Must(err)
	return program
}

func race(name string, program []byte, mode diropql.Overflow, target string) {
	limits := plain.Limits{Steps: 1 << 32, Output: 64 << 20}
	want, steps, err := plain.Run(nil, program, mode, limits)
	measure.Must(err)
	got := make([]byte, 0, len(want)+1)
	ours := func() {
		got, _, err = transform.Append(diropql.NewInterpreter(diropql.OnOverflow(mode)), got[:0], program)
		measure.Must(err)
	}
	if ours(); !bytes.Equal(got, want) {
		log.Fatalf("%s: the interpreters disagree", name)
	}
	seconds := measure.Race(ours, func() {
		want, _, err = plain.Run(want[:0], program, mode, limits)
		measure.Must(err)
	})
	cells := map[diropql.Overflow]string{diropql.Clamp: "clamp", diropql.Wrap: "wrap"}[mode]
	measure.Row(name, cells, fmt.Sprintf("%.1f M", float64(steps)/1e6),
		milliseconds(seconds[1]), milliseconds(seconds[0]), measure.Times(seconds[1]/seconds[0]), target)
}

func milliseconds(seconds float64) string { return fmt.Sprintf("%.2f ms", seconds*1e3) }

// streaming pipes copies of a program through a Writer.
func streaming(text []byte) {
	measure.Table("diropql interpreter in a stream (targets: the same heap, and at most 15× the time)",
		"Program", "Heap for 10 MB", "Heap for 1 GB", "Time, 100 MB over 10 MB")
	const size = 1_000_000
	for _, p := range []struct {
		name string
		code []byte
	}{
		{"our encoder's", fitted(encode(text[:size/12]), size)},
		{"one repeated letter", bytes.Repeat([]byte("i"), size)},
		{"a period of two", bytes.Repeat([]byte("io"), size/2)},
		{"a Fibonacci string", plain.Fibonacci(size)},
	} {
		pipe := func(copies int) func() {
			return func() {
				w := transform.NewWriter(io.Discard, diropql.NewInterpreter())
				for range copies {
					_, err := w.Write(p.code)
					measure.Must(err)
				}
				measure.Must(w.Close())
			}
		}
		seconds := measure.Race(pipe(10), pipe(100))
		measure.Row(p.name, kilobytes(measure.PeakHeap(pipe(10))), kilobytes(measure.PeakHeap(pipe(1000))), measure.Times(seconds[1]/seconds[0]))
	}
}

// fitted makes one of the encoder's programs leave all as it found it, and pads it to size.
func fitted(program []byte, size int) []byte {
	program = append(program, strings.Repeat("l", 128)+strings.Repeat("pdqr", 257)+strings.Repeat("l", 257)...)
	return append(program, strings.Repeat(" ", size-len(program))...)
}

func kilobytes(n uint64) string { return fmt.Sprintf("%.0f KB", float64(n)/1e3) }

// Package armbench models the NEON kernels beside portable Go, on any machine.
//
// Emulation gives no timings, but it does tell which instructions a real call
// executes. Those are traced under qemu-aarch64 and given to llvm-mca, which
// schedules them on its model of a core. The model predicts every branch and
// always hits the cache, so its figures are estimates, not measurements.
package armbench

import (
	"bytes"
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/bench/measure"
)

var (
	jobs      = flag.String("arm.jobs", "", "model only the jobs that match this `regexp`")
	languages = flag.String("arm.languages", "rus,arb,hin,cmn_hans,jpn,kor", "model the texts with these `codes`")
	size      = flag.Int("arm.size", 2048, "model this many `bytes` of each text")
)

var cpus = []string{"neoverse-n2", "apple-m1"}

// Run prints the table.
func Run() {
	dir, err := os.MkdirTemp("", "armbench")
	measure.Must(err)
	defer func() { measure.Must(os.RemoveAll(dir)) }()
	probe := buildProbe(dir)

	type cell struct{ job, cpu string }
	var names []string
	gains := make(map[cell][]float64)
	codes := strings.Split(*languages, ",")
	for _, code := range codes {
		text := excerpt(measure.Language(code).Text)
		var traces []trace
		names, traces = probe.run(*jobs, text)
		for i, job := range names {
			for _, cpu := range cpus {
				portable, neon := traces[2*i].cycles(cpu), traces[2*i+1].cycles(cpu)
				gains[cell{job, cpu}] = append(gains[cell{job, cpu}], portable/neon)
				if measure.Verbose {
					fmt.Printf("%s, %s, %s: portable %.0f cycles, NEON %.0f in %d instructions\n",
						job, code, cpu, portable, neon, bytes.Count(traces[2*i+1], []byte("\n")))
				}
			}
		}
	}

	measure.Table(fmt.Sprintf("NEON over portable Go, modelled on %d bytes: the mean, and the least", *size), append([]string{"Work"}, cpus...)...)
	for _, job := range names {
		row := []string{job}
		for _, cpu := range cpus {
			all := gains[cell{job, cpu}]
			least := slices.Min(all)
			row = append(row, fmt.Sprintf("%s (%s, %s)", measure.Times(measure.GeoMean(all)), measure.Times(least), codes[slices.Index(all, least)]))
		}
		measure.Row(row...)
	}
}

// excerpt returns whole characters from the second half of text, past its title.
func excerpt(text []byte) []byte {
	start := len(text) / 2
	start += bytes.IndexByte(text[start:], '\n') + 1
	end := min(start+*size, len(text))
	for end < len(text) && !utf8.RuneStart(text[end]) {
		end--
	}
	return text[start:end]
}

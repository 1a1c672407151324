// Package scsubench sets package scsu beside ICU and github.com/dop251/scsu.
package scsubench

import (
	"bytes"
	"fmt"
	"log"
	"slices"

	dop251 "github.com/dop251/scsu"

	"github.com/transcodec/transcodec/internal/bench/measure"
	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/scsu"
)

// A workload is a set of files, each cut into strings that are converted alone.
type workload struct {
	name  string
	files []measure.File
	cut   func([]byte) [][]byte
}

func whole(data []byte) [][]byte { return [][]byte{data} }

func lines(data []byte) [][]byte {
	return bytes.FieldsFunc(data, func(r rune) bool { return r == '\n' })
}

// Run prints the sizes and the speeds.
func Run() {
	udhr, web := measure.Corpus("udhr"), measure.Corpus("web")
	workloads := []workload{{"udhr", udhr, whole}, {"web", web, whole}, {"udhr, by line", udhr, lines}, {"web, by line", web, lines}}
	reportSizes(workloads)
	reportSpeed("SCSU decoding, as multiples of ICU's speed", workloads, decoders)
	reportSpeed("SCSU encoding, as multiples of ICU's speed", workloads, encoders)
}

// A contender converts all the strings of a file, and returns the results joined.
type contender struct {
	name string
	run  func() []byte
}

func roomFor(texts [][]byte) []byte {
	return make([]byte, scsu.MaxEncodedLen(len(bytes.Join(texts, nil))))
}

// each returns a contender's run function for an append-style call.
func each(room []byte, inputs [][]byte, convert func(dst, src []byte, opts ...scsu.Option) ([]byte, error), opts ...scsu.Option) func() []byte {
	return func() []byte {
		out, err := room[:0], error(nil)
		for _, input := range inputs {
			out, err = convert(out, input, opts...)
			measure.Must(err)
		}
		return out
	}
}

func atEachLevel(run func() []byte) (contenders []contender) {
	for _, level := range slices.Backward(simd.Levels()) {
		contenders = append(contenders, contender{level.String(), func() []byte {
			defer simd.Use(level)()
			return run()
		}})
	}
	return contenders
}

// encoders lists ICU first.
func encoders(texts [][]byte) []contender {
	room, joined := roomFor(texts), batchOf(texts)
	var strings []string
	for _, text := range texts {
		strings = append(strings, string(text))
		for _, opts := range [][]scsu.Option{nil, {scsu.Smallest()}} {
			encoded, err := scsu.AppendEncode(nil, text, opts...)
			measure.Must(err)
			if !bytes.Equal(icuDecode(room, batchOf(whole(encoded))), text) {
				log.Fatal("ICU does not read the text back")
			}
		}
	}
	var peer dop251.Encoder
	return slices.Concat(
		[]contender{{"ICU", func() []byte { return icuEncode(room, joined) }}},
		atEachLevel(each(room, texts, scsu.AppendEncode)),
		[]contender{
			{"`Smallest()`", each(room, texts, scsu.AppendEncode, scsu.Smallest())},
			{"dop251", func() []byte {
				out, err := room[:0], error(nil)
				for _, text := range strings {
					out, err = peer.Encode(dop251.StringRuneSource(text), out)
					measure.Must(err)
				}
				return out
			}},
		})
}

// decoders lists ICU first. All read the default encoder's output.
func decoders(texts [][]byte) []contender {
	room := roomFor(texts)
	var streams [][]byte
	for _, text := range texts {
		encoded, err := scsu.AppendEncode(nil, text)
		measure.Must(err)
		streams = append(streams, encoded)
	}
	joined := batchOf(streams)
	contenders := slices.Concat(
		[]contender{{"ICU", func() []byte { return icuDecode(room, joined) }}},
		atEachLevel(each(room, streams, scsu.AppendDecode)),
		[]contender{{"dop251", each(room, streams, func(dst, src []byte, _ ...scsu.Option) ([]byte, error) {
			text, err := dop251.Decode(src)
			return append(dst, text...), err
		})}})
	for _, c := range contenders {
		if !bytes.Equal(c.run(), bytes.Join(texts, nil)) {
			log.Fatalf("%s decodes wrongly", c.name)
		}
	}
	return contenders
}

func reportSizes(workloads []workload) {
	measure.Table("SCSU sizes, in bytes", "Text", "UTF-8", "ICU", "dop251", "Default", "`Smallest()`")
	for _, w := range workloads {
		var totals [5]int
		for _, file := range w.files {
			texts := w.cut(file.Data)
			all := encoders(texts)
			sizes := [5]int{len(bytes.Join(texts, nil))}
			for i, c := range []contender{all[0], all[len(all)-1], all[1], all[len(all)-2]} {
				sizes[i+1] = len(c.run())
			}
			for i, size := range sizes {
				totals[i] += size
			}
			if measure.Verbose {
				sizeRow(file.Name, sizes)
			}
		}
		sizeRow(w.name, totals)
	}
}

func sizeRow(name string, sizes [5]int) {
	cells := []string{name}
	for _, size := range sizes {
		cells = append(cells, fmt.Sprint(size))
	}
	measure.Row(cells...)
}

// reportSpeed prints the geometric mean of each workload, and its slowest file.
func reportSpeed(title string, workloads []workload, contendersFor func([][]byte) []contender) {
	columns := []string{"Text"}
	for _, c := range contendersFor(whole([]byte("names"))) {
		columns = append(columns, c.name)
	}
	measure.Table(title+": mean (slowest file)", columns...)
	for _, w := range workloads {
		var icuRates []float64
		ratios := make([][]float64, len(columns)-2)
		for _, file := range w.files {
			var runs []func()
			for _, c := range contendersFor(w.cut(file.Data)) {
				runs = append(runs, func() { c.run() })
			}
			seconds := measure.Race(runs...)
			icuRates = append(icuRates, float64(len(file.Data))/seconds[0])
			cells := []string{file.Name, measure.Rate(len(file.Data), seconds[0])}
			for i := range ratios {
				ratios[i] = append(ratios[i], seconds[0]/seconds[i+1])
				cells = append(cells, measure.Times(seconds[0]/seconds[i+1]))
			}
			if measure.Verbose {
				measure.Row(cells...)
			}
		}
		cells := []string{w.name, measure.Rate(int(measure.GeoMean(icuRates)), 1)}
		for _, column := range ratios {
			cells = append(cells, fmt.Sprintf("%s (%.2f)", measure.Times(measure.GeoMean(column)), slices.Min(column)))
		}
		measure.Row(cells...)
	}
}

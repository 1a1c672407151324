package scsubench

import (
	"strconv"

	"github.com/transcodec/transcodec/internal/bench/measure"
	"github.com/transcodec/transcodec/scsu"
)

// sizes are a text's bytes in each column of the table.
type sizes [7]int

func reportSizes(workloads []workload) {
	workloads = chosen("sizes", workloads)
	if len(workloads) == 0 {
		return
	}
	measure.Table("SCSU sizes, in bytes", "Text", "UTF-8", "UTF-16", "ICU", "dop251", "Default", "`ResetAtLineFeed()`", "`Smallest()`")
	for _, w := range workloads {
		var all, nonASCII sizes
		for _, language := range chosenLanguages() {
			s := sizesOf(w, language.Text)
			if all.add(s); !language.MostlyASCII() {
				nonASCII.add(s)
			}
			if measure.Verbose {
				s.print(language.Code)
			}
		}
		all.print("All languages, " + w.cut.name)
		nonASCII.print("Less than half ASCII, " + w.cut.name)
	}
}

func sizesOf(w workload, text []byte) sizes {
	strings := w.cut.apply(text)
	c, texts := encoders(w, text), w.form.batchOf(strings)
	with := func(opt scsu.Option) int {
		streams := encodeEach(scsu.AppendEncode, texts, opt)
		expect("decoding", appendEach(scsu.AppendDecode, streams, opt), texts.data)
		return len(streams.data)
	}
	return sizes{
		len(texts.data), len(utf16Form.batchOf(strings).data), len(c.icu(room)), len(c.dop251(room)),
		len(c.ours(room)), with(scsu.ResetAtLineFeed()), with(scsu.Smallest()),
	}
}

func (s *sizes) add(more sizes) {
	for i, size := range more {
		s[i] += size
	}
}

func (s *sizes) print(name string) {
	cells := []string{name}
	for _, size := range s {
		cells = append(cells, strconv.Itoa(size))
	}
	measure.Row(cells...)
}

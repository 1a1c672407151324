package scsubench

import (
	"strconv"

	"github.com/transcodec/transcodec/internal/bench/measure"
	"github.com/transcodec/transcodec/scsu"
)

// sizes are a text's bytes in each column of the table.
type sizes [6]int

func reportSizes(workloads []workload) {
	measure.Table("SCSU sizes, in bytes", "Text", "UTF-8", "UTF-16", "ICU", "dop251", "Default", "`Smallest()`")
	for _, w := range workloads {
		if !w.suitsDop251(utf8Form) || w.unrehearsed {
			continue // the same text as another row
		}
		var all, counted sizes
		for _, t := range w.chosenTexts() {
			s := sizesOf(t)
			all.add(s)
			if !t.skewsMean {
				counted.add(s)
			}
			if measure.Verbose {
				s.print(t.language)
			}
		}
		all.print(w.name)
		if counted != all {
			counted.print(w.name + ", less than half ASCII")
		}
	}
}

func sizesOf(t text) sizes {
	texts := utf8Form.batchOf(t.strings)
	return sizes{
		len(texts.data), len(utf16Form.batchOf(t.strings).data),
		len(icuEncoder(utf8Form, texts)(true)), len(dop251Encoder(texts)(true)),
		len(encodeEach(scsu.AppendEncode, texts).data), len(encodeEach(scsu.AppendEncode, texts, scsu.Smallest()).data),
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

// Package ccciibench measures cccii beside x/text's Big5, and marc8 beside libyaz.
package ccciibench

import (
	"bytes"
	"log"
	"os"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/bench/measure"
)

// Run prints the suite's tables.
func Run() {
	runCCCII()
	runMARC8()
	runRecords()
}

// names returns the short strings of one language.
func names(lists []measure.NameList, language string) [][]byte {
	for _, list := range lists {
		if list.Language == language {
			return list.Names
		}
	}
	log.Fatalf("no names in %s", language)
	return nil
}

// common returns the characters of text that all of encoders can write.
func common(text []byte, encoders ...transform.Transformer) []byte {
	writable := make(map[rune]bool)
	return bytes.Map(func(r rune) rune {
		if _, seen := writable[r]; !seen {
			writable[r] = true
			for _, encoder := range encoders {
				if _, _, err := transform.String(encoder, "x"+string(r)); err != nil {
					writable[r] = false
				}
			}
		}
		if !writable[r] {
			return -1
		}
		return r
	}, text)
}

func convert(t transform.Transformer, src []byte) []byte {
	dst, _, err := transform.Bytes(t, src)
	measure.Must(err)
	return dst
}

// contender returns a function that converts each of the inputs as a stream of
// its own. It first checks that their outputs join to want.
func contender(t transform.Transformer, want []byte, inputs ...[]byte) func() {
	dst, written := make([]byte, len(want)+4096), 0
	run := func() {
		written = 0
		for _, src := range inputs {
			t.Reset()
			n, _, err := t.Transform(dst[written:], src, true)
			measure.Must(err)
			written += n
		}
	}
	run()
	mustEqual(dst[:written], want)
	return run
}

func mustEqual(got, want []byte) {
	if !bytes.Equal(got, want) {
		log.Fatalf("wrong output: %+.60q, want %+.60q", got, want)
	}
}

// overFirst formats the speed of each contender but the first as a multiple of the first's.
func overFirst(seconds []float64) (cells []string) {
	for _, ours := range seconds[1:] {
		cells = append(cells, measure.Times(seconds[0]/ours))
	}
	return cells
}

func hasData() bool { return os.Getenv("TRANSCODEC_DATA") != "" }

package scsu

import (
	"bytes"
	"strconv"
	"strings"
	"testing"

	"github.com/transcodec/transcodec/internal/test/testkit"
)

func TestSizeOfStandardExamples(t *testing.T) {
	examples := standardExamples(t)
	for name, example := range examples {
		checkEncoding(t, example.text, 0)
		if got := len(mustEncode(t, example.text)); got > len(example.encoded) {
			t.Errorf("%s takes %d bytes, and %d in the standard", name, got, len(example.encoded))
		}
	}
	if got := len(mustEncode(t, examples["Japanese"].text, Smallest())); got > 175 {
		t.Errorf("the Japanese example takes %d bytes with Smallest, want at most 175", got)
	}
}

// sizesOf returns what the default encoder and Smallest make of strings in all.
func sizesOf(t *testing.T, strings ...[]byte) (standard, smallest int) {
	t.Helper()
	for _, s := range strings {
		standard += len(mustEncode(t, s))
		smallest += len(mustEncode(t, s, Smallest()))
	}
	return standard, smallest
}

func linesOf(text []byte) [][]byte { return bytes.Split(text, []byte("\n")) }

// The table of the peers' sizes lacks two of the web files. TestICUOnCorpus sets
// every whole file beside ICU itself.
func TestSizeBesidePeers(t *testing.T) {
	for _, row := range testkit.Rows(t, testkit.Data(t, "corpus/scsu-sizes.tsv"))[1:] {
		if testing.Short() && strings.HasPrefix(row[0], "web/") {
			continue
		}
		column := func(i int) int {
			size, err := strconv.Atoi(row[i])
			if err != nil {
				t.Fatal(err)
			}
			return size
		}
		text := testkit.Data(t, "corpus/"+row[0])
		for _, c := range []struct {
			cut         string
			strings     [][]byte
			icu, dop251 int
		}{{"whole", [][]byte{text}, column(2), column(3)}, {"by line", linesOf(text), column(6), column(7)}} {
			if standard, smallest := sizesOf(t, c.strings...); standard*1000 > c.icu*1005 || smallest > min(c.icu, c.dop251, standard) {
				t.Errorf("%s, %s: default %d, Smallest %d, ICU %d, dop251 %d", row[0], c.cut, standard, smallest, c.icu, c.dop251)
			}
		}
	}
}

func TestSizeOfWholeCorpus(t *testing.T) {
	if testing.Short() {
		t.Skip("searches 2 MB twice")
	}
	var whole, lines [][]byte
	for _, file := range testkit.Corpus(t) {
		whole, lines = append(whole, file.Data), append(lines, linesOf(file.Data)...)
	}
	for _, c := range []struct {
		cut                string
		strings            [][]byte
		standard, smallest int
	}{{"whole", whole, 2_084_800, 2_075_000}, {"by line", lines, 2_074_400, 2_067_000}} {
		if standard, smallest := sizesOf(t, c.strings...); standard > c.standard || smallest > c.smallest {
			t.Errorf("%s: %d bytes, and %d with Smallest; want at most %d and %d", c.cut, standard, smallest, c.standard, c.smallest)
		}
	}
}

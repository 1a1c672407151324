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

func TestSizeOfCorpus(t *testing.T) {
	totals := map[string]int{}
	for _, row := range testkit.Rows(t, testkit.Data(t, "corpus/scsu-sizes.tsv"))[1:] {
		column := func(i int) int {
			size, err := strconv.Atoi(row[i])
			if err != nil {
				t.Fatal(err)
			}
			return size
		}
		text := testkit.Data(t, "corpus/"+row[0])
		set, _, _ := strings.Cut(row[0], "/")
		for _, c := range []struct {
			name        string
			strings     [][]byte
			icu, dop251 int
		}{
			{set, [][]byte{text}, column(2), column(3)},
			{set + " by line", bytes.Split(text, []byte("\n")), column(6), column(7)},
		} {
			if testing.Short() && set == "web" {
				continue
			}
			var plain, smallest int
			for _, s := range c.strings {
				plain += len(mustEncode(t, s))
				smallest += len(mustEncode(t, s, Smallest()))
			}
			if plain*1000 > c.icu*1005 || smallest > min(c.icu, c.dop251, plain) {
				t.Errorf("%s, %s: default %d, Smallest %d, ICU %d, dop251 %d", row[0], c.name, plain, smallest, c.icu, c.dop251)
			}
			totals[c.name] += plain
			totals[c.name+", Smallest"] += smallest
		}
	}
	t.Log(totals)
	for name, limit := range map[string]int{
		"udhr": 275_300, "udhr, Smallest": 272_830,
		"udhr by line": 276_500, "udhr by line, Smallest": 274_130,
		"web": 1_287_000, "web, Smallest": 1_280_450,
	} {
		if totals[name] > limit {
			t.Errorf("%s: %d bytes, want at most %d", name, totals[name], limit)
		}
	}
}

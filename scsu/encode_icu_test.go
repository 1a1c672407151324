package scsu

import (
	"bytes"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/test/testkit"
)

// uconv converts in one block. At the edge of one, ICU 72 misreads a quote from an
// extended window, which Smallest and other encoders may write.
func uconv(t *testing.T, from, to string, input []byte) []byte {
	t.Helper()
	return runUconv(t, input, "-b", "1000000", "--callback", "stop", "-f", from, "-t", to)
}

func runUconv(t *testing.T, input []byte, args ...string) []byte {
	t.Helper()
	cmd := exec.Command(testkit.Oracle(t, "uconv", "icu-devtools"), args...)
	cmd.Stdin = bytes.NewReader(input)
	output, err := cmd.Output()
	if err != nil {
		t.Fatalf("%v: %v", cmd, err)
	}
	return output
}

// checkWithICU returns the sizes that ICU and each of our encoders give.
func checkWithICU(t *testing.T, name string, text []byte) (icu int, ours map[string]int) {
	t.Helper()
	ours = map[string]int{}
	for effort, opt := range efforts {
		encoded, _ := sameAtEachLevel(t, AppendEncode, text, opt)
		equal(t, name+", "+effort+", read by ICU", text, uconv(t, "SCSU", "UTF-8", encoded))
		ours[effort] = len(encoded)
	}
	encoded := uconv(t, "UTF-8", "SCSU", text)
	decoded, err := sameAtEachLevel(t, AppendDecode, encoded)
	equal(t, name+", written by ICU", text, decoded)
	if err != nil {
		t.Errorf("%s: %v", name, err)
	}
	return len(encoded), ours
}

// uconv goes wrong where a block's UTF-16 outgrows its bytes, so most of these emoji
// share a window, and take one byte for two units.
func TestPlainUconvReadsEmoji(t *testing.T) {
	random := rand.New(rand.NewPCG(11, 11))
	words := strings.Fields("the of a ok so yes no déjà да 好 ❤️")
	var text []byte
	for len(text) < scaled(4<<20) {
		text = append(append(text, words[random.IntN(len(words))]...), ' ')
		for random.IntN(8) > 0 {
			window := [...]rune{0x1F600, 0x1F600, 0x1F600, 0x1F600, 0x1F900, 0x1F380}[random.IntN(6)]
			text = utf8.AppendRune(text, window+random.Int32N(0x50))
		}
	}
	equal(t, "read by uconv", text, runUconv(t, mustEncode(t, text), "-f", "scsu", "-t", "utf-8"))
}

func TestICUOnCorpus(t *testing.T) {
	for i, file := range testkit.Corpus(t) {
		if testing.Short() && i%8 != 0 {
			continue
		}
		if icu, ours := checkWithICU(t, file.Name, file.Data); ours["default"]*1000 > icu*1005 || ours["Smallest"] > icu {
			t.Errorf("%s: ICU takes %d bytes, and we %v", file.Name, icu, ours)
		}
	}
}

func TestICUOnRandomText(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	for range scaled(4) {
		var text []byte
		for range 100 {
			text = append(text, randomText(random, random.IntN(400))...)
		}
		checkWithICU(t, "random text", text)
	}
}

package scsu

import (
	"bytes"
	"math/rand/v2"
	"os/exec"
	"testing"

	"github.com/transcodec/transcodec/internal/test/testkit"
)

func uconv(t *testing.T, from, to string, input []byte) []byte {
	t.Helper()
	// At its default block size, ICU 72 misreads a quoted supplementary
	// character at a block's edge.
	cmd := exec.Command(testkit.Oracle(t, "uconv", "icu-devtools"), "-b", "1000000", "--callback", "stop", "-f", from, "-t", to)
	cmd.Stdin = bytes.NewReader(input)
	output, err := cmd.Output()
	if err != nil {
		t.Fatalf("uconv -f %s -t %s: %v", from, to, err)
	}
	return output
}

func checkWithICU(t *testing.T, name string, text []byte) {
	t.Helper()
	for effort, opt := range efforts {
		encoded, _ := sameAtEachLevel(t, AppendEncode, text, opt)
		equal(t, name+", "+effort+", read by ICU", text, uconv(t, "SCSU", "UTF-8", encoded))
	}
	decoded, err := sameAtEachLevel(t, AppendDecode, uconv(t, "UTF-8", "SCSU", text))
	if equal(t, name+", written by ICU", text, decoded); err != nil {
		t.Errorf("%s: %v", name, err)
	}
}

func TestICUOnCorpus(t *testing.T) {
	for i, file := range testkit.Corpus(t) {
		if !testing.Short() || i%8 == 0 {
			checkWithICU(t, file.Name, file.Data)
		}
	}
}

func TestICUOnRandomText(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	for range scaled(10) {
		var text []byte
		for range 100 {
			text = append(text, randomText(random, random.IntN(400))...)
		}
		checkWithICU(t, "random text", text)
	}
}

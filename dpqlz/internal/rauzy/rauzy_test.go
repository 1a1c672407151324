package rauzy

import (
	"bytes"
	"math/rand/v2"
	"testing"

	"github.com/transcodec/transcodec/dpqlz/bwt"
	"github.com/transcodec/transcodec/internal/test/sample"
)

func runsOf(last []byte) (runs []Run) {
	for i, letter := range last {
		if i == 0 || letter != last[i-1] {
			runs = append(runs, Run{Letter: letter})
		}
		runs[len(runs)-1].Length++
	}
	return runs
}

func read(text *Text, step int) (all []byte) {
	for room := make([]byte, step); !text.Done(); {
		all = append(all, room[:text.Next(room)]...)
	}
	return all
}

// Random columns are mostly not the transform of any text.
func TestAgainstTheWalkOverRows(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	texts := 0
	for range 3000 {
		var last []byte
		runs := random.IntN(9)
		for run, sentinel := 0, random.IntN(runs+1); run <= runs; run++ {
			if run == sentinel {
				last = append(last, 0)
			} else {
				last = append(last, bytes.Repeat([]byte{"ilo"[random.IntN(3)]}, 1+random.IntN(1<<random.IntN(9)))...)
			}
		}
		want, err := bwt.AppendDecode(nil, last, bytes.IndexByte(last, 0))
		text, ok := Invert(runsOf(last))
		if ok != (err == nil) {
			t.Fatalf("%q: got %t, but the walk gives %v", last, ok, err)
		}
		e := newExchange(runsOf(last))
		e.induce(numLetters + random.IntN(12))
		steps := newStepTable(e)
		if steps.isOneCycle() != ok {
			t.Fatalf("%q: the verdict changes when the induction stops early", last)
		}
		if !ok {
			continue
		}
		texts++
		for _, text := range []*Text{text, newText(e.grammar, steps)} {
			if got := read(text, 1+random.IntN(300)); !bytes.Equal(got, want) {
				t.Fatalf("%q: got %q, want %q", last, got, want)
			}
		}
	}
	if texts < 300 {
		t.Errorf("only %d columns were those of a text", texts)
	}
}

func TestRulesFollowTheRuns(t *testing.T) {
	periods := bytes.Repeat([]byte("ipdrilqroolp"), 5000)
	for _, want := range [][]byte{[]byte("banana"), sample.Fibonacci(60000), periods, append(periods, sample.Fibonacci(9000)...)} {
		last, _, err := bwt.AppendEncode(nil, want)
		if err != nil {
			t.Fatal(err)
		}
		runs := runsOf(last)
		text, ok := Invert(runs)
		if !ok || len(text.steps.steps) > 2 || text.rules > numLetters+30*len(runs) {
			t.Fatalf("%.20q, in %d runs, is refused or takes too many rules", want, len(runs))
		}
		got := make([]byte, 1000)
		got = got[:text.Next(got)]
		text.unread = bytes.Clone(text.unread) // as if the word had been read
		text.clearDictionary()
		got = append(got, read(text, 4096)...)
		if !bytes.Equal(got, want) {
			t.Errorf("%.20q is read wrongly", want)
		}
	}
}

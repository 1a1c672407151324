package phrasesort

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/transcodec/transcodec/dpqlz/internal/blocksort"
	"github.com/transcodec/transcodec/internal/test/reference"
)

func randomCommands(random *rand.Rand, letters string, n int) []byte {
	commands := make([]byte, n)
	for i := range commands {
		commands[i] = letters[random.IntN(len(letters))]
	}
	return commands
}

// randomPhrases returns about size letters, drawn from so many phrases.
func randomPhrases(random *rand.Rand, kinds, size int) (program []byte) {
	phrases := make([][]byte, kinds)
	for i := range phrases {
		for _, letter := range randomCommands(random, "dilpqr", random.IntN(4)) {
			phrases[i] = append(phrases[i], bytes.Repeat([]byte{letter}, 1+random.IntN(60))...)
		}
		phrases[i] = append(phrases[i], delimiter)
	}
	for len(program) < size {
		program = append(program, phrases[random.IntN(1+random.IntN(kinds))]...)
	}
	return program[:size]
}

func columnOf(last []byte) *Column {
	c := NewColumn(len(last), len(slices.Compact(slices.Clone(last))))
	for len(last) > 0 {
		rest := bytes.TrimLeft(last, string(last[:1]))
		c.Add(last[0], len(last)-len(rest))
		last = rest
	}
	c.FindPhrases(c.size)
	return c
}

func spell(text Text, pieceSize int) (program []byte) {
	for piece := make([]byte, pieceSize); !text.Done(); {
		program = append(program, piece[:text.Next(piece)]...)
	}
	return program
}

// A route names the methods that the two directions take.
type route struct{ Forward, Inverse string }

func inverseMethod(c *Column) string {
	if c.runs == nil {
		return "general"
	}
	if c.tree != nil {
		return "phrases"
	}
	return "runs, then general"
}

// check holds both directions against blocksort.
func check(t *testing.T, program []byte, pieceSize int) route {
	t.Helper()
	want := make([]byte, len(program)+1)
	wantIndex := new(blocksort.Sorter).Transform(want, program)

	var b Builder
	for piece := range slices.Chunk(program, pieceSize) {
		b.Add(piece)
	}
	taken := route{"general", inverseMethod(columnOf(want))}
	if b.sortsByPhrase() {
		taken.Forward = "phrases"
	}
	if last, index := b.Transform(); !bytes.Equal(last, want) || index != wantIndex {
		t.Fatalf("%.60q (%d letters) is transformed wrongly by %v", program, len(program), taken)
	}
	if text, ok := columnOf(want).Invert(wantIndex, nil); !ok || !bytes.Equal(spell(text, pieceSize), program) {
		t.Fatalf("%.60q (%d letters) is inverted wrongly by %v", program, len(program), taken)
	}
	return taken
}

func TestEveryRoute(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	phrases := randomPhrases(random, 40, 150000)
	var runs []byte
	for _, letter := range randomCommands(random, "dilpqr", 4000) {
		runs = append(runs, bytes.Repeat([]byte{letter}, 1+random.IntN(60))...)
	}
	for name, c := range map[string]struct {
		program []byte
		want    route
	}{
		"empty":               {nil, route{"general", "general"}},
		"phrases":             {phrases, route{"phrases", "phrases"}},
		"one phrase":          {[]byte(strings.Repeat("iiiiro", 9000)), route{"phrases", "phrases"}},
		"phrases, then noise": {slices.Concat(phrases, randomCommands(random, "dilopqr", 120001)), route{"general", "general"}},
		"short phrases":       {bytes.Repeat([]byte("ioo"), 100001), route{"general", "runs, then general"}},
		"Fibonacci":           {reference.Fibonacci(50000), route{"phrases", "runs, then general"}},
		"one letter":          {bytes.Repeat([]byte("d"), 90003), route{"general", "runs, then general"}},
		"runs but no phrases": {runs, route{"general", "runs, then general"}},
	} {
		t.Run(name, func(t *testing.T) {
			if diff := cmp.Diff(c.want, check(t, c.program, 5000)); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
		})
	}
}

func TestRandomPrograms(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	rounds := 600
	if testing.Short() {
		rounds = 60
	}
	for range rounds {
		check(t, randomPhrases(random, 1+random.IntN(20), random.IntN(1<<random.IntN(16))), 1+random.IntN(300))
	}
}

func TestMorePhrasesThanCanBeNumbered(t *testing.T) {
	var b Builder
	filler := []byte(strings.Repeat(strings.Repeat("i", 99)+"o", 3))
	phrase := []byte("dddddddo")
	for n := 0; len(b.uncut) == 0; n++ {
		for i, rest := 0, n; i < 7; i, rest = i+1, rest/6 {
			phrase[i] = "dilpqr"[rest%6]
		}
		b.Add(phrase)
		b.Add(filler)
	}
	if n := len(b.phrases); n < maxPhrases-reviewEvery || n >= maxPhrases {
		t.Errorf("cutting stopped at %d phrases", n)
	}
}

// Swapping two letters of a column often breaks its cycle in pieces.
func TestDamagedColumnsAreJudgedAsBlocksortDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	verdicts := make(map[string][2]int)
	for round := range 400 {
		program := randomPhrases(random, 3, 4000)
		if round%2 == 0 {
			program = bytes.Repeat(randomCommands(random, "dio", 9), 300)
		}
		last := make([]byte, len(program)+1)
		new(blocksort.Sorter).Transform(last, program)
		i, j := random.IntN(len(last)), random.IntN(len(last))
		last[i], last[j] = last[j], last[i]
		index := bytes.IndexByte(last, sentinel)

		method := inverseMethod(columnOf(last))
		text, ok := columnOf(last).Invert(index, nil)
		if want := new(blocksort.Inverter).Invert(program, last, index); ok != want {
			t.Fatalf("round %d: by %s the verdict is %t", round, method, ok)
		}
		counts := verdicts[method]
		if !ok {
			counts[0]++
		} else {
			counts[1]++
		}
		if ok && !bytes.Equal(spell(text, 1000), program) {
			t.Fatalf("round %d: by %s the program is wrong", round, method)
		}
		verdicts[method] = counts
	}
	for _, method := range []string{"phrases", "runs, then general"} {
		if counts := verdicts[method]; counts[0] == 0 || counts[1] == 0 {
			t.Errorf("by %s, %d columns were refused and %d accepted", method, counts[0], counts[1])
		}
	}
}

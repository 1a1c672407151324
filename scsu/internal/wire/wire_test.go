package wire

import (
	"math/rand/v2"
	"slices"
	"testing"
	"unicode/utf16"
	"unicode/utf8"
)

func TestIndexAgreesWithLayout(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	w := InitialWriter
	for range 2000 {
		start := StartOfIndex(byte(random.IntN(256)))
		if start == 0 {
			start = FirstSupplementary + random.Int32N(ExtendedStartMask+1)*WindowSize
		}
		w.AppendMove(nil, Move{Mode(random.IntN(WindowCount)), start})
		for _, start := range w.Windows {
			for _, r := range []rune{start - 1, start, start + WindowSize - 1, start + WindowSize, start ^ 0x1000, start ^ 0x10000, NoRune} {
				if got, want := w.Holding(r), w.Windows.Holding(r); got != want {
					t.Fatalf("windows at %x: the index finds %x in %08b, want %08b", w.Windows, r, got, want)
				}
			}
		}
	}
}

func TestReaderFollowsWriter(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	w, reader := InitialWriter, InitialReader
	for range 20000 {
		r := random.Int32N([...]rune{0x200, FirstWide, FirstSupplementary, utf8.MaxRune}[random.IntN(4)])
		m := Move{To: Mode(random.IntN(WindowCount + 1))}
		if m.To != UnicodeMode && r >= WindowSize && !IsWide(r) && random.IntN(2) == 0 {
			m.Start = PlacementsOf(r).First(r)
		}
		spelling := w.AppendRune(w.AppendMove(nil, m), r)
		var got []rune
		for rest := spelling; len(rest) > 0; {
			read, size, flaw := reader.Read(rest)
			rest = rest[size:]
			if flaw != NoFlaw {
				t.Fatalf("% x has flaw %d", spelling, flaw)
			} else if read != NoRune {
				got = append(got, read)
			}
		}
		if len(got) == 2 {
			got = []rune{utf16.DecodeRune(got[0], got[1])}
		}
		if !slices.Equal(got, []rune{r}) || reader.Starts != w.Windows || reader.Mode != w.Mode {
			t.Fatalf("%v and %x, spelt % x, are read as %x", m, r, spelling, got)
		}
	}
}

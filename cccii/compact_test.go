package cccii

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

// exactSizes returns the lengths of the shortest forms of units without PSR: one
// that ends in any state, and one that ends in the 3-byte state. It follows every
// plane and section that they use, with unlimited lookahead, and shares no code
// with the compactor.
func exactSizes(units []Code) (open, closed int) {
	const never = 1 << 28
	planes, sections := []Code{0x21}, []Code{0x2121}
	for _, c := range units {
		planes, sections = append(planes, c>>16), append(sections, c>>8)
	}
	slices.Sort(planes)
	slices.Sort(sections)
	planes, sections = slices.Compact(planes), slices.Compact(sections)

	bytes := 0
	three, two, one := 0, slices.Repeat([]int{never}, len(planes)), slices.Repeat([]int{never}, len(sections))
	for _, c := range units {
		three = min(three, slices.Min(two)+len("!w"), slices.Min(one)+len("\x1b$A"))
		lock := min(three+len("!!p\"!"), slices.Min(two)+len("!p\"!"))
		if c < 0x100 {
			bytes++
			continue
		}
		three += 3
		for i, plane := range planes {
			two[i] = min(two[i], lock) + 5
			if c>>8 == 0x2121 || c>>16 == plane && c.Section() != 0x21 {
				two[i] -= 3
			}
		}
		for i, section := range sections {
			one[i] = min(one[i], lock) + 1
			if c>>8 != section {
				one[i] = never
			}
		}
	}
	return bytes + min(three, slices.Min(two), slices.Min(one)), bytes + min(three, slices.Min(two)+2, slices.Min(one)+3)
}

// checkCompacted holds the promises that the compactor makes for any input.
func checkCompacted(t *testing.T, unshifted, shifted []byte) {
	t.Helper()
	if len(shifted) > len(unshifted) {
		t.Errorf("%d bytes grew to %d", len(unshifted), len(shifted))
	}
	joined := []byte("\x27\x3A\x60")
	checkBytes(t, convert(t, NewExpander(), slices.Concat(shifted, joined)), slices.Concat(unshifted, joined))
}

func checkNearExact(t *testing.T, size, exact int) {
	t.Helper()
	t.Logf("%d bytes, exact search %d", size, exact)
	if size < exact || (size-exact)*200 > exact {
		t.Errorf("%d bytes are not within 0.5%% above the exact search's %d", size, exact)
	}
}

func TestCompactorOnCorpus(t *testing.T) {
	known := map[string][2]int{"udhr/eng.txt": {28402, 10637}, "udhr/cmn_hans.txt": {8773, 7749}}
	for _, file := range testkit.Corpus(t) {
		t.Run(file.Name, func(t *testing.T) {
			units := unitsOf(file.Data[:min(len(file.Data), max(scaled(40_000), 11_000))])
			unshifted := unshiftedForm(units)
			open, closed := exactSizes(units)
			if want, ok := known[file.Name]; ok && want != [2]int{len(unshifted), open} {
				t.Errorf("unshifted and shortest sizes are %d and %d, want %d", len(unshifted), open, want)
			}
			shifted := convert(t, NewCompactor(), unshifted)
			checkCompacted(t, unshifted, shifted)
			checkNearExact(t, len(shifted), closed)
		})
	}
}

func TestCompactorOnRandomUnits(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	compactor := NewCompactor()
	var size, exact int
	for range scaled(1500) {
		units := randomUnits(random, 1+random.IntN(1<<random.IntN(14)))
		unshifted := unshiftedForm(units)
		shifted := convert(t, compactor, unshifted)
		checkCompacted(t, unshifted, shifted)
		_, closed := exactSizes(units)
		size, exact = size+len(shifted), exact+closed
	}
	checkNearExact(t, size, exact)
}

func TestCompactorConforms(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, n := range []int{0, 1, 40, windowSize / 3, windowSize} {
		unshifted := unshiftedForm(randomUnits(random, n))
		checkCompacted(t, unshifted, checked(t, with(NewCompactor), unshifted))
	}
}

func TestCompactorStopsAtAFault(t *testing.T) {
	for _, unshifted := range [][]byte{unshiftedForm(unitsOf([]byte("a line of English"))), unshiftedForm(unitsOf(long("English ")))} {
		for fault, want := range map[string]error{
			"2130": ErrTruncated, "2130 0A": ErrIncompleteCode, "212170 2221 3021": ErrNotPlain,
			"212172 2221 3021": ErrNotPlain, "212177": ErrNotPlain, "1B2441": ErrNotPlain,
		} {
			input := slices.Concat(unshifted, testkit.Hex(t, fault))
			got, err := conformance.Quick(t, with(NewCompactor), input, 1)
			if len(unshifted) < 100 || want == ErrIncompleteCode {
				got, err = conformance.Check(t, with(NewCompactor), input)
			}
			checkError(t, err, want, len(unshifted))
			checkCompacted(t, unshifted, got)
		}
	}
}

func TestCompactorReplaces(t *testing.T) {
	got := checked(t, with(NewCompactor, Replace()), testkit.Hex(t, "213021 FF 212170 2227 3A60 3A"))
	checkBytes(t, convert(t, NewDecoder(), got), []byte("一〓学〓"))
}

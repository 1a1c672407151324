package marc8

import (
	"cmp"
	_ "embed" // for the tables
	"slices"
	"sync"
	"unicode/utf8"

	"github.com/transcodec/transcodec/cccii/internal/table"
)

// A code says how a rune is written. By its size it is, in rising order:
//
//   - 0, for a rune that MARC-8 lacks;
//   - a combining mark's place in marks;
//   - a setID and a byte of that set, where the default sets count
//     as one, and the sets of G1 have the top bit set;
//   - the three bytes of an EACC code;
//   - table.Indirect, a mark's place in 7 bits and a rune in 16, for a character
//     that is written as that rune with that mark.
type code uint32

const firstByteCode, firstEACC code = 1 << 8, 1 << 16

var (
	//go:embed tables/patch.bin
	codesPatch table.Patch

	codes     table.ByRune // to be reached through loadCodes
	codesOnce sync.Once
)

func loadCodes() *table.ByRune {
	codesOnce.Do(func() { codes.Load(eacc, codesPatch) })
	return &codes
}

func codeOf(r rune) code { return code(loadCodes().Get(r)) }

// codeFor is codeOf with CCCII in the place of EACC, if an option asks for that.
func (c *config) codeFor(r rune) code {
	usual := c.iso5426.code(r)
	if c.cccii == nil || !usual.yieldsToCCCII() {
		return usual
	}
	wide, ok := c.cccii.Code(r)
	if !ok {
		return 0
	}
	return code(wide)
}

// yieldsToCCCII reports whether the single-byte sets have no way to write c's rune.
func (c code) yieldsToCCCII() bool { return c == 0 || c.isWide() }

func (c code) isWide() bool { return firstEACC <= c && c < table.Indirect }

func (c code) isMark() bool { return 0 < c && c < firstByteCode }

// isBase reports whether c is a code that is written as it is.
func (c code) isBase() bool { return firstByteCode <= c && c < table.Indirect }

// parts takes apart a code that is neither a mark nor a base.
func (c code) parts() (rest rune, mark code) { return rune(c & 0xFFFF), c >> 16 & 0x7F }

// set returns the set that a base or a mark's code is in.
func (c code) set() setID {
	if c >= firstEACC {
		return eaccSet
	}
	return setID(c >> 8)
}

// A mark is a combining character that MARC-8 has, alone or as part of another.
type mark struct {
	char  rune
	code  code  // 0 if it only occurs as a part
	greek byte  // its byte in the Greek set, if any
	class uint8 // Unicode's canonical combining class
}

// isAccent reports whether m is from ANSEL, and not the half of a double mark.
func (m *mark) isAccent() bool { return m.code>>8 == code(asciiSet) && m.char < doubleTilde }

// codeOn returns the code for m on a base from a set. Greek has marks of its own.
func (m *mark) codeOn(base setID) code {
	if m.greek != 0 && base == greekSet {
		return code(greekSet)<<8 | code(m.greek)
	}
	return m.code
}

// A composition is a character that MARC-8 has whole, and NFD takes apart.
type composition struct{ base, mark, whole rune }

// compose returns the character that base and mark make, or 0.
func compose(base, mark rune) rune {
	i, ok := slices.BinarySearchFunc(compositions[:], base, func(c composition, base rune) int {
		return cmp.Compare(c.base, base)
	})
	for ; ok && i < len(compositions) && compositions[i].base == base; i++ {
		if compositions[i].mark == mark {
			return compositions[i].whole
		}
	}
	return 0
}

// Hangul syllables are numbered by their leading, vowel and trailing jamo: see
// The Unicode Standard, section 3.12.
const (
	firstSyllable           = 0xAC00
	firstLead, leadCount    = 0x1100, 19
	firstVowel, vowelCount  = 0x1161, 21
	beforeTrail, trailCount = 0x11A7, 28
)

// mayComposeLacking reports whether r can be the first part for composeLacking.
func mayComposeLacking(r rune) bool {
	const arabicAe = '\u06D5'
	return firstLead <= r && r < firstLead+leadCount || r == arabicAe
}

// composeLacking reads a decomposed character whose first part, unlike the
// whole, MARC-8 lacks: a Hangul syllable, or Arabic ۀ. Its size is 0 if src starts
// with no such thing, and undecided is set if more input could change that.
func composeLacking(src []byte) (r rune, size int, undecided bool) {
	first, size := utf8.DecodeRune(src)
	if !mayComposeLacking(first) {
		return 0, 0, false
	}
	second, n := utf8.DecodeRune(src[size:])
	if whole := compose(first, second); whole != 0 {
		return whole, size + n, false
	}
	lead, vowel := uint32(first-firstLead), uint32(second-firstVowel)
	if lead >= leadCount || vowel >= vowelCount {
		return 0, 0, !utf8.FullRune(src[size:])
	}
	r, size = firstSyllable+rune(lead*vowelCount+vowel)*trailCount, size+n
	if third, n := utf8.DecodeRune(src[size:]); beforeTrail < third && third < beforeTrail+trailCount {
		return r + third - beforeTrail, size + n, false
	}
	return r, size, !utf8.FullRune(src[size:])
}

// A cluster is a base and the marks that have followed it so far.
type cluster struct {
	alphabet *alphabet

	base  code // 0 for none
	char  rune // the base in Unicode
	marks [maxMarks]uint8
	count int
	// split counts the last marks, which came out of a precomposed character.
	// NFD would have sorted later marks among them.
	split int
}

// start begins a cluster with r, whose code c is a base or has parts.
func (k *cluster) start(r rune, c code) {
	if c.isBase() {
		k.base, k.char, k.count, k.split = c, r, 0, 0
		return
	}
	rest, mark := c.parts()
	k.start(rest, k.alphabet.code(rest))
	k.marks[k.count] = uint8(mark)
	k.count++
	k.split++
}

// add puts the mark that c is, or the two that it stands for, on the base. It
// returns a sentinel, and changes nothing, if it cannot.
func (k *cluster) add(c code, in *config) error {
	if !c.isMark() {
		first, second := c.parts()
		if k.count > maxMarks-2 {
			return ErrTooManyMarks
		}
		if err := k.add(k.alphabet.code(first), in); err != nil {
			return err
		}
		c = second
	}

	m := k.alphabet.mark(c)
	if k.base != 0 && k.reaches(m) {
		if whole := compose(k.char, m.char); whole != 0 && in.codeFor(whole).isBase() {
			k.base, k.char = in.codeFor(whole), whole
			return nil
		}
	}
	switch {
	case m.code == 0:
		return ErrUnmappable
	case k.count == maxMarks: // also once written, when the fault is met again
		return ErrTooManyMarks
	case k.base == 0:
		return ErrNoBase
	}
	at := k.count
	for at > k.count-k.split && k.mark(at-1).class > m.class {
		at--
	}
	k.split = k.count - at
	k.count = len(slices.Insert(k.marks[:k.count], at, uint8(c)))
	return nil
}

// has reports whether the mark r is among the cluster's.
func (k *cluster) has(r rune) bool {
	return slices.Contains(k.marks[:k.count], uint8(k.alphabet.code(r)))
}

func (k *cluster) mark(i int) *mark { return k.alphabet.mark(code(k.marks[i])) }

// reaches reports whether m could change places with the marks before it, and
// so stand next to the base, without changing the meaning of the text.
func (k *cluster) reaches(m *mark) bool {
	for i := range k.count {
		if k.mark(i).class == m.class {
			return false
		}
	}
	return true
}

// standsForMarks reports whether c is a mark, or has parts that are.
func (c code) standsForMarks() bool {
	if c.isBase() || c < firstByteCode {
		return c.isMark()
	}
	rest, _ := c.parts()
	return codeOf(rest).isMark()
}

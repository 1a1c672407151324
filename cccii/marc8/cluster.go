package marc8

import "slices"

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

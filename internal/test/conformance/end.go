package conformance

import "fmt"

// checkInputAfterEnd holds rule 7: however short, and even if it is the same as
// before, input that comes after the end is refused and not dropped.
func (s subject) checkInputAfterEnd() error {
	for _, late := range []struct {
		input []byte
		atEOF bool
	}{
		{[]byte("\xFF\xFE"), true},
		{[]byte("a"), false},
		{s.input, true},
	} {
		if len(late.input) == 0 {
			continue
		}
		m := &monitor{inner: s.fresh()}
		viaBytes(m, s.input)
		_, _, err := m.Transform(make([]byte, 256), late.input, late.atEOF)
		_, _, _ = m.Transform(nil, nil, true) // m judges whether the error stands
		switch {
		case m.violation != nil:
			return fmt.Errorf("input after the end: %w", m.violation)
		case err == nil:
			return fmt.Errorf("rule 7: %s after the end is dropped in silence", excerpt(late.input))
		}
	}
	return nil
}

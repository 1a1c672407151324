package conformance

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/test/guard"
)

var (
	errBadPair = errors.New("bad pair")
	errLate    = errors.New("late input")
)

// swapper swaps the bytes of each pair and ends with a full stop. It keeps
// every rule but the one that its flaw names.
type swapper struct {
	flaw   string
	ended  bool
	failed error
	kept   []byte
	calls  int
}

func (s *swapper) Reset() {
	*s = swapper{flaw: s.flaw, ended: s.ended && s.flaw == "survives Reset"}
}

func (s *swapper) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	s.calls++
	switch {
	case s.failed != nil && s.flaw == "forgets its error":
		return 0, len(src), nil
	case s.failed != nil && s.flaw == "writes after its error":
		return copy(dst, "late"), 0, s.failed
	case s.failed != nil:
		return 0, 0, s.failed
	case s.ended && s.flaw == "wants room after the end" && len(dst) == 0:
		return 0, 0, transform.ErrShortDst
	case s.ended && s.flaw == "swallows late input":
		return 0, len(src), nil
	case s.ended && len(src) > 0 && s.flaw != "ignores late input":
		s.failed = errLate
		return 0, 0, s.failed
	case s.ended && s.flaw == "fails a second Close":
		return 0, 0, errLate
	case s.ended && s.flaw != "repeats its trailer":
		return 0, 0, nil
	case s.flaw == "waits for everything" && !atEOF,
		s.flaw == "starves at EOF" && len(src) == 1:
		return 0, 0, transform.ErrShortSrc
	case s.flaw == "needs one large room" && len(dst) < 5000,
		s.flaw == "asks to be called again" && s.calls == 1:
		return 0, 0, transform.ErrShortDst
	case s.flaw == "ignores empty src" && len(src) == 0:
		return 0, 0, nil
	case s.flaw == "counts too much":
		return len(dst) + 1, 0, nil
	case s.flaw == "scans ahead" && bytes.IndexByte(src, '#') >= 0:
		return 0, 0, errBadPair
	case s.flaw == "keeps src" && len(s.kept) > 0 && s.kept[0] == 0:
		return 0, len(src), nil
	case s.flaw == "modifies src" && len(src) > 0:
		src[0]++
	}
	s.kept = src
	nDst, nSrc, err = s.swap(dst, src, atEOF)
	switch {
	case err == errBadPair:
		s.failed = err
	case err == transform.ErrShortDst && s.flaw == "wraps a sentinel":
		err = fmt.Errorf("swapper: %w", err)
	case err == transform.ErrShortSrc && s.flaw == "leaves src unread":
		err = nil
	case s.ended && s.flaw == "returns io.EOF":
		err = io.EOF
	}
	return nDst, nSrc, err
}

func (s *swapper) swap(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	for ; nSrc < len(src); nDst, nSrc = nDst+2, nSrc+2 {
		full := len(dst)-nDst < 2 || s.flaw == "stops early" && nDst > 0
		switch {
		case full && s.flaw == "tests room first":
			return nDst, nSrc, transform.ErrShortDst
		case nSrc+1 == len(src) && !atEOF:
			return nDst, nSrc, transform.ErrShortSrc
		case nSrc+1 == len(src):
			return nDst, nSrc, errBadPair
		case full:
			return nDst, nSrc, transform.ErrShortDst
		}
		dst[nDst], dst[nDst+1] = src[nSrc+1], src[nSrc]
	}
	switch {
	case !atEOF:
		return nDst, nSrc, nil
	case nDst == len(dst) && s.flaw == "keeps its trailer":
		return nDst, nSrc, nil
	case nDst == len(dst):
		return nDst, nSrc, transform.ErrShortDst
	}
	dst[nDst], s.ended = '.', true
	return nDst + 1, nSrc, nil
}

var (
	evenInput = bytes.Repeat([]byte("abcdef"), 2000)
	oddInput  = []byte("abcde")
)

func TestSoundTransformerPasses(t *testing.T) {
	fresh := func() *swapper { return &swapper{} }
	output, err := Check(t, fresh, evenInput)
	if want := strings.Repeat("badcfe", 2000) + "."; string(output) != want || err != nil {
		t.Errorf("got %s, %v", excerpt(output), err)
	}
	output, err = Check(t, fresh, oddInput)
	if string(output) != "badc" || err != errBadPair {
		t.Errorf("got %q, %v", output, err)
	}
}

func TestEachFlawIsCaught(t *testing.T) {
	for _, c := range []struct {
		flaw  string
		input []byte
		want  string
	}{
		{"waits for everything", evenInput, "rule 1:"},
		{"needs one large room", evenInput, "rules 2 and 3:"},
		{"asks to be called again", evenInput, "rules 2 and 3:"},
		{"leaves src unread", evenInput, "rule 4:"},
		{"starves at EOF", []byte("a"), "rule 5:"},
		{"keeps its trailer", evenInput, "output from"},
		{"writes after its error", oddInput, "rule 6:"},
		{"repeats its trailer", evenInput, "after the end"},
		{"swallows late input", evenInput, "dropped in silence"},
		{"ignores late input", evenInput, "rule 4:"},
		{"fails a second Close", evenInput, "rule 7:"},
		{"wants room after the end", evenInput, "rule 8:"},
		{"ignores empty src", evenInput, "output from"},
		{"forgets its error", oddInput, "rule 10:"},
		{"modifies src", evenInput, "rule 11:"},
		{"keeps src", evenInput, "output from"},
		{"wraps a sentinel", evenInput, "rule 12:"},
		{"returns io.EOF", evenInput, "rule 12:"},
		{"scans ahead", evenInput, "rule 13:"},
		{"stops early", evenInput, "rule 14:"},
		{"tests room first", evenInput, "rule 15:"},
		{"counts too much", evenInput, "counts out of range"},
		{"survives Reset", evenInput, "after Reset"},
	} {
		t.Run(c.flaw, func(t *testing.T) {
			if c.flaw == "scans ahead" && !guard.Enforced {
				t.Skip("needs guard pages")
			}
			s := subject{func() transform.Transformer { return &swapper{flaw: c.flaw} }, c.input}
			if _, violation := s.verify(t); violation == nil || !strings.Contains(violation.Error(), c.want) {
				t.Errorf("got %v, want a violation with %q", violation, c.want)
			}
		})
	}
}

package conformance

import (
	"fmt"
	"runtime/debug"
	"testing"

	"github.com/transcodec/transcodec/internal/test/guard"
)

// checkReadAhead holds rule 13 without a clock: it repeats a call with src
// unreadable from a little past what that call consumed.
func (s subject) checkReadAhead(t testing.TB) (violation error) {
	const allowance = 4096
	dst := make([]byte, 256)
	_, consumed, _ := s.fresh().Transform(dst, s.input, false)
	readable := consumed + allowance
	if !guard.Enforced || readable >= len(s.input) {
		return nil
	}
	src := guard.New(t, readable).Overhang(readable)
	copy(src, s.input[:readable])

	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if cause := recover(); cause != nil {
			violation = fmt.Errorf("rule 13: a call that consumes %d bytes reads byte %d: %v", consumed, readable, cause)
		}
	}()
	_, _, _ = s.fresh().Transform(dst, src, false)
	return nil
}

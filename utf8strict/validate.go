package utf8strict

import (
	"unsafe"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/internal/stream"
)

// Validate returns nil if text is valid UTF-8, and otherwise an [*Error] for its
// first fault, whether hard or soft. It accepts just what [unicode/utf8.Valid] does,
// and allocates nothing for valid text.
func Validate(text []byte) error {
	if isShortAndValid(text) {
		return nil
	}
	return firstFault(text)
}

func firstFault(text []byte) error {
	n := validPrefix(text)
	if n == len(text) {
		return nil
	}
	_, size, problem := readUTF8(text[n:])
	return validate.describe(problem, text[n:], size, int64(n))
}

// ValidateString is [Validate] for a string.
func ValidateString(text string) error {
	return Validate(unsafe.Slice(unsafe.StringData(text), len(text))) // which only reads it
}

// A Validator is a [transform.SpanningTransformer] whose output is always
// valid UTF-8.
type Validator struct {
	driver  stream.Driver
	codec   validator
	spanner spanner
	pending bool // the driver may be ahead of what Transform has reported
}

// NewValidator returns a Transformer that passes valid UTF-8 unchanged. By default it
// stops at a hard error, and writes U+FFFD for a soft one. Give it [StopAtSoftErrors]
// to refuse all invalid input, or [Replace] to repair it all. It heeds those two
// options and [OnSoftError].
func NewValidator(opts ...Option) *Validator {
	c := configure(opts)
	return &Validator{codec: validator{c}, spanner: spanner{config: c}}
}

// Transform implements [transform.Transformer].
func (v *Validator) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	nDst, nSrc, err = v.driver.Transform(&v.codec, dst, src, atEOF)
	v.pending = err == transform.ErrShortDst || v.pending && len(src) == 0
	return nDst, nSrc, err
}

// Span checks src without copying it, and returns the length of its valid prefix. The
// error is [transform.ErrEndOfSpan] before a sequence that Transform would replace, and
// otherwise the one that Transform would give. The stream moves on by n bytes, so
// either method may be called next, with src[n:]. Span never ends the stream, even if
// atEOF is true, so you may call it again with more input.
func (v *Validator) Span(src []byte, atEOF bool) (n int, err error) {
	if v.pending {
		return 0, transform.ErrEndOfSpan
	}
	// The driver is never told of the end, which stays open for Transform.
	v.spanner.atEOF = atEOF
	_, n, err = v.driver.Transform(&v.spanner, nil, src, false)
	if err == errReplaceNext {
		err = transform.ErrEndOfSpan
	}
	return n, err
}

// Reset readies v for a new stream.
func (v *Validator) Reset() {
	v.driver.Reset()
	v.pending = false
}

type validator struct{ config }

func (v *validator) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	return v.convert(validate, dst, src, offset, atEOF)
}

// A spanner is a codec that consumes valid text and writes nothing.
type spanner struct {
	config
	atEOF bool
}

// errReplaceNext stops a spanner before a sequence that Transform would replace.
// It is of the one kind that leaves the driver's stream as it is.
var errReplaceNext = fault.Unmappable(&Error{Err: transform.ErrEndOfSpan}, 0)

func (s *spanner) Convert(_, src []byte, offset int64, _ bool) (nDst, nSrc int, err error) {
	n := validPrefix(src)
	if n == len(src) {
		return 0, n, nil
	}
	_, size, problem := readUTF8(src[n:])
	switch {
	case !s.atEOF && validate.needsMore(problem, src[n:], offset+int64(n)):
		return 0, n, nil
	case s.stopsAt(problem):
		return 0, n, s.fail(validate, problem, src[n:], size, offset+int64(n))
	}
	return 0, n, errReplaceNext
}

// Package fault holds the one error type that every codec reports.
package fault

import (
	"cmp"
	"fmt"
	"io"
	"strings"
)

// An Error says which codec met bad input, where, and what was wrong.
type Error struct {
	// Codec names the stage that failed, such as "scsu".
	Codec string
	// Offset is that of the faulty sequence's first byte, counted in the
	// stage's own input since Reset.
	Offset int64
	// Err is one of the package's sentinels, for errors.Is.
	Err error

	whole        string // of which Codec is a stage
	detail, hint string
	advice       *advice // a pointer, so that Errors stay comparable
	place        Place
}

// advice is a way round a fault, in which each %s stands for one of names.
type advice struct {
	text  string
	names []string
}

// At returns the error that codec found at offset.
func At(codec string, offset int64, sentinel error) *Error {
	return &Error{Codec: codec, Offset: offset, Err: sentinel}
}

// Showing adds the offending value, such as "0x0C", to the message.
func Showing(e *Error, detail string) *Error {
	e.detail = detail
	return e
}

// Hinting adds the likely cause, if there is one, to the message.
func Hinting(e *Error, hint string) *Error {
	e.hint = hint
	return e
}

// PartOf makes the message name the whole of which Codec is a stage.
func PartOf(e *Error, whole string) *Error {
	e.whole = whole
	return e
}

// Advising adds a way round the fault to the message. Each %s in text stands for
// one of names, which are options or packages.
func Advising(e *Error, text string, names ...string) *Error {
	e.advice = &advice{text, names}
	return e
}

// Error reads like "scsu: reserved tag 0x0C at offset 17 (a hint; some advice)".
func (e *Error) Error() string { return e.Describe(nil) }

// Describe is Error for a program whose users know the library's options by other
// names, such as flags. Where the message names an option or a package that is a
// key of names, it has the value instead.
func (e *Error) Describe(names map[string]string) string {
	message := fmt.Sprintf("%s: %v", cmp.Or(e.whole, e.Codec), e.Err)
	if e.detail != "" {
		message += " " + e.detail
	}
	if e.place != (Place{}) {
		message += " in " + e.place.String()
	}
	message += fmt.Sprintf(" at offset %d", e.Offset)

	var remarks []string
	if e.hint != "" {
		remarks = append(remarks, e.hint)
	}
	if e.advice != nil {
		text := e.advice.text
		for _, name := range e.advice.names {
			text = strings.Replace(text, "%s", cmp.Or(names[name], name), 1)
		}
		remarks = append(remarks, text)
	}
	if remarks != nil {
		message += " (" + strings.Join(remarks, "; ") + ")"
	}
	return message
}

// Unwrap returns the sentinel.
func (e *Error) Unwrap() error { return e.Err }

// CutShort returns a sentinel that also matches io.ErrUnexpectedEOF.
func CutShort(text string) error { return &cutShort{text} }

type cutShort struct{ text string }

func (c *cutShort) Error() string { return c.text }

func (*cutShort) Is(target error) bool { return target == io.ErrUnexpectedEOF }

// Unmappable marks e as the error for a rune that the target encoding lacks,
// in the form that encoding.ReplaceUnsupported and HTMLEscapeUnsupported
// recover from.
func Unmappable(e *Error, replacement byte) error { return &unmappable{e, replacement} }

type unmappable struct {
	cause       *Error
	replacement byte
}

func (u *unmappable) Error() string     { return u.cause.Error() }
func (u *unmappable) Unwrap() error     { return u.cause }
func (u *unmappable) Replacement() byte { return u.replacement }

// IsUnmappable reports whether x/text's wrappers would recover from err.
func IsUnmappable(err error) bool {
	_, ok := err.(interface{ Replacement() byte }) // x/text does not unwrap either
	return ok
}

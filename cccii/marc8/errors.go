package marc8

import (
	"errors"
	"fmt"

	"github.com/transcodec/transcodec/internal/fault"
)

// An Error says what was wrong with the input, and where. A warning is an Error too.
// It has three fields:
//
//	Codec  string // "marc8"
//	Offset int64  // where the fault starts, in bytes of input since Reset
//	Err    error  // one of this package's Err values, for errors.Is
//
// For a record, [PlaceOf] gives its number, its field 001 and the field's tag. The
// Offset is the start of the record, unless the fault lies in one field.
//
// Its method Describe(names map[string]string) returns the message with each option's
// name replaced by its entry in names. A command can use that to name its own flags.
type Error = fault.Error

const codecName = "marc8"

// These are the causes of errors.
var (
	// ErrUnknownCode is a byte or a code that its character set does not have.
	ErrUnknownCode = errors.New("unknown code")
	// ErrIncompleteCode is an EACC code with something else inside it.
	ErrIncompleteCode = errors.New("incomplete EACC code")
	// ErrBadEscape is an escape sequence that names none of MARC-8's twelve sets, or
	// any escape sequence in ISO 5426.
	ErrBadEscape = errors.New("unknown escape sequence")
	// ErrNoBase is a combining mark with no character to carry it: in MARC-8
	// one before a control, and in UTF-8 one at the start or after a control.
	ErrNoBase = errors.New("combining mark without a base")
	// ErrTooManyMarks is more than 32 combining marks on one base.
	ErrTooManyMarks = errors.New("more than 32 combining marks on one base")
	// ErrTruncated is the end of the input inside a character, an escape
	// sequence or a record, or between a MARC-8 combining mark and its base.
	// It also matches io.ErrUnexpectedEOF.
	ErrTruncated = fault.CutShort("input cut short")
	// ErrUnmappable is a character that MARC-8, or the set given to [Charset], lacks.
	ErrUnmappable = errors.New("unmappable character")
	// ErrInvalidUTF8 is malformed UTF-8.
	ErrInvalidUTF8 = errors.New("invalid UTF-8")
	// ErrBadRecord is input that is not an ISO 2709 record, or one whose directory
	// cannot be matched with its fields. With [Strict] it is any record that would
	// need mending.
	ErrBadRecord = errors.New("bad structure")
	// ErrRecordTooLong is a converted field of over 9,999 bytes or record of over
	// 99,999, which ISO 2709 cannot state. With [AllowOversize] that is a warning.
	// A record of over 4 MiB is always this error.
	ErrRecordTooLong = errors.New("too many bytes")
	// ErrWrongCharset is a record that names a character set in which it was not
	// asked to be read, such as UNIMARC in ISO 5426 without [Charset]. It is also the
	// error for an encoding that [Charset] cannot use.
	ErrWrongCharset = errors.New("wrong character set")
)

// These are the kinds of warnings, which go to the function given to [OnWarning].
var (
	// ErrRelabelled is a record or field that was read in another character set than
	// the record names.
	ErrRelabelled = errors.New("mislabelled character set")
	// ErrMended is a record whose leader, directory, terminators or field 066 were
	// wrong, and were put right.
	ErrMended = errors.New("mended structure")
	// ErrReplaced is text for which [Replace] wrote U+FFFD or a question mark.
	ErrReplaced = errors.New("replaced text")
	// ErrFitted is text for which [BestFit] wrote near characters.
	ErrFitted = errors.New("fitted text")
	// ErrDropped is text that was left out: an invisible character under [BestFit], or
	// the right half of a double mark that has no left half.
	ErrDropped = errors.New("dropped text")
	// ErrDoubtfulCharset is a record that was read as its leader or [Charset] says,
	// though it looks like something else. Most often it says MARC-8 and is Latin-1.
	ErrDoubtfulCharset = errors.New("doubtful character set")
	// ErrReferenceKept is a reference such as &#x91DA; that was taken for text.
	ErrReferenceKept = errors.New("character reference left as text")
	// ErrEscapeKept is an escape sequence in a record in Unicode. An earlier
	// conversion has probably left some MARC-8 behind.
	ErrEscapeKept = errors.New("escape sequence in Unicode")
	// ErrControlKept is a control character, such as a line feed, in a field that is
	// read or written in MARC-8 or another set than Unicode.
	ErrControlKept = errors.New("control character")
)

// A Place says where in a file of records an error or a warning arose.
type Place struct {
	Record int    // counted from 1, bad records included
	ID     string // the record's field 001, or "" if it has none that can be found
	Tag    string // the field's tag, or "" for the record as a whole
}

// PlaceOf returns the place of an error or a warning from a [RecordDecoder] or
// [RecordEncoder], which may be wrapped. For any other error it returns false.
func PlaceOf(err error) (Place, bool) {
	located, ok := errors.AsType[*Error](err)
	if !ok || located == nil {
		return Place{}, false
	}
	place := Place(fault.PlaceOf(located))
	return place, place != Place{}
}

// hinted returns an error with its likely cause.
func hinted(sentinel error, offset int64, hint string) *Error {
	return fault.Hinting(fault.At(codecName, offset, sentinel), hint)
}

// A warningList holds a record's warnings until it is known to be written. A nil
// one, which is used when nobody listens, takes no notice of them.
type warningList struct {
	all []warning
	tag string // of the field being converted
	// ofField is where that field's warnings start in all.
	ofField int
}

type warning struct {
	err    *Error
	tag    string
	detail string
	more   int // how often its kind came again in the field
}

func (w *warningList) reset() {
	if w != nil {
		w.all, w.tag, w.ofField = w.all[:0], "", 0
	}
}

// enter says which field the next warnings are about. The tag is nil for the whole record.
func (w *warningList) enter(tag []byte) {
	if w != nil {
		w.tag, w.ofField = string(tag), len(w.all)
	}
}

func (w *warningList) add(err *Error) {
	if w != nil {
		w.all = append(w.all, warning{err: err, tag: w.tag})
	}
}

// addBytes and addRune warn of a change to the text. A field gets one warning of each
// kind, which shows the first such place and counts the others.
func (w *warningList) addBytes(kind error, offset int64, changed []byte) {
	if w != nil && !w.countAgain(kind) {
		w.all = append(w.all, warning{err: fault.At(codecName, offset, kind), tag: w.tag, detail: fmt.Sprintf("[% X]", changed)})
	}
}

func (w *warningList) addRune(kind error, offset int64, changed rune) {
	if w != nil && !w.countAgain(kind) {
		w.all = append(w.all, warning{err: fault.At(codecName, offset, kind), tag: w.tag, detail: fmt.Sprintf("%#U", changed)})
	}
}

func (w *warningList) countAgain(kind error) bool {
	for i := w.ofField; i < len(w.all); i++ {
		if w.all[i].err.Err == kind {
			w.all[i].more++
			return true
		}
	}
	return false
}

// deliver hands over the warnings of the record at place.
func (w *warningList) deliver(place fault.Place, handle func(*Error)) {
	for _, warning := range w.all {
		err := warning.err
		if warning.more > 0 {
			warning.detail += fmt.Sprintf(" and %d more", warning.more)
		}
		if warning.detail != "" {
			err = fault.Showing(err, warning.detail)
		}
		place.Tag = warning.tag
		handle(fault.Within(err, place))
	}
}

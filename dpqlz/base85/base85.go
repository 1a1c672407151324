// Package base85 converts between bytes and Base85 text, the last stage of a
// .dpqlz file. It carries binary data through text channels at five characters
// for four bytes.
//
// The alphabet is that of RFC 1924, as in Python's base64.b85encode. It is not
// the one of encoding/ascii85, and zeros have no short form. Each group of four
// bytes is a big-endian number, written as five digits. A last group of n bytes
// is filled up with zeros, and only its first n+1 digits are written. The
// encoder writes no line breaks.
//
//	bytes   68 65 6C 6C    "hell", or 1751477356
//	digits  33 46 84 0 81  in base 85
//	text    X  k  ~  0 {
//
// See Robert Elz, "A Compact Representation of IPv6 Addresses" (RFC 1924).
//
// # Text as people save it
//
// The decoder skips ASCII white space anywhere, and a UTF-8 byte-order mark at
// the start. It also reads text that is inside a Markdown fence, or that mail has
// quoted with "> " on every line, or both. Other text before or after the fence
// is an error. A quote mark with no space after it is read as the digit that it
// also is.
//
// # Bad input
//
// At a fault the decoder writes the whole groups before it, and returns an
// [*Error]. A last group that no encoder would write is reported as
// [ErrTruncated]. That catches most cuts inside a group, but Base85 has no
// checksum. It cannot reveal a cut between two groups, or one digit changed for
// another.
//
// # Use
//
// A part of a group is held back, and so are up to 64 bytes of a line that may be
// quoted or a fence. A transform.Writer must therefore be closed.
// A Transformer must not be copied, or used by two goroutines at once. Its output
// may be split anywhere, even inside a character. The Append functions may
// overwrite dst's spare capacity.
package base85

import (
	"errors"

	"github.com/transcodec/transcodec/internal/fault"
)

const (
	codecName = "base85"
	alphabet  = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~"

	lettersAndDigits = 62 // at the start of the alphabet

	groupBytes  = 4
	groupDigits = 5
)

// An Error says where the input is bad. It has three fields:
//
//	Codec  string // "base85"
//	Offset int64  // of the faulty byte or group, counted in this stage's input since Reset
//	Err    error  // one of the sentinels below, for errors.Is
//
// Its method Describe(names map[string]string) returns the message with your own
// words, such as flags, in place of the names of options.
type Error = fault.Error

var (
	// ErrInvalidByte is for a byte that is neither a digit nor white space, and for
	// a line that is outside the fence or lacks the quote.
	ErrInvalidByte = errors.New("invalid byte")
	// ErrOverflow is for a group whose value does not fit in four bytes.
	ErrOverflow = errors.New("group too large for four bytes")
	// ErrTruncated is for a last group that no encoder writes, and for a fence that
	// is not closed. It also matches io.ErrUnexpectedEOF.
	ErrTruncated = fault.CutShort("last group is cut short or damaged")
)

// EncodedLen returns the length of the text for n bytes.
func EncodedLen(n int) int { return n + (n+groupBytes-1)/groupBytes }

// MaxDecodedLen returns the most bytes that a text of length n can hold.
func MaxDecodedLen(n int) int { return n - (n+groupDigits-1)/groupDigits }

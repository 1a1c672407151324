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
// The decoder skips ASCII white space anywhere, and a UTF-8 byte-order mark at the
// start. It also reads text that is inside a Markdown fence, or that mail has quoted
// with "> " on every line, or both. Other text before or after the fence is an error.
// The character > is also a digit, and is read as one if no space follows it.
//
// # Bad input
//
// At a fault the decoder writes the whole groups before it, and returns an [*Error]. A
// last group that no encoder would write is reported as [ErrTruncated]. That catches
// most text that is cut short inside a group. Base85 has no checksum, so the decoder
// cannot notice text that is cut between two groups, or a digit that has changed.
//
// # Use
//
// Both Transformers hold back an unfinished group. The decoder also holds back up to 64
// bytes of a line, until it knows whether the line is quoted or is a fence. A
// transform.Writer must therefore be closed. A Transformer must not be copied, or used
// by two goroutines at once. Its output may be split anywhere, even inside a character.
// The Append functions may overwrite dst's spare capacity.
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
//	Offset int64  // where the faulty byte or group starts, in bytes of text since Reset
//	Err    error  // one of this package's Err values, for errors.Is
//
// Its method Describe(names map[string]string) returns the message with each option's
// name replaced by its entry in names. A command can use that to name its own flags.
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

// Package huffman implements canonical Huffman coding of bytes, the fourth
// stage of a .dpqlz file.
//
// Common symbols get short codewords, by David A. Huffman's "A Method for the
// Construction of Minimum-Redundancy Codes". A canonical code has the same lengths
// as his tree gives, but its codewords count upwards from the shortest, so that the
// lengths alone describe it. For the specification's message 5 5 6 3 3 3 1 6 6:
//
//	symbol     6  3   1    5
//	tree       0  11  100  101
//	canonical  0  10  110  111
//
// A [Code] is such a code for one message. It always writes canonical codewords,
// as a .dpqlz file must have. The bits that the specification's example prints are
// the tree's, and so differ.
//
// The [Encoder] and the [Decoder] take streams of any length in a few megabytes
// at most. They switch among several codes as the statistics of the input
// change, which suits the output of the bwt, mtf and rle stages. Input that
// does not compress grows by 17 bytes in 256 KiB, and 7 at the end.
//
// # Streams
//
// A stream is a series of blocks, then an end mark. Each has a version, a
// CRC-32C of the block's original bytes, and another that ties it to its place.
// The decoder writes a block only when both are right. For a stream that is cut
// or damaged, or has blocks dropped, repeated or swapped, it writes the blocks
// before the fault and returns an [*Error] at the start of the faulty one.
//
// Empty input is not a stream, and nothing may follow the end mark, not even
// another stream. Streams are binary: to send one as text, add a base85 stage.
//
// # Use
//
// An Encoder holds up to 256 KiB back, so a transform.Writer must be closed.
// A Transformer must not be copied, or used by two goroutines at once. Its output
// may be split anywhere, even inside a character. The Append methods may
// overwrite dst's spare capacity.
package huffman

import (
	"errors"

	"github.com/transcodec/transcodec/dpqlz/internal/frame"
	"github.com/transcodec/transcodec/dpqlz/internal/prefixcode"
	"github.com/transcodec/transcodec/internal/fault"
)

const codecName = "huffman"

// An Error says where the input is bad. It has three fields:
//
//	Codec  string // "huffman"
//	Offset int64  // of the faulty block or codeword, counted in this stage's input since Reset
//	Err    error  // one of the sentinels below, for errors.Is
type Error = fault.Error

// The faults of a stream. They are the same values as in package bwt, so one
// errors.Is serves a chain of both.
var (
	// ErrHeader is for input that is not a stream of this stage, a damaged
	// header, and a block that is missing, repeated or out of order.
	ErrHeader = frame.ErrHeader
	// ErrVersion is for a version of the format that this release does not know.
	ErrVersion = frame.ErrVersion
	// ErrCorrupt is for a block that is ill formed, or does not match its checksum.
	ErrCorrupt = frame.ErrCorrupt
	// ErrTruncated is for a stream that stops before its end mark, and for bits
	// that stop inside a codeword. It also matches io.ErrUnexpectedEOF.
	ErrTruncated = frame.ErrTruncated
	// ErrTrailingData is for anything after the end mark.
	ErrTrailingData = frame.ErrTrailingData
)

// The faults that only a [Code] reports.
var (
	// ErrOversubscribed is for lengths that no prefix code for bytes has.
	ErrOversubscribed = prefixcode.ErrOversubscribed
	// ErrCodeTooLong is for a length above 56 bits.
	ErrCodeTooLong = prefixcode.ErrCodeTooLong
	// ErrNoCodeword is for a symbol that the code lacks.
	ErrNoCodeword = errors.New("no codeword for symbol")
	// ErrInvalidCodeword is for bits that an incomplete code leaves unused.
	ErrInvalidCodeword = prefixcode.ErrInvalidCodeword
	// ErrPadding is for padding that is not zero, or not of 0 to 8 bits.
	ErrPadding = errors.New("invalid padding")
)

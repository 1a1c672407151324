// Package bwt implements the Burrows-Wheeler transform, the first stage of a
// .dpqlz file. It reorders a block so that bytes with like surroundings stand
// together, which the later stages then compress.
//
// The block gets a sentinel, $, that sorts before every byte. Its rotations are
// sorted, and the transform is their last column, with the index of the row that
// holds the block itself. For banana that is annb$aa and 4:
//
//	$banan a
//	a$bana n
//	ana$ba n
//	anana$ b
//	banana $
//	na$ban a
//	nana$b a
//
// See Michael Burrows and David Wheeler, "A Block-sorting Lossless Data
// Compression Algorithm".
//
// [AppendEncode] and [AppendDecode] give the specification's own values for one
// block. The [Encoder] and the [Decoder] take streams of any length in bounded
// memory: about nine times the block size to encode, and five to decode. Time is
// linear in the input, whatever it holds. To compress a file, use package bzip2, or
// package stages, which joins this stage to the next three.
//
// # Streams
//
// A stream is a series of blocks, then an end mark. Each has a version, a
// CRC-32C of the block's original bytes, and another that ties it to its place.
// The decoder writes a block only when both are right. For a stream that is cut
// or damaged, or has blocks dropped, repeated or swapped, it writes the blocks
// before the fault and returns an [*Error] at the start of the faulty one. In a
// transform.Chain, a fault in an earlier stage leaves this one short of input,
// and the Chain may report only that, as [ErrTruncated].
//
// Empty input is not a stream, and nothing may follow the end mark, not even
// another stream. Streams are binary: to send one as text, add a base85 stage.
//
// # Use
//
// An Encoder holds a block back until it is full, so a transform.Writer must be closed.
// A Transformer must not be copied, or used by two goroutines at once. Its output
// may be split anywhere, even inside a character. The Append functions may
// overwrite dst's spare capacity.
package bwt

import (
	"errors"

	"github.com/transcodec/transcodec/dpqlz/internal/frame"
	"github.com/transcodec/transcodec/internal/fault"
)

const codecName = "bwt"

// An Error says where the input is bad. It has three fields:
//
//	Codec  string // "bwt"
//	Offset int64  // of the faulty block, counted in this stage's input since Reset
//	Err    error  // one of the sentinels below, for errors.Is
type Error = fault.Error

// The faults of a stream. They are the same values as in package huffman, so
// one errors.Is serves a chain of both.
var (
	// ErrHeader is for input that is not a stream of this stage, a damaged
	// header, and a block that is missing, repeated or out of order.
	ErrHeader = frame.ErrHeader
	// ErrVersion is for a version of the format that this release does not know.
	ErrVersion = frame.ErrVersion
	// ErrCorrupt is for a block that is the transform of no text, or that does
	// not match its checksum.
	ErrCorrupt = frame.ErrCorrupt
	// ErrTruncated is for a stream that stops before its end mark. It also
	// matches io.ErrUnexpectedEOF.
	ErrTruncated = frame.ErrTruncated
	// ErrTrailingData is for anything after the end mark.
	ErrTrailingData = frame.ErrTrailingData
)

// ErrTooLong is for a block too long for [AppendEncode] or [AppendDecode]: one
// of about 2 GiB, or 512 MiB on a 32-bit system.
var ErrTooLong = errors.New("block too long")

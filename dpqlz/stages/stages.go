// Package stages is a general compressor in the class of bzip2, though not of its
// format: the bwt, mtf, rle and huffman stages as one Transformer each way.
//
// It sorts a block so that bytes with like surroundings stand together, replaces
// each byte by how recently it was seen, shortens the runs of zeros that this
// leaves, and gives short codewords to what is common:
//
//	text  b   a    n  a    n  a
//	bwt   a   n    n  b    $  a  a    $ stands for the end of the text
//	mtf   97  110  0  99   3  3  0
//	rle   99  112  0  101  5  5  0
//
// See Michael Burrows and David Wheeler, "A Block-sorting Lossless Data
// Compression Algorithm". The [Encoder] writes the same bytes as
//
//	transform.Chain(bwt.NewEncoder(), mtf.NewEncoder(), rle.NewEncoder(), huffman.NewEncoder())
//
// and the [Decoder] reads them, also from several streams that were joined end to
// end. It writes a block only once its checksum is verified. At a fault it writes
// every block that lies wholly before it, and returns an [*Error]. Empty input is
// not a stream. Streams are binary: to send one as text, add package base85.
//
// Time is linear in the input, whatever it holds. Memory is about 10 times the block
// size to encode and 6 times to decode, for each block under way.
//
// [NewWriter] and [NewReader] work like compress/gzip's, and [AppendEncode] and
// [AppendDecode] are for data in memory. Only this library reads the format, so use
// package bzip2 for files that other programs must read.
//
// The values of this package must not be copied, or used by two goroutines at once.
// A Decoder's output may be split anywhere, also inside a character.
package stages

import (
	"github.com/transcodec/transcodec/dpqlz/internal/codecio"
	"github.com/transcodec/transcodec/dpqlz/internal/frame"
	"github.com/transcodec/transcodec/internal/fault"
)

// An Error says where the input is bad. It has three fields:
//
//   - Codec is the stage that failed: "huffman", "rle" or "bwt", or "stages" for
//     [ErrOutputLimit]. The huffman stage comes first and has checksums, so it is
//     the one that finds damage done in storage or transit. The message then
//     starts with "stages".
//   - Offset counts bytes of the compressed input since Reset, whatever the stage.
//     It is the start of the huffman block in which the faulty part begins.
//   - Err is one of the sentinels below, or of package rle, for errors.Is.
type Error = fault.Error

// The faults of a stream. They are the same values as in packages bwt and huffman.
var (
	// ErrHeader is for input that is not a stream, a damaged header, and a block
	// that is missing, repeated or out of order.
	ErrHeader = frame.ErrHeader
	// ErrVersion is for a version of the format that this release does not know.
	ErrVersion = frame.ErrVersion
	// ErrCorrupt is for a block that is ill formed, or does not match its checksum.
	ErrCorrupt = frame.ErrCorrupt
	// ErrTruncated is for a stream that stops before its end mark. It also
	// matches io.ErrUnexpectedEOF.
	ErrTruncated = frame.ErrTruncated
	// ErrTrailingData is for anything after an end mark but another stream.
	ErrTrailingData = frame.ErrTrailingData
)

// ErrOutputLimit is for input that holds more than [MaxOutput] allows.
var ErrOutputLimit = codecio.ErrOutputLimit

// Package mtf implements the move-to-front transform, the second stage of a
// .dpqlz file. Each byte is replaced by its place in a list, and then moves to
// the front of that list. After a Burrows-Wheeler transform, most places are
// small and many are zero. With the alphabet abn:
//
//	byte        b    a    n    n    a
//	list before abn  ban  abn  nab  nab
//	place       1    1    2    0    1
//
// See Jon Bentley, Daniel Sleator, Robert Tarjan and Victor Wei, "A Locally
// Adaptive Data Compression Scheme".
//
// The output is the specification's own sequence, a byte for a byte, with no
// framing. So the decoder cannot tell that its input was cut or changed; in a
// chain, the bwt stage does.
//
// The list starts as all 256 bytes in order, and then any input is valid both
// ways. With a shorter [Alphabet], a byte or a place outside it is an [*Error],
// returned once everything before it is written.
//
// # Use
//
// Neither direction holds anything back.
// A Transformer must not be copied, or used by two goroutines at once. Its output
// may be split anywhere, even inside a character. The Append functions may
// overwrite dst's spare capacity.
package mtf

import (
	"errors"

	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/internal/option"
)

const codecName = "mtf"

// An Error says where the input is bad. It has three fields:
//
//	Codec  string // "mtf"
//	Offset int64  // of the faulty byte, counted in this stage's input since Reset
//	Err    error  // one of the sentinels below, for errors.Is
type Error = fault.Error

var (
	// ErrNotInAlphabet is for a byte to be encoded that the [Alphabet] lacks.
	ErrNotInAlphabet = errors.New("the alphabet lacks the byte")
	// ErrInvalidIndex is for a place beyond the end of the [Alphabet].
	ErrInvalidIndex = errors.New("the alphabet has no index")
)

// An Option changes a default.
type Option func(config) config

type config struct{ alphabet string }

func newConfig(options []Option) config { return option.Apply(config{}, options) }

// Alphabet starts the list as the bytes of alphabet, in the order given, and
// refuses all others. The encoder and the decoder need the same one. A byte that
// is given again is ignored, and an empty alphabet is the default of all 256.
// A .dpqlz file uses "\x00dilopqr".
func Alphabet(alphabet string) Option {
	return func(c config) config { c.alphabet = alphabet; return c }
}

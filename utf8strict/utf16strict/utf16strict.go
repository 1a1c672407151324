// Package utf16strict converts between UTF-16 and UTF-8, and says what is wrong
// with bad input, and where.
//
// UTF-16 is the text of Windows, Java and many databases. It writes a character as
// one 16-bit unit, or above U+FFFF as a pair of units called surrogates. In a file,
// each unit is two bytes, in one order or the other:
//
//	text            a      €      😀
//	units           0061   20AC   D83D  DE00
//	little-endian   61 00  AC 20  3D D8 00 DE
//	big-endian      00 61  20 AC  D8 3D DE 00
//
// To decode is to turn UTF-16 into UTF-8, and to encode is the reverse.
//
//   - [BOMOverride] reads a file whose encoding is told by its first bytes.
//   - [NewDecoder] and [NewEncoder] convert streams of any length.
//   - [AppendDecode] and [AppendEncode] convert bytes in memory.
//   - [DecodeUnits] and [AppendUnits] convert between []uint16 and string.
//   - [LittleEndianEncoding] and [BigEndianEncoding] fit where x/text's encodings do.
//
// UTF-16 is little-endian unless [BigEndian] or [ByteOrderMark] says otherwise.
//
// # Bad input
//
// A conversion writes everything before a fault, and then returns an [*Error] with
// the fault's offset. With [Replace] it writes U+FFFD and goes on. In UTF-16, the
// faults are a surrogate without its partner and input that ends inside a
// character. Almost any other bytes are valid UTF-16, so a decoder cannot tell that
// it was given the wrong byte order, or another encoding.
//
// # Streams and buffers
//
// A Transformer serves one stream at a time: do not copy it, or share it between
// goroutines. It may split a character between the output of two calls. Close a
// transform.Writer, since only then can it report a last character that is cut short.
//
// A Transformer may use all of dst as scratch space, and an Append function all of
// dst's spare capacity, so neither may overlap src.
package utf16strict

import (
	"errors"

	"golang.org/x/text/encoding"

	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/internal/utf16le"
)

const (
	codecName = "utf16strict"
	unitSize  = utf16le.UnitSize

	byteOrderMark = '\uFEFF'
	swappedMark   = '\uFFFE' // the mark, as read in the wrong order
)

// An Error says what was wrong with the input, and where. All packages of the
// library share the type, whose fields are:
//
//	Codec  string // "utf16strict"
//	Offset int64  // where the faulty sequence starts, in bytes of input since Reset
//	Err    error  // one of this package's Err values, for errors.Is
//
// For [DecodeUnits], whose input is not bytes, Offset is the index of the unit.
type Error = fault.Error

// The kinds of bad input, for errors.Is.
var (
	// ErrLoneSurrogate is half of a surrogate pair, which UTF-8 cannot hold.
	ErrLoneSurrogate = errors.New("lone surrogate")
	// ErrTruncated is input that ends inside a character: after an odd byte, after the
	// first half of a pair, or within a UTF-8 sequence. It also matches
	// io.ErrUnexpectedEOF.
	ErrTruncated = fault.CutShort("input cut short")
	// ErrInvalidUTF8 is text to encode that is not UTF-8. It also matches
	// [encoding.ErrInvalidUTF8].
	ErrInvalidUTF8 error = invalidUTF8{}
	// ErrUnsupportedMark is the byte-order mark of big-endian UTF-32, which
	// [BOMOverride] recognizes but cannot read.
	ErrUnsupportedMark = errors.New("unsupported byte-order mark")
)

type invalidUTF8 struct{}

func (invalidUTF8) Error() string { return "invalid UTF-8" }

func (invalidUTF8) Is(target error) bool { return target == encoding.ErrInvalidUTF8 }

// An Option changes how text is encoded or decoded. One list of options can serve
// both directions. The zero Option changes nothing.
type Option struct{ config config }

// A config is a set of options.
type config uint8

const (
	bigEndian config = 1 << iota
	useMark
	replace
)

func configure(opts []Option) (c config) {
	for _, opt := range opts {
		c |= opt.config
	}
	return c
}

func (c config) has(option config) bool { return c&option != 0 }

func (c config) order() utf16le.Order {
	if c.has(bigEndian) {
		return utf16le.BigEndian
	}
	return utf16le.LittleEndian
}

// BigEndian puts the high byte of each unit first, as Java's streams and most
// network protocols do. The default is little-endian, as on Windows.
func BigEndian() Option { return Option{bigEndian} }

// ByteOrderMark makes an encoder start with U+FEFF, which tells a reader the byte
// order. It does so even if the text is empty, or starts with U+FEFF itself.
//
// It makes a decoder drop a mark at the start of the input and use the mark's byte
// order. Input without a mark is little-endian, or big-endian with [BigEndian].
//
// Without this option, U+FEFF is a character like any other.
func ByteOrderMark() Option { return Option{useMark} }

// Replace writes U+FFFD for each fault and goes on, as browsers do. A decoder
// writes one for each lone surrogate, and one for a last character that is cut
// short. An encoder replaces bad UTF-8 as [utf8strict.Replace] does.
func Replace() Option { return Option{replace} }

// LittleEndianEncoding and BigEndianEncoding are UTF-16LE and UTF-16BE as x/text
// encodings. By that package's convention their decoders and encoders replace bad
// input, as with [Replace]. They neither write nor drop a byte-order mark.
var (
	LittleEndianEncoding encoding.Encoding = textEncoding{replace}
	BigEndianEncoding    encoding.Encoding = textEncoding{replace | bigEndian}
)

type textEncoding struct{ config config }

func (e textEncoding) NewDecoder() *encoding.Decoder {
	return &encoding.Decoder{Transformer: NewDecoder(Option(e))}
}

func (e textEncoding) NewEncoder() *encoding.Encoder {
	return &encoding.Encoder{Transformer: NewEncoder(Option(e))}
}

func (e textEncoding) String() string {
	if e.config.has(bigEndian) {
		return "UTF-16BE"
	}
	return "UTF-16LE"
}

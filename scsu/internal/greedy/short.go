package greedy

import (
	"sync"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/utf16le"
	"github.com/transcodec/transcodec/scsu/internal/kernel"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// Most names are a run of Latin-1, or else one tag and one run. These functions write
// such a string without setting up an Encoder. They choose nothing: the tag comes from
// a table of what the rules do for two characters of a script, and since the rules
// move only for what the text holds, they do the same for a whole run of it.

// An opening is the move that starts a string, and its tag.
type opening struct {
	start rune // of the window that it leaves active, or noWindow for no opening
	move  wire.Move
	tag   [2]byte
	size  uint8
}

// Windows start at multiples of rowSize, so the characters of a row open alike.
const rowSize = 16

type openingTable [wire.FirstWide / rowSize]opening

var openings = sync.OnceValue(func() *openingTable {
	table := new(openingTable)
	for row := range table {
		r, e := rune(row*rowSize), Initial
		if _, static := wire.StaticWindow(r); r <= 0xFF || static && e.Holding(r) == 0 {
			table[row].start = noWindow // no tag is due, or the rule reads further
			continue
		}
		var out [2 * MinRoom]byte
		size, _, _ := e.Encode(out[:], []byte{byte(r), byte(r >> 8), byte(r), byte(r >> 8)}, false)
		table[row] = opening{e.Active(), wire.Move{To: e.Mode}, [2]byte(out[:]), uint8(size - 2)}
		if e.Windows != Initial.Windows {
			table[row].move.Start = e.Active()
		}
	}
	return table
})

// Room returns the room that EncodeString and EncodeUTF8String need for size bytes of
// text. The first part is for the SCSU, and the second for UTF-16.
func Room(size int) int { return 2*size + MinRoom + 2*size }

// EncodeString encodes the whole of a string of UTF-16LE.
func EncodeString(dst, text []byte) (nDst int) {
	nSrc := 0
	if unitAt(text, 0) <= 0xFF {
		nDst, nSrc = kernel.EncodeWindow(dst, text, 0, 0, wire.WindowSize)
		if nSrc == len(text) {
			return nDst
		}
	}
	var move wire.Move
	switch r, next := utf16le.Unit(text, nSrc), unitAt(text, nSrc+unitSize); {
	case r < wire.FirstWide:
		if o := &openings()[r/rowSize]; next > 0xFF && wire.Within(o.start, next) {
			*(*[2]byte)(dst[nDst:]), move = o.tag, o.move
			nDst, nSrc = kernel.EncodeWindow(dst, text, nDst+int(o.size), nSrc, o.start)
		}
	case r < wire.FirstHighSurrogate && entersUnicode(wire.WindowSize, next, wire.NoRune):
		dst[nDst], move.To = wire.SCU, wire.UnicodeMode
		nDst, nSrc = kernel.EncodeUnicode(dst, text, nDst+1, nSrc)
	}
	if nSrc == len(text) {
		return nDst
	}
	e := Initial
	if move != e.stay() {
		e.AppendMove(dst[nDst:nDst], move)
	}
	if e.Mode != wire.UnicodeMode {
		e.use(e.Mode)
	}
	written, _, _ := e.Encode(dst[nDst:], text[nSrc:], false)
	return nDst + written
}

// EncodeUTF8String is EncodeString for UTF-8. It reports whether text is valid.
func EncodeUTF8String(dst, text []byte) (nDst int, ok bool) {
	nSrc := 0
	if len(text) > 0 && text[0] < utf8.RuneSelf {
		nSrc = kernel.CopyASCII(dst, text)
	}
	if nSrc == len(text) {
		return nSrc, true
	}
	out, units := dst[nSrc:2*len(text)+MinRoom], dst[2*len(text)+MinRoom:]
	size, read := utf16le.FromUTF8(units, text[nSrc:])
	return nSrc + EncodeString(out, units[:size]), nSrc+read == len(text)
}

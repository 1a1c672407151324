package ccdb

import (
	"encoding/binary"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/cccii/internal/table"
	"github.com/transcodec/transcodec/internal/stream"
	"github.com/transcodec/transcodec/internal/swar"
)

// A Regularizer is a transform.Transformer that replaces each variant in UTF-8
// text by its regular form, as [Lookup] and [Character.Regular] give it: 剣 and
// 剑 become 劍.
//
// A character with a code in layer 1 is a regular form, and stays, even if it is
// also a variant of another, as 台, 后, 体 and 图 are. So it keeps apart many
// spellings that a search should join, which [Fold] does. All other bytes stay
// too, even malformed ones, so it never fails.
type Regularizer struct {
	driver stream.Driver
}

// Regularize returns a Regularizer.
func Regularize() *Regularizer { return new(Regularizer) }

// Transform implements transform.Transformer.
func (r *Regularizer) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return r.driver.Transform(regularForms.load(regularClasses, nil), dst, src, atEOF)
}

// Reset returns r to the start of a stream.
func (r *Regularizer) Reset() { r.driver.Reset() }

// Fold returns a Transformer that turns the simplified, traditional and Japanese
// spellings of a UTF-8 text into the same string: 条 and 條 both become 條, and 発, 发, 發
// and 髮 all become 發. Apply it to both a text and a query.
//
// Text from PDF files often has the symbol for a radical, such as U+2F47, in place of
// the character that looks the same, 日. Fold joins those too. It drops variation
// selectors, which only choose a glyph. All other bytes stay, even malformed ones, so
// it never fails.
//
// The result is a key for searching, not a translation. Two characters are joined if
// any of the three spellings uses one character for both. Apart from the dropped
// selectors, the result has as many characters as the text, but not always as many
// bytes. A later release may join more variants, so fold a stored index again after
// upgrading.
func Fold() transform.Transformer { return new(folder) }

type folder struct {
	driver stream.Driver
}

func (f *folder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return f.driver.Transform(foldedForms.load(foldClasses, unicode.Variation_Selector), dst, src, atEOF)
}

func (f *folder) Reset() { f.driver.Reset() }

// hanLimit is the end of the last block of Chinese characters, Extension H.
const hanLimit = 0x323B0

// replacements is a stream.Codec that replaces variants. Its table is too large
// to embed, so it is filled when first needed.
type replacements struct {
	once    sync.Once
	forms   [hanLimit]table.Char // 0 for a rune that stays
	dropped *unicode.RangeTable  // or nil
}

var regularForms, foldedForms replacements

func (t *replacements) load(classes string, dropped *unicode.RangeTable) *replacements {
	t.once.Do(func() {
		t.dropped = dropped
		for class := range strings.FieldsSeq(classes) {
			form, size := utf8.DecodeRuneInString(class)
			for _, variant := range class[size:] {
				t.forms[variant] = table.CharOf(form)
			}
		}
	})
	return t
}

func (t *replacements) Convert(dst, src []byte, _ int64, atEOF bool) (nDst, nSrc int, err error) {
	for {
		written, read := t.convertFast(dst[nDst:], src[nSrc:])
		nDst, nSrc = nDst+written, nSrc+read
		if nSrc == len(src) {
			return nDst, nSrc, nil
		}
		if len(dst)-nDst < utf8.UTFMax {
			return nDst, nSrc, transform.ErrShortDst
		}
		r, size := utf8.DecodeRune(src[nSrc:])
		switch {
		case uint32(r) < hanLimit && t.forms[r] != 0:
			nDst += t.forms[r].Put(dst[nDst:])
		case size > 2 && t.dropped != nil && unicode.Is(t.dropped, r):
			// Nothing is written.
		case size > 1:
			nDst += utf8.EncodeRune(dst[nDst:], r)
		case !atEOF && !utf8.FullRune(src[nSrc:]):
			return nDst, nSrc, nil
		default:
			dst[nDst] = src[nSrc]
			nDst++
		}
		nSrc += size
	}
}

// convertFast converts ASCII and characters of three bytes, while both buffers have
// a word left. It copies a word, and then writes over it if that began with a variant.
func (t *replacements) convertFast(dst, src []byte) (nDst, nSrc int) {
	for len(dst)-nDst >= 8 && len(src)-nSrc >= 8 {
		w := binary.LittleEndian.Uint64(src[nSrc:])
		binary.LittleEndian.PutUint64(dst[nDst:], w)
		if byte(w) < utf8.RuneSelf {
			ascii := swar.Index(w & swar.HighBits)
			nDst, nSrc = nDst+ascii, nSrc+ascii
			continue
		}
		r, ok := swar.ThreeByteRune(uint32(w))
		if !ok || mayBeSelector(r) {
			break
		}
		if form := t.forms[r]; form != 0 {
			nDst += form.Put(dst[nDst:])
		} else {
			nDst += 3
		}
		nSrc += 3
	}
	return nDst, nSrc
}

// mayBeSelector reports whether r is in or next to one of the two runs of variation
// selectors that take three bytes: Mongolian's, and the general one.
func mayBeSelector(r rune) bool { return r>>4 == 0x180 || r>>4 == 0xFE0 }

package utf16strict

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/utf8strict"
)

// BOMOverride returns a Transformer to UTF-8 that goes by the byte-order mark at the
// start of its input, and drops the mark:
//
//	EF BB BF      UTF-8
//	FF FE         UTF-16LE
//	FE FF         UTF-16BE
//	FF FE 00 00   UTF-32LE
//	00 00 FE FF   UTF-32BE, which is refused with ErrUnsupportedMark
//
// Input without a mark goes through fallback, such as the decoder of a Windows code
// page. If fallback is nil, such input must be valid UTF-8. UTF-16 without a mark is not
// recognized, and may pass as UTF-8 with a NUL beside each letter.
//
// It differs in two ways from the function of this name in x/text's package unicode. It
// knows the marks of UTF-32. And in input that has a mark, any fault ends the stream
// with an [*Error], whose offset includes the mark's bytes. In UTF-8 and UTF-32LE, that
// error holds one of the Err values of package [utf8strict].
func BOMOverride(fallback transform.Transformer) transform.Transformer {
	if fallback == nil {
		fallback = strictUTF8()
	}
	return &bomOverride{fallback: fallback}
}

func strictUTF8() transform.Transformer {
	return utf8strict.NewValidator(utf8strict.StopAtSoftErrors())
}

// The byte-order marks.
const (
	markUTF8    = "\xEF\xBB\xBF"
	markUTF16LE = "\xFF\xFE"
	markUTF16BE = "\xFE\xFF"
	markUTF32LE = "\xFF\xFE\x00\x00"
	markUTF32BE = "\x00\x00\xFE\xFF"
)

// findMark returns the mark that src starts with, if any. It is not sure if more input
// could change the answer.
func findMark(src []byte, atEOF bool) (mark string, sure bool) {
	start := string(src[:min(len(src), len(markUTF32LE))])
	for _, mark := range [...]string{markUTF32LE, markUTF32BE, markUTF8, markUTF16LE, markUTF16BE} {
		if strings.HasPrefix(start, mark) {
			return mark, true
		}
		if !atEOF && strings.HasPrefix(mark, start) {
			return "", false
		}
	}
	return "", true
}

type bomOverride struct {
	fallback transform.Transformer
	chosen   transform.Transformer // nil until the first bytes are seen
	err      error                 // of a mark that cannot be read

	// A second Writer.Close offers again what the last ErrShortSrc left (rule 7 of
	// docs/architecture.md). The chosen Transformer cannot know bytes that waited here.
	waiting  string
	consumed int64
	ended    bool
}

func (b *bomOverride) Reset() {
	b.fallback.Reset()
	*b = bomOverride{fallback: b.fallback}
}

func (b *bomOverride) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if b.ended && atEOF && b.consumed == int64(len(b.waiting)) && string(src) == b.waiting {
		return 0, len(src), nil
	}
	markSize := 0
	if b.chosen == nil && b.err == nil {
		mark, sure := findMark(src, atEOF)
		switch {
		case !sure && len(src) == 0:
			return 0, 0, nil
		case !sure:
			b.waiting = string(src)
			return 0, 0, transform.ErrShortSrc
		}
		b.err, markSize = b.choose(mark), len(mark)
	}
	if b.err != nil {
		return 0, 0, b.err
	}
	nDst, nSrc, err = b.chosen.Transform(dst, src[markSize:], atEOF)
	b.consumed += int64(markSize + nSrc)
	b.ended = atEOF && err == nil
	return nDst, markSize + nSrc, err
}

// choose sets the Transformer for what follows mark.
func (b *bomOverride) choose(mark string) error {
	switch mark {
	case markUTF8:
		b.chosen = strictUTF8()
	case markUTF16LE:
		b.chosen = NewDecoder()
	case markUTF16BE:
		b.chosen = NewDecoder(BigEndian())
	case markUTF32LE:
		b.chosen = utf8strict.FromUTF32LE(utf8strict.StopAtSoftErrors())
	case markUTF32BE:
		return fault.Hinting(fault.At(codecName, 0, ErrUnsupportedMark), fault.WideTextHint([]byte(mark)))
	default:
		b.chosen = b.fallback
		return nil
	}
	// The mark is converted and thrown away, so that the offsets of errors count it.
	var discarded [utf8.UTFMax]byte
	_, _, err := b.chosen.Transform(discarded[:], []byte(mark), false)
	return err
}

package ccdb

import (
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/cccii/internal/table"
	"github.com/transcodec/transcodec/internal/stream"
)

// A Regularizer is a transform.Transformer that replaces each variant in UTF-8
// text by its regular form, as [Lookup] and [Character.Regular] give it. Applied
// to both a text and a query, it lets a search for 剣 or 剑 find 劍.
//
// A character with a code in layer 1 is a regular form, and stays, even if it is
// also a variant of another, as 台, 后, 体 and 图 are. So this is a fold for
// searching, not a translation into traditional Chinese. All other bytes stay
// too, even malformed ones, so it never fails.
type Regularizer struct {
	driver stream.Driver
}

// Regularize returns a Regularizer.
func Regularize() *Regularizer { return new(Regularizer) }

// Transform implements transform.Transformer.
func (r *Regularizer) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return r.driver.Transform(regularizer{}, dst, src, atEOF)
}

// Reset returns r to the start of a stream.
func (r *Regularizer) Reset() { r.driver.Reset() }

type regularizer struct{}

func (regularizer) Convert(dst, src []byte, _ int64, atEOF bool) (nDst, nSrc int, err error) {
	forms := loadRegularForms()
	for nSrc < len(src) {
		if len(dst)-nDst < utf8.UTFMax {
			return nDst, nSrc, transform.ErrShortDst
		}
		r, size := utf8.DecodeRune(src[nSrc:])
		switch regular := table.Char(forms.Get(r)); {
		case regular != 0:
			nDst += regular.Put(dst[nDst:])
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
	return nDst, nSrc, nil
}

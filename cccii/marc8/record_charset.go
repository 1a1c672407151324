package marc8

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"
	"golang.org/x/text/unicode/norm"

	"github.com/transcodec/transcodec/internal/fault"
)

// A namedCharset is an encoding that Charset has put in the place of MARC-8.
type namedCharset struct {
	name     string
	isUTF8   bool
	hasASCII bool // which a record's leader, directory and separators need
	// newCodePage is nil for ISO 5426, which the field codecs convert.
	newCodePage func(c *config) subfieldCodec
}

var iso5426Charset = namedCharset{name: "ISO 5426", hasASCII: true}

// A subfieldCodec appends the conversion of a subfield that is at offset in the
// input. It is an interface so that only programs that call Charset link its code.
type subfieldCodec interface {
	decode(dst, src []byte, offset int64) ([]byte, error)
	encode(dst, text []byte, offset int64) ([]byte, error)
}

func newNamedCharset(e encoding.Encoding) *namedCharset {
	named := &namedCharset{name: "the given encoding"}
	if stringer, ok := e.(fmt.Stringer); ok {
		named.name = stringer.String()
	}
	keeps := func(text string) bool {
		encoded, encodeErr := e.NewEncoder().String(text)
		decoded, decodeErr := e.NewDecoder().String(text)
		return encodeErr == nil && decodeErr == nil && encoded == text && decoded == text
	}
	ascii := []byte{recordTerminator, fieldTerminator, subfieldDelimiter}
	for b := byte(' '); b < del; b++ {
		ascii = append(ascii, b)
	}
	named.hasASCII, named.isUTF8 = keeps(string(ascii)), keeps("é一")
	named.newCodePage = func(c *config) subfieldCodec { return newCodePage(e, c) }
	return named
}

// A codePage converts by one of x/text's encodings, and heeds the options as the
// field codecs do.
type codePage struct {
	*config
	decoder, encoder transform.Transformer
	// replacement is how the encoding spells U+FFFD itself, if it can.
	replacement []byte
	scratch     []byte
}

func newCodePage(e encoding.Encoding, c *config) *codePage {
	p := &codePage{config: c, decoder: e.NewDecoder(), encoder: e.NewEncoder()}
	p.replacement, _ = p.tryEncode(nil, []byte(string(utf8.RuneError)))
	return p
}

func (p *codePage) decode(dst, src []byte, offset int64) ([]byte, error) {
	text, read, err := transform.Append(p.decoder, p.scratch[:0], src)
	p.scratch = text
	if err != nil { // x/text's own decoders never fail
		return dst, hinted(ErrUnknownCode, offset+int64(read), err.Error())
	}
	if bytes.Contains(text, []byte(string(utf8.RuneError))) {
		if err := p.checkReplacements(text, src, offset); err != nil {
			return dst, err
		}
	}
	for p.charRefs {
		at := bytes.Index(text, []byte(refOpener))
		if at < 0 {
			break
		}
		r, size, _ := p.charRef(text[at:])
		if size == 0 || isSeparator(r) {
			r, size = '&', 1
		}
		dst, text = utf8.AppendRune(append(dst, text[:at]...), r), text[at+size:]
	}
	return append(dst, text...), nil
}

// checkReplacements finds the bytes of src for which the decoder wrote U+FFFD. It does
// not say where they are, so it runs again, each time with room for only so much of text.
func (p *codePage) checkReplacements(text, src []byte, offset int64) error {
	const mark = string(utf8.RuneError)
	p.decoder.Reset()
	for read := 0; ; {
		at := bytes.Index(text, []byte(mark))
		if at < 0 {
			return nil
		}
		_, before, _ := p.decoder.Transform(text[:at], src[read:], true)
		read += before
		_, size, _ := p.decoder.Transform(text[at:][:len(mark)], src[read:], true)
		switch bad := src[read:][:size]; {
		case p.replacement != nil && bytes.Equal(bad, p.replacement):
		case p.replace:
			p.warnings.addBytes(ErrReplaced, offset+int64(read), bad)
		default:
			return fault.Showing(hinted(ErrUnknownCode, offset+int64(read), "not in "+p.charset.name), fmt.Sprintf("[% X]", bad))
		}
		text, read = text[at+len(mark):], read+size
	}
}

func (p *codePage) encode(dst, text []byte, offset int64) ([]byte, error) {
	if !p.charRefs || !bytes.Contains(text, []byte(refOpener)) {
		if out, ok := p.tryEncode(dst, text); ok {
			return out, nil
		}
	}
	for at := 0; at < len(text); {
		cluster := text[at:][:norm.NFC.NextBoundary(text[at:], true)]
		var err error
		if _, size, _ := anyCharRef(text[at:]); size > 0 && p.charRefs {
			dst = appendCharRef(dst, '&')
		} else if dst, err = p.encodeCluster(dst, cluster, offset+int64(at)); err != nil {
			return dst, err
		}
		at += len(cluster)
	}
	return dst, nil
}

// tryEncode appends all of text, or else nothing.
func (p *codePage) tryEncode(dst, text []byte) (out []byte, ok bool) {
	out, _, err := transform.Append(p.encoder, dst, text)
	if err != nil {
		return dst, false
	}
	return out, true
}

// encodeCluster appends a character with its marks. It tries them as they are before
// it composes them, since NFC also changes some Chinese characters that code pages have.
func (p *codePage) encodeCluster(dst, cluster []byte, offset int64) ([]byte, error) {
	dst, ok := p.tryEncode(dst, cluster)
	if ok {
		return dst, nil
	}
	for _, r := range string(norm.NFC.Bytes(cluster)) {
		if dst, ok = p.tryEncode(dst, []byte(string(r))); ok {
			continue
		}
		if dst, ok = p.tryFit(dst, r, offset); ok {
			continue
		}
		switch {
		case p.charRefs:
			dst = appendCharRef(dst, r)
		case p.replace:
			p.warnings.addRune(ErrReplaced, offset, r)
			dst = append(dst, substitute)
		default:
			err := fault.ShowingRune(hinted(ErrUnmappable, offset, "not in "+p.charset.name), r)
			if p.fitter != nil {
				return dst, fault.Advising(err, "%s writes it as a reference", "CharRefs")
			}
			return dst, fault.Advising(err, "%s may find a near character, and %s writes a reference", "BestFit", "CharRefs")
		}
	}
	return dst, nil
}

// tryFit appends near characters for r, if BestFit allows it.
func (p *codePage) tryFit(dst []byte, r rune, offset int64) (out []byte, ok bool) {
	if p.fitter == nil {
		return dst, false
	}
	out = dst
	if isFraction(r) && len(dst) > 0 && isDigit(rune(dst[len(dst)-1])) {
		out = append(out, ' ') // 1½ is not 11/2
	}
	for _, part := range string(p.bestFit(nil, r)) {
		if out, ok = p.tryEncode(out, []byte(string(part))); ok {
			continue
		}
		near, ok := anselInASCII(part)
		if !ok {
			return dst, false
		}
		out = append(out, near...)
	}
	p.warnings.addRune(kindOfFit(len(out)-len(dst)), offset, r)
	return out, true
}

// anselInASCII fits the letters, signs and accents that MARC-8 has, and so needs no
// fit for, but that a code page may lack.
func anselInASCII(r rune) (near string, ok bool) {
	const pairs = `ŁL łl ØO øo ĐD đd ðd ıi ÆAE æae ŒOE œoe ÞTH þth ßss ʹ' ʻ' ʼ' ʺ" “" ”" ©(C) ®(R) ℗(P)`
	for pair := range strings.FieldsSeq(pairs) {
		if near, ok := strings.CutPrefix(pair, string(r)); ok {
			return near, true
		}
	}
	return "", '\u0300' <= r && r <= '\u036F' || '\uFE20' <= r && r <= '\uFE23'
}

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
	isLatin1 bool // or has Latin-1's accented letters, as Windows-1252 does
	hasC1    bool // controls from 0x80 to 0x9F, where Windows has its quotes and dashes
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
	reads := func(encoded, text string) bool {
		decoded, err := e.NewDecoder().String(encoded)
		return err == nil && decoded == text
	}
	keeps := func(text string) bool {
		encoded, err := e.NewEncoder().String(text)
		return err == nil && encoded == text && reads(text, text)
	}
	ascii := []byte{recordTerminator, fieldTerminator, subfieldDelimiter}
	for b := byte(' '); b < del; b++ {
		ascii = append(ascii, b)
	}
	named.hasASCII, named.isUTF8 = keeps(string(ascii)), keeps("é一")
	named.isLatin1, named.hasC1 = reads("\xE0\xE3\xE8\xE9", "àãèé"), reads("\x92", "\u0092")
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
	// standardCodes is nil for all but Big5.
	standardCodes map[[2]byte][2]byte
	scratch       []byte
}

func newCodePage(e encoding.Encoding, c *config) *codePage {
	p := &codePage{config: c, decoder: e.NewDecoder(), encoder: e.NewEncoder()}
	if c.charset.name == "Big5" {
		p.standardCodes = standardBig5Codes(e)
	}
	p.replacement, _ = p.tryEncode(nil, []byte(string(utf8.RuneError)))
	return p
}

// Big5's Hong Kong supplement repeats some everyday characters, such as 港 and 包, and
// x/text writes the supplement's codes for them. Taiwan's systems cannot read those.
const big5Repeats = "倩偽包卄卿婷幵彘撐晴杞沜渝港煮瑜瓩砉"

// big5Originals has the codes of the same characters in Big5 itself.
const big5Originals = "\xAD\xC5\xB0\xB0\xA5\x5D\xA2\xCD\xAD\xEB\xB4\x40\xC9\xDB\xD8\xF4\xBC\xB5\xB4\xB8\xA7\xFB\xCB\x58\xB4\xFC\xB4\xE4\xB5\x4E\xB7\xEC\xA2\x60\xCF\xF1"

// standardBig5Codes maps the code that e writes for each repeated character to the original.
func standardBig5Codes(e encoding.Encoding) map[[2]byte][2]byte {
	written, err := e.NewEncoder().Bytes([]byte(big5Repeats))
	if err != nil || len(written) != len(big5Originals) {
		return nil
	}
	codes, originals := make(map[[2]byte][2]byte), []byte(big5Originals)
	for at := 0; at < len(written); at += 2 {
		codes[[2]byte(written[at:])] = [2]byte(originals[at:])
	}
	return codes
}

// standardize changes the repeated characters of some Big5 to their original codes.
func (p *codePage) standardize(big5 []byte) {
	const firstRepeatByte = 0xFA
	for at := 0; at < len(big5)-1; at++ {
		if big5[at] >= firstRepeatByte {
			if code, ok := p.standardCodes[[2]byte(big5[at:])]; ok {
				copy(big5[at:], code[:])
			}
		}
		if big5[at] >= utf8.RuneSelf {
			at++ // past the second byte
		}
	}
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
	if p.standardCodes != nil {
		p.standardize(out[len(dst):])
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

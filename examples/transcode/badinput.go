package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/runes"
	"golang.org/x/text/transform"
	"golang.org/x/text/unicode/norm"

	"github.com/transcodec/transcodec/utf8strict"
)

// The library's codecs stop at bad input or replace it, and x/text's only replace
// it. The Transformers here let all of them stop, replace (-replace) or omit (-c),
// and do the same for a character that the target lacks.

const replacement = "\uFFFD"

func readUTF8(o *options) steps {
	if o.omit.use() {
		return steps{utf8Filter{}}
	}
	return steps{utf8strict.NewValidator(o.utf8Reading()...)}
}

// omitMarks takes out, under -c, the U+FFFD that decoder writes for bad input.
func omitMarks(o *options, decoder transform.Transformer) steps {
	if !o.omit.use() {
		return steps{decoder}
	}
	return steps{decoder, runes.Remove(runes.Predicate(func(r rune) bool { return r == utf8.RuneError }))}
}

// A utf8Filter leaves out what is not UTF-8. Unlike omitMarks, it keeps a real U+FFFD.
type utf8Filter struct{ transform.NopResetter }

func (utf8Filter) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if len(src) > len(dst) {
		src, atEOF, err = src[:len(dst)], false, transform.ErrShortDst
	}
	for start := max(len(src)-utf8.UTFMax+1, 0); start < len(src) && !atEOF; start++ {
		if !utf8.FullRune(src[start:]) {
			src, err = src[:start], cmp.Or(err, transform.ErrShortSrc)
		}
	}
	if utf8strict.Validate(src) == nil {
		return copy(dst, src), len(src), err
	}
	return copy(dst, bytes.ToValidUTF8(src, nil)), len(src), err
}

// checked is the codec that decodes one of x/text's encodings.
func checked(e encoding.Encoding) codec {
	return func(o *options) steps {
		if !o.omit.use() && o.replace.use() {
			return steps{e.NewDecoder()}
		}
		return steps{newCheckedDecoder(e, o.omit.value)}
	}
}

// orOmitting is decoder, but for -c. There it uses the same encoding of x/text's,
// in which a checkedDecoder can tell a real U+FFFD from a fault.
func orOmitting(same encoding.Encoding, decoder codec) codec {
	return func(o *options) steps {
		if o.omit.use() {
			return steps{newCheckedDecoder(same, true)}
		}
		return decoder(o)
	}
}

// A checkedDecoder stops, or omits, where one of x/text's decoders would write
// U+FFFD for bad input. Those do not say where that is and cannot be rewound, so
// a second one follows the first, with room only for the text before the place.
type checkedDecoder struct {
	omits           bool
	scout, follower transform.Transformer
	genuine         [][]byte // how the encoding spells U+FFFD itself
}

func newCheckedDecoder(e encoding.Encoding, omits bool) *checkedDecoder {
	d := &checkedDecoder{omits: omits, scout: e.NewDecoder(), follower: e.NewDecoder()}
	once, _ := e.NewEncoder().Bytes([]byte(replacement))
	if twice, err := e.NewEncoder().Bytes([]byte(replacement + replacement)); err == nil {
		spelling := twice[len(once):]
		d.genuine = append(d.genuine, spelling)
		if len(once) > len(spelling) { // by a byte-order mark, so either order may come
			swapped := slices.Clone(spelling)
			slices.Reverse(swapped)
			d.genuine = append(d.genuine, swapped)
		}
	}
	return d
}

func (d *checkedDecoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	follow := func(room []byte) (written int, err error) {
		written, consumed, err := d.follower.Transform(room, src[nSrc:], atEOF)
		nSrc += consumed
		return written, err
	}
	// Both write to dst. The follower stays behind, so the rest is still the scout's.
	scouted, _, _ := d.scout.Transform(dst, src, atEOF)
	for from := 0; ; {
		i := bytes.Index(dst[from:scouted], []byte(replacement))
		if i < 0 {
			written, err := follow(dst[nDst : nDst+len(dst)-from])
			return nDst + written, nSrc, err
		}
		written, _ := follow(dst[nDst : nDst+i])
		nDst += written
		isGenuine := slices.ContainsFunc(d.genuine, func(spelling []byte) bool { return bytes.HasPrefix(src[nSrc:], spelling) })
		if !isGenuine && !d.omits {
			return nDst, nSrc, errors.New("invalid or incomplete character")
		}
		written, _ = follow(dst[nDst : nDst+len(replacement)])
		if isGenuine {
			nDst += written
		}
		from += i + len(replacement)
	}
}

func (d *checkedDecoder) Reset() {
	d.scout.Reset()
	d.follower.Reset()
}

// wholeUnits passes UTF-16LE on as it is, and judges an odd last byte, which
// would put every later file out of step.
type wholeUnits struct {
	transform.NopResetter
	replace bool
}

func (w wholeUnits) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	n := copy(dst[:len(dst)&^1], src[:len(src)&^1])
	switch {
	case n == len(src):
		return n, n, nil
	case len(dst)-n < 2:
		return n, n, transform.ErrShortDst
	case !atEOF:
		return n, n, transform.ErrShortSrc
	case w.replace:
		return n + copy(dst[n:], "\xFD\xFF"), len(src), nil // U+FFFD
	}
	return n, n, errors.New("incomplete character")
}

// A repertoire stands before an encoder, and deals with each character that the
// encoder lacks. It asks about a character only once, so a text with nothing but
// those takes no longer than any other.
type repertoire struct {
	transform.NopResetter
	has        func(rune) bool
	stops      bool // at a character that has no stand-in, in place of writing substitute
	fits       bool // it tries bestFit first
	substitute string

	kept     []bool // by character
	standIns map[rune]string
}

func newRepertoire(o *options, has func(rune) bool, substitute string) *repertoire {
	if o.omit.use() {
		substitute = ""
	}
	return &repertoire{
		has: has, stops: !o.goesOn(), fits: o.bestFit.use(), substitute: substitute,
		kept: make([]bool, unicode.MaxRune+1), standIns: make(map[rune]string),
	}
}

// acceptedBy asks encoder about a character. It comes after a letter, in case it is an accent.
func acceptedBy(encoder transform.Transformer) func(rune) bool {
	var text, encoded []byte
	return func(r rune) bool {
		var err error
		text = utf8.AppendRune(append(text[:0], 'a'), r)
		encoded, _, err = transform.Append(encoder, encoded[:0], text)
		return err == nil
	}
}

func (p *repertoire) Transform(dst, src []byte, _ bool) (nDst, nSrc int, err error) {
	for nSrc < len(src) {
		run := p.keptPrefix(src[nSrc:min(len(src), nSrc+len(dst)-nDst)])
		nDst += copy(dst[nDst:], src[nSrc:nSrc+run])
		nSrc += run
		if nSrc == len(src) {
			break
		}

		r, size := utf8.DecodeRune(src[nSrc:])
		if size == 1 && r == utf8.RuneError { // the text is valid, so the rest is to come
			return nDst, nSrc, transform.ErrShortSrc
		}
		standIn, ok := p.standIn(r)
		if !ok {
			return nDst, nSrc, fmt.Errorf("no code for %#U", r)
		}
		if len(standIn) > len(dst)-nDst {
			return nDst, nSrc, transform.ErrShortDst
		}
		nDst += copy(dst[nDst:], standIn)
		nSrc += size
	}
	return nDst, nSrc, nil
}

// keptPrefix returns how much of text is known to pass as it is.
func (p *repertoire) keptPrefix(text []byte) (n int) {
	for n < len(text) {
		if text[n] < utf8.RuneSelf && p.kept[text[n]] {
			n++
			continue
		}
		r, size := utf8.DecodeRune(text[n:])
		if !p.kept[r] || r == utf8.RuneError { // which may be a cut character
			break
		}
		n += size
	}
	return n
}

// standIn returns what the encoder is to get for r, which may be r itself.
func (p *repertoire) standIn(r rune) (text string, ok bool) {
	if text, ok = p.standIns[r]; ok {
		return text, true
	}
	if p.kept[r] || p.has(r) {
		p.kept[r] = true
		return string(r), true
	}
	if p.fits {
		text, ok = bestFit(r, p.has)
	}
	if !ok && !p.stops {
		text, ok = p.substitute, true
	}
	if ok {
		p.standIns[r] = text
	}
	return text, ok
}

// bestFit spells r with characters that an encoder has: by the table, or else by its
// compatibility decomposition, without the accents that the encoder lacks.
func bestFit(r rune, has func(rune) bool) (standIn string, ok bool) {
	var spelling strings.Builder
	for _, part := range norm.NFKD.String(string(r)) {
		near, listed := nearest[part]
		switch {
		case has(part):
			spelling.WriteRune(part)
		case listed && !strings.ContainsFunc(near, func(r rune) bool { return !has(r) }):
			spelling.WriteString(near)
		case !isDispensable(part):
			return "", false
		}
	}
	return spelling.String(), true
}

// isDispensable reports whether r is invisible, or one of the accents that the
// European alphabets share. The marks of other scripts are vowels, or make another letter.
func isDispensable(r rune) bool {
	return '\u0300' <= r && r <= '\u0333' || unicode.In(r, unicode.Cf, unicode.Variation_Selector)
}

// nearest has ASCII for the common characters that Unicode does not decompose.
var nearest = map[rune]string{
	'‘': "'", '’': "'", '‚': "'", '′': "'", 'ʼ': "'", '“': `"`, '”': `"`, '„': `"`,
	'‹': "<", '›': ">", '«': "<<", '»': ">>", '‐': "-", '‒': "-", '–': "-", '—': "--", '―': "--", '−': "-",
	'⁄': "/", '×': "x", '•': "*", '·': ".", '€': "EUR", '©': "(C)", '®': "(R)",
	'ß': "ss", 'ẞ': "SS", 'æ': "ae", 'Æ': "AE", 'œ': "oe", 'Œ': "OE", 'ø': "o", 'Ø': "O", 'ł': "l", 'Ł': "L",
	'đ': "d", 'Đ': "D", 'ð': "d", 'Ð': "D", 'þ': "th", 'Þ': "TH", 'ħ': "h", 'Ħ': "H", 'ı': "i",
}

// omitUnmappable keeps from one of the library's encoders, under -c, what its
// strict twin refuses. They have some letters only whole, so the parts are judged together.
func omitUnmappable(o *options, twin, encoder transform.Transformer) steps {
	if !o.omit.use() {
		return steps{encoder}
	}
	return steps{composeSequences(), newRepertoire(&options{omit: o.omit}, acceptedBy(twin), ""), encoder}
}

// A composer is norm.NFC, but does not hold a line feed back in case an accent
// follows: nothing composes with one.
type composer struct{ transform.NopResetter }

func (composer) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return norm.NFC.Transform(dst, src, atEOF || bytes.HasSuffix(src, []byte("\n")))
}

// composeSequences leaves alone the characters that NFC would exchange even by
// themselves, such as the compatibility ideographs, which may have their own codes.
func composeSequences() transform.Transformer {
	var char []byte
	isStable := func(r rune) bool {
		char = utf8.AppendRune(char[:0], r)
		return r < utf8.RuneSelf || norm.NFC.Properties(char).Decomposition() == nil || norm.NFC.IsNormal(char)
	}
	return runes.If(runes.Predicate(isStable), composer{}, nil)
}

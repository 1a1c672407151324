package utf16strict_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/testkit"
	"github.com/transcodec/transcodec/utf8strict"
	"github.com/transcodec/transcodec/utf8strict/utf16strict"
)

type options = []utf16strict.Option

var (
	bigEndian = utf16strict.BigEndian()
	mark      = utf16strict.ByteOrderMark()
	replace   = utf16strict.Replace()
)

func littleEndian(text string) []byte {
	data, _ := binary.Append(nil, binary.LittleEndian, utf16.Encode([]rune(text)))
	return data
}

func swapped(data []byte) []byte {
	data = slices.Clone(data)
	for i := 1; i < len(data); i += 2 {
		data[i-1], data[i] = data[i], data[i-1]
	}
	return data
}

func unitsOf(data []byte) []uint16 {
	units := make([]uint16, len(data)/2)
	for i := range units {
		units[i] = binary.LittleEndian.Uint16(data[2*i:])
	}
	return units
}

// An outcome is some output, and the offset of the error that ended it.
type outcome struct {
	output string
	offset int64
}

func expect(t *testing.T, what string, input, got []byte, err error, want outcome) {
	t.Helper()
	if string(got) != want.output || testkit.OffsetOf(t, err) != want.offset {
		t.Fatalf("%s of %.200X = %.200X, %v; want %.200X and offset %d", what, input, got, err, want.output, want.offset)
	}
}

// A driver is conformance.Check or a cheaper form of it.
type driver func(t testing.TB, fresh func() transform.Transformer, input []byte) ([]byte, error)

func quick(t testing.TB, fresh func() transform.Transformer, input []byte) ([]byte, error) {
	return conformance.Quick(t, fresh, input, uint64(len(input)))
}

// checkAppend calls convert with no room, too little, just enough and plenty.
func checkAppend(t *testing.T, convert func(dst, src []byte, opts ...utf16strict.Option) ([]byte, error), src []byte, want outcome, opts options) {
	t.Helper()
	got, err := convert(nil, src, opts...)
	expect(t, "appending to nil", src, got, err, want)
	size := len(want.output)
	for _, room := range []int{0, size / 2, size, size + 200} {
		dst := append(make([]byte, 0, 1+room), '>')
		got, err := convert(dst, src, opts...)
		expect(t, "appending", src, got, err, outcome{">" + want.output, want.offset})
		if room >= size && &got[0] != &dst[0] {
			t.Fatalf("%X: dst moved although it had room for %d bytes", src, room)
		}
	}
}

// checkDecode decodes little-endian src by every route, in both byte orders.
func checkDecode(t *testing.T, drive driver, src []byte, want outcome, opts ...utf16strict.Option) {
	t.Helper()
	if len(src)%2 == 0 {
		inUnits := want
		if want.offset != testkit.NoError {
			inUnits.offset /= 2
		}
		for _, opts := range []options{opts, append(options{bigEndian}, opts...)} {
			got, err := utf16strict.DecodeUnits(unitsOf(src), opts...)
			expect(t, "DecodeUnits", src, []byte(got), err, inUnits)
		}
	}
	for range 2 {
		got, err := drive(t, func() transform.Transformer { return utf16strict.NewDecoder(opts...) }, src)
		expect(t, "Decoder", src, got, err, want)
		checkAppend(t, utf16strict.AppendDecode, src, want, opts)
		src, opts = swapped(src), append(options{bigEndian}, opts...)
	}
}

// checkEncode encodes src by every route, in both byte orders. Want is in UTF-8.
func checkEncode(t *testing.T, drive driver, src []byte, want outcome, opts ...utf16strict.Option) {
	t.Helper()
	want.output = string(littleEndian(want.output))
	for _, dst := range [][]uint16{nil, {7}, append(make([]uint16, 0, 4), 7), append(make([]uint16, 0, len(src)+100), 7)} {
		for _, opts := range []options{opts, append(options{bigEndian}, opts...)} {
			units, err := utf16strict.AppendUnits(dst, string(src), opts...)
			got, _ := binary.Append(nil, binary.LittleEndian, units)
			expect(t, "AppendUnits", src, got, err, outcome{strings.Repeat("\x07\x00", len(dst)) + want.output, want.offset})
		}
	}
	for range 2 {
		got, err := drive(t, func() transform.Transformer { return utf16strict.NewEncoder(opts...) }, src)
		expect(t, "Encoder", src, got, err, want)
		checkAppend(t, utf16strict.AppendEncode, src, want, opts)
		want.output, opts = string(swapped([]byte(want.output))), append(options{bigEndian}, opts...)
	}
}

func whole(text string) outcome { return outcome{text, testkit.NoError} }

func TestCases(t *testing.T) {
	for _, row := range testkit.Rows(t, testkit.Read(t, "../testdata/utf16.tsv")) {
		t.Run(row[0], func(t *testing.T) {
			check, src := checkDecode, testkit.Hex(t, row[2])
			if row[1] == "utf-8" {
				check = checkEncode
			}
			check(t, conformance.Check, src, outcome{string(testkit.Runes(t, row[3])), testkit.Offset(t, row[4])})
			check(t, conformance.Check, src, whole(string(testkit.Runes(t, row[5]))), replace)
		})
	}
}

// checkAnyUTF16 holds the decoders against unicode/utf16.
func checkAnyUTF16(t *testing.T, src []byte) {
	t.Helper()
	units := unitsOf(src)
	repaired := string(utf16.Decode(units))
	endsInHalf := len(units) > 0 && units[len(units)-1]&0xFC00 == 0xD800
	if len(src)%2 == 1 && !endsInHalf {
		repaired += "\uFFFD"
	}
	checkDecode(t, quick, src, whole(repaired), replace)

	strict, same := whole(repaired), 0
	for again := littleEndian(repaired); same+2 <= len(src) && bytes.Equal(again[same:same+2], src[same:same+2]); {
		same += 2
	}
	if same < len(src) {
		strict = outcome{string(utf16.Decode(units[:same/2])), int64(same)}
	}
	checkDecode(t, quick, src, strict)
}

// checkAnyUTF8 holds the encoders against unicode/utf8, and x/text's repair.
func checkAnyUTF8(t *testing.T, src []byte) {
	t.Helper()
	repaired, _ := unicode.UTF8.NewDecoder().Bytes(src)
	checkEncode(t, quick, src, whole(string(repaired)), replace)

	strict := whole(string(src))
	for at, r := range string(src) {
		if r == utf8.RuneError && !bytes.HasPrefix(src[at:], []byte("\uFFFD")) {
			strict = outcome{string(src[:at]), int64(at)}
			break
		}
	}
	checkEncode(t, quick, src, strict)
}

func TestDrawnInput(t *testing.T) {
	const (
		utf16Pieces = "a\x00|\x00\x00|\x36\x04|\x9E\x8A|\xFD\xFF|\xFE\xFF|\xFF\xFE|\x3D\xD8\x00\xDE|\x00\xD8|\xFF\xDF|\xD8|t\x00e\x00x\x00t\x00 \x006\x046\x046\x04"
		utf8Pieces  = "a|ж|語|😀|\uFFFD|\uFEFF|a longer stretch, по-русски|\x80|\xA0|\xC0|\xC2|\xE0|\xE2\x82|\xED|\xF0|\xF0\x9F|\xF4\x8F|\xFF"
	)
	testkit.EachLevel(t, func(t *testing.T) {
		random := rand.New(rand.NewPCG(1, 6))
		for range 400 {
			checkAnyUTF16(t, []byte(testkit.Draw(random, utf16Pieces)))
			checkAnyUTF8(t, []byte(testkit.Draw(random, utf8Pieces)))
		}
	})
}

func TestTinyInput(t *testing.T) {
	for _, first := range []string{"", "a", "ж", "語", "\uFFFD", "\uFFFF", "😀", "\xFF", "\xE2\x82"} {
		for _, second := range []string{"", "z", "語語", "\x80"} {
			checkAnyUTF8(t, []byte(first+second))
			checkAnyUTF16(t, littleEndian(first+second))
			checkAnyUTF16(t, append(littleEndian(first), 0, 0xDC))
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add(littleEndian(strings.Repeat("aж語😀", 12)))
	f.Fuzz(checkAnyUTF16)
}

func FuzzEncode(f *testing.F) {
	f.Add([]byte(strings.Repeat("aж語😀", 12)))
	f.Fuzz(checkAnyUTF8)
}

func TestLongInput(t *testing.T) {
	// The samples by which the Append functions guess a size see only the letters here.
	lopsided := strings.Repeat(strings.Repeat("a", 16)+strings.Repeat("語", 240), 64)
	for _, text := range []string{strings.Repeat("aж語😀", 15000), lopsided} {
		checkAnyUTF8(t, []byte(text+"\xFFz"))
		checkAnyUTF16(t, append(littleEndian(text), 0, 0xDC, 'z', 0))
	}
	checkAnyUTF8(t, bytes.Repeat([]byte{0x80}, 10000))
	checkAnyUTF16(t, bytes.Repeat([]byte{0xD8}, 10000))
}

func TestCorpus(t *testing.T) {
	for _, file := range testkit.Corpus(t) {
		checkEncode(t, quick, file.Data, whole(string(file.Data)))
		checkDecode(t, quick, littleEndian(string(file.Data)), whole(string(file.Data)))
	}
}

func TestByteOrderMark(t *testing.T) {
	for _, text := range []string{"", "a😀", "\uFEFFa", "\uFFFEa"} {
		marked := littleEndian("\uFEFF" + text)
		checkEncode(t, conformance.Check, []byte(text), whole("\uFEFF"+text), mark)
		checkDecode(t, conformance.Check, marked, whole(text), mark)
		checkDecode(t, conformance.Check, swapped(marked), whole(text), mark)
		checkDecode(t, quick, marked, whole("\uFEFF"+text))
	}
	checkDecode(t, conformance.Check, littleEndian("a\uFEFF\uFFFE"), whole("a\uFEFF\uFFFE"), mark)
	checkDecode(t, conformance.Check, []byte("\xFE\xFF\x00a\xDC\x00"), outcome{"a", 4}, mark)
	checkDecode(t, conformance.Check, []byte("\xFF"), outcome{"", 0}, mark)
}

func TestBOMOverride(t *testing.T) {
	const text = "café 😀\r\n"
	utf32, _ := utf8strict.AppendUTF32LE(nil, []byte("\uFEFF"+text))
	for src, want := range map[string]outcome{
		"":                                    whole(""),
		text:                                  whole(text),
		"\uFEFF" + text:                       whole(text),
		"\uFEFF\uFEFF":                        whole("\uFEFF"),
		string(littleEndian("\uFEFF" + text)): whole(text),
		"\xFE\xFF\x00a\xD8\x3D\xDE\x00":       whole("a😀"),
		string(utf32):                         whole(text),
		"\xFF\xFE":                            whole(""),
		"\x00\x00":                            whole("\x00\x00"),
		"caf\xE9 ":                            {"caf", 3},
		"\xEF\xBB":                            {"", 0},
		"\uFEFFa\xC0\xAF":                     {"a", 4},
		"\xFF\xFE\x00":                        {"", 2},
		"\xFF\xFEa\x00\x00\xDC":               {"a", 4},
		"\xFE\xFF\x00a\xD8\x00":               {"a", 4},
		"\xFF\xFE\x00\x00\x00\xD8\x00\x00":    {"", 4},
		"\x00\x00\xFE\xFF\x00\x00\x00a":       {"", 0},
	} {
		got, err := conformance.Check(t, func() transform.Transformer { return utf16strict.BOMOverride(nil) }, []byte(src))
		expect(t, "BOMOverride", []byte(src), got, err, want)
	}

	windows := utf16strict.BOMOverride(charmap.Windows1252.NewDecoder())
	for src, want := range map[string]string{"caf\xE9": "café", "\xFF": "ÿ", "\xEF\xBB!": "ï»!", "\uFEFFcafé": "café"} {
		got, _, err := transform.Bytes(windows, []byte(src))
		expect(t, "BOMOverride with a code page", []byte(src), got, err, whole(want))
	}
}

func TestErrors(t *testing.T) {
	decode := func(src string) error {
		_, _, err := transform.String(utf16strict.BOMOverride(utf16strict.NewDecoder()), src)
		return err
	}
	encode := func(src string) error {
		_, err := utf16strict.AppendEncode(nil, []byte(src))
		return err
	}
	for _, tt := range []struct {
		err     error
		matches []error
		says    string
	}{
		{decode("a\x00\x00\xDC"), []error{utf16strict.ErrLoneSurrogate}, "utf16strict: lone surrogate U+DC00 at offset 2"},
		{decode("\xFE\xFF\xD8\x3D\x00a"), []error{utf16strict.ErrLoneSurrogate}, "U+D83D"},
		{decode("abc"), []error{utf16strict.ErrTruncated, io.ErrUnexpectedEOF}, "odd number of bytes"},
		{decode("\x3D\xD8"), []error{utf16strict.ErrTruncated}, "surrogate pair"},
		{decode("\x00\x00\xFE\xFF"), []error{utf16strict.ErrUnsupportedMark}, "UTF-32BE"},
		{encode("\xFF\xFEa\x00"), []error{utf16strict.ErrInvalidUTF8, encoding.ErrInvalidUTF8}, "looks like UTF-16"},
		{encode("\xE2\x82"), []error{utf16strict.ErrTruncated}, "UTF-8 character"},
	} {
		for _, sentinel := range tt.matches {
			if !errors.Is(tt.err, sentinel) || !strings.Contains(tt.err.Error(), tt.says) {
				t.Errorf("got %v, want %q and a match with %q", tt.err, tt.says, sentinel)
			}
		}
	}
}

func TestEncodings(t *testing.T) {
	for enc, encoded := range map[encoding.Encoding][]byte{
		utf16strict.LittleEndianEncoding: littleEndian("\uFEFF😀\uFFFD"),
		utf16strict.BigEndianEncoding:    swapped(littleEndian("\uFEFF😀\uFFFD")),
	} {
		got, err := enc.NewEncoder().Bytes([]byte("\uFEFF😀\xFF"))
		expect(t, "encoding", nil, got, err, whole(string(encoded)))
		got, err = enc.NewDecoder().Bytes(append(encoded, 0xDC, 0xDC))
		expect(t, "decoding", encoded, got, err, whole("\uFEFF😀\uFFFD\uFFFD"))
	}
}

func TestAllocations(t *testing.T) {
	const name = "Санкт-Петербург"
	encoded, units := littleEndian(name), utf16.Encode([]rune(name))
	withRoom := testing.AllocsPerRun(20, func() {
		var buffer [40]byte
		var unitBuffer [20]uint16
		_, _ = utf16strict.AppendEncode(buffer[:0], []byte(name), mark, bigEndian)
		_, _ = utf16strict.AppendDecode(buffer[:0], encoded, replace)
		_, _ = utf16strict.AppendUnits(unitBuffer[:0], name)
	})
	forString := testing.AllocsPerRun(20, func() { _, _ = utf16strict.DecodeUnits(units) })
	if withRoom != 0 || forString != 1 {
		t.Errorf("%v allocations with room and %v for a string, want 0 and 1", withRoom, forString)
	}
}

package base85

import (
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/sample"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

// checkDecode checks that the Decoder conforms, and that AppendDecode agrees with it.
func checkDecode(t *testing.T, text string) ([]byte, error) {
	t.Helper()
	data, err := conformance.Check(t, NewDecoder, []byte(text))
	appended, appendErr := AppendDecode([]byte(">"), []byte(text))
	if string(appended) != ">"+string(data) || testkit.OffsetOf(t, appendErr) != testkit.OffsetOf(t, err) {
		t.Errorf("AppendDecode gives %.20q, %v; want %.20q, %v", appended, appendErr, data, err)
	}
	return data, err
}

// The texts are those of Python's base64.b85encode.
func TestKnownTexts(t *testing.T) {
	for data, want := range map[string]string{
		"":                     "",
		"\x00":                 "00",
		"\xFF":                 "{{",
		"\xFF\xFF":             "|Nj",
		"\xFF\xFF\xFF":         "|Ns9",
		"\xFF\xFF\xFF\xFF":     "|NsC0",
		"\x00\x00\x00\x00\x00": "0000000",
		"hello world":          "Xk~0{Zy<MXa%^M",
		"Four bytes make five characters, eight times.": "MsIa;AYyrRWpf~HVQXa|W@&b1AY*7@a$#e1WpZ;YAZ2N1XmlWSX>Db5E&",
	} {
		text, err := conformance.Check(t, NewEncoder, []byte(data))
		if string(text) != want || err != nil || string(AppendEncode([]byte(">"), []byte(data))) != ">"+want {
			t.Errorf("%q encodes to %q, %v; want %q", data, text, err, want)
		}
		if got, err := checkDecode(t, want); string(got) != data || err != nil {
			t.Errorf("%q decodes to %q, %v", want, got, err)
		}
		if EncodedLen(len(data)) != len(want) || MaxDecodedLen(len(want)) != len(data) {
			t.Errorf("%q: the lengths are %d and %d", data, EncodedLen(len(data)), MaxDecodedLen(len(want)))
		}
	}
}

func TestTextAsPeopleSaveIt(t *testing.T) {
	data := sample.Noise(9002, 256)
	text, err := conformance.Check(t, NewEncoder, data)
	if err != nil {
		t.Fatal(err)
	}
	wrap := func(width int, separator string) string {
		return string(bytes.Join(slices.Collect(slices.Chunk(text, width)), []byte(separator)))
	}
	for name, saved := range map[string]string{
		"clean":                 string(text),
		"wrapped":               wrap(76, "\n") + "\n",
		"saved on Windows":      "\uFEFF" + wrap(64, "\r\n") + "\r\n",
		"indented":              " \t" + wrap(3, "\n\t \v\f"),
		"a long gap in a group": wrap(len(text)-1, strings.Repeat(" ", 5000)),
	} {
		if got, err := checkDecode(t, saved); err != nil || !bytes.Equal(got, data) {
			t.Errorf("%s: %d bytes, %v", name, len(got), err)
		}
	}
	for _, blank := range []string{"\uFEFF", "\r\n"} {
		if got, err := checkDecode(t, blank); len(got) > 0 || err != nil {
			t.Errorf("%q: %q, %v", blank, got, err)
		}
	}
}

// wrapped returns text in lines of width, each after prefix and before end.
func wrapped(text []byte, width int, prefix, end string) (lines string) {
	for line := range slices.Chunk(text, width) {
		lines += prefix + string(line) + end
	}
	return lines
}

func TestFencesAndQuotes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for size := range 260 {
		// Many of these digits are marks, also where a line starts.
		var text []byte
		for len(text) < EncodedLen(size*size/50) {
			text = append(text, ">`0"[random.IntN(3)], ">`~a"[random.IntN(4)], ">`~bcde"[random.IntN(7)], 'x', '>')
		}
		data, err := AppendDecode(nil, text)
		if err != nil || len(data) != len(text)/groupDigits*groupBytes {
			t.Fatalf("bare %q: %d bytes, %v", text, len(data), err)
		}
		for _, saved := range []string{
			wrapped(text, 76, "", "\n"),
			wrapped(text, 5, "", "\r\n"),
			wrapped(text, 1, "", "\n"),
			wrapped(text, 2, "", " "),
			"```\n" + string(text) + "\n```",
			"\uFEFF\r\n```base85\r\n" + wrapped(text, 64, "", "\r\n") + "```\r\n\r\n",
			"  ~~~~ text\n" + wrapped(text, 64, "  ", "\n") + "  ~~~~\n",
			wrapped(text, 76, "> ", "\n"),
			wrapped(text, 7, "> ", "\r"),
			wrapped(text, 72, ">> ", " \r\n>\r\n"),
			"> > ```\n" + wrapped(text, 60, "> > ", "\n") + "> > ```\n>\n",
		} {
			got, err := AppendDecode(nil, []byte(saved))
			if size%40 == 19 {
				got, err = checkDecode(t, saved)
			}
			if err != nil || !bytes.Equal(got, data) {
				t.Fatalf("%q: %d bytes of %d, %v", saved, len(got), len(data), err)
			}
		}
	}
	if got, err := checkDecode(t, ">\n> Xk~0{Zy<MXa%^M\n"); string(got) != "hello world" || err != nil {
		t.Errorf("after a blank quoted line: %q, %v", got, err)
	}
}

func TestDigitsThatResembleAFenceOrAQuote(t *testing.T) {
	for _, text := range []string{"```\nabc\nabc\n0", "```ab\n", "```ab\ncdefg\n", "00000\n00\n```\n", "> a b c d", ">abcd\n>abcd\n", "> abc\nd"} {
		want, wantErr := AppendDecode(nil, []byte(strings.Join(strings.Fields(text), "")))
		if got, err := checkDecode(t, text); !bytes.Equal(got, want) || err != nil || wantErr != nil {
			t.Errorf("%q gives %q, %v; want %q, %v", text, got, err, want, wantErr)
		}
	}
}

func TestBadText(t *testing.T) {
	for _, c := range []struct {
		text    string
		groups  int
		want    error
		offset  int64
		message string
	}{
		{"00000 00,00", 1, ErrInvalidByte, 8, "0x2C at offset 8 (Ascii85"},
		{"\xFEa\xF0", 0, ErrInvalidByte, 0, "0xFE at offset 0"},
		{"# Data\n```\n00000\n```\n", 1, ErrInvalidByte, 7, "fence follows other text"},
		{"```\n00000\n```\nBye\n", 1, ErrInvalidByte, 14, "text follows the Markdown fence"},
		{"```\n00000\n", 1, ErrTruncated, 10, "not closed"},
		{"> " + strings.Repeat("0", 70) + "\n00000", 14, ErrInvalidByte, 73, "quoted with >"},
		{"00000\uFEFF", 1, ErrInvalidByte, 5, "0xEF"},
		{"\xEF\xBB", 0, ErrInvalidByte, 0, "0xEF"},
		{"\xFF\xFE0\x000\x00", 0, ErrInvalidByte, 0, "UTF-16"},
		{"\xFE\xFF\x000\x000", 0, ErrInvalidByte, 0, "UTF-16"},
		{"0\x000\x00", 0, ErrInvalidByte, 1, "UTF-16"},
		{"00000\n|Ns\nC1", 1, ErrOverflow, 6, ""},
		{strings.Repeat("0", 9000) + "~~~~~00000", 1800, ErrOverflow, 9000, ""},
		{strings.Repeat("00 000", 50) + "0\x1A" + strings.Repeat("00000", 50), 50, ErrInvalidByte, 301, "0x1A"},
		{"00000 0\n", 1, ErrTruncated, 6, ""},
		{"00000~~", 1, ErrTruncated, 5, ""},
		{"0000001", 1, io.ErrUnexpectedEOF, 5, ""}, // no byte has this text
	} {
		got, err := checkDecode(t, c.text)
		if len(got) != groupBytes*c.groups || !errors.Is(err, c.want) || testkit.OffsetOf(t, err) != c.offset || !strings.Contains(err.Error(), c.message) {
			t.Errorf("%.20q gives %d bytes, %v", c.text, len(got), err)
		}
	}
}

func TestGolden(t *testing.T) {
	got, err := AppendDecode(nil, testkit.Read(t, "testdata/golden/line.base85"))
	if want := "The ferry waits for the tide, and the town waits for the ferry.\n\x00\xFF"; string(got) != want || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}

func FuzzBothWays(f *testing.F) {
	f.Add([]byte("|NsC0 Xk~0\n{Zy<MXa%^M"), uint64(1))
	f.Add([]byte("> ```text\n> Xk~0{Zy<MX\n>\n> a%^M\n> ```\n"), uint64(3))
	f.Add(AppendEncode(nil, sample.Noise(100, 256)), uint64(2))
	f.Fuzz(func(t *testing.T, data []byte, seed uint64) {
		checkKernels(t, data, make([]byte, 2*len(data)))
		text, err := conformance.Quick(t, NewEncoder, data, seed)
		got, decodeErr := conformance.Quick(t, NewDecoder, text, seed)
		if err != nil || decodeErr != nil || !bytes.Equal(got, data) {
			t.Errorf("the round trip gives %q, %v, %v", got, err, decodeErr)
		}

		// White space, fences and quotes apart, only the encoder's own text is accepted.
		got, err = conformance.Quick(t, NewDecoder, data, seed)
		if slices.ContainsFunc([]string{"```", "~~~", "> ", ">\t", ">\v", ">\f"}, func(mark string) bool { return bytes.Contains(data, []byte(mark)) }) {
			return
		}
		digits := bytes.Join(bytes.Fields(bytes.TrimPrefix(data, []byte(byteOrderMark))), nil)
		if again := AppendEncode(nil, got); !bytes.HasPrefix(digits, again) || err == nil && len(again) < len(digits) {
			t.Errorf("decodes to %q, %v", got, err)
		}
	})
}

package cccii

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/test/testkit"
)

func TestFlushAtLineFeed(t *testing.T) {
	lines := []string{"A first line\n", "and a second\n", "\n", "圖書館的目錄\n", string(long("長い行 ")) + "\n", "a\n"}
	asIs := func(line string) []byte { return []byte(line) }
	for name, test := range map[string]struct {
		tr    transform.Transformer
		input func(string) []byte
	}{
		"encoder":   {NewEncoder(Shifts(), FlushAtLineFeed()), asIs},
		"Encoding":  {ShiftedEncoding.NewEncoder(), asIs},
		"compactor": {NewCompactor(FlushAtLineFeed()), func(line string) []byte { return convert(t, NewEncoder(), []byte(line)) }},
	} {
		var sent bytes.Buffer
		w := transform.NewWriter(&sent, test.tr)
		for i, line := range lines {
			if _, err := io.Copy(w, bytes.NewReader(test.input(line))); err != nil {
				t.Fatal(err)
			}
			checkBytes(t, convert(t, NewDecoder(), sent.Bytes()), []byte(strings.Join(lines[:i+1], "")))
		}
		if want := "!!s#!A first line\nand a second\n"; !strings.HasPrefix(sent.String(), want) {
			t.Errorf("%s does not keep its lock: %.40q", name, &sent)
		}
	}

	text := []byte(strings.Join(lines, "") + string(long(sample)) + "no line feed")
	shifted := checked(t, with(NewEncoder, Shifts(), FlushAtLineFeed()), text)
	checkBytes(t, convert(t, NewDecoder(), shifted), text)
	unshifted := convert(t, NewEncoder(), long("a\n一丁\nabcd\n丁丁丁丁丁\n"))
	if shifted = checked(t, with(NewCompactor, FlushAtLineFeed()), unshifted); len(shifted) > len(unshifted) {
		t.Errorf("%d bytes shifted, %d unshifted", len(shifted), len(unshifted))
	}
	checkBytes(t, convert(t, NewExpander(), shifted), unshifted)
}

func TestBestFitOfVariantsAndAccents(t *testing.T) {
	got := checked(t, with(NewEncoder, BestFit()), []byte("緒剎户税説歳閲 cafe\u0301 葛\uFE00"))
	checkBytes(t, convert(t, NewDecoder(), got), []byte("緖刹戶稅說歲閱 cafe 葛"))
	_, _, err := transform.String(NewEncoder(BestFit()), "=\u0338")
	checkError(t, err, ErrUnmappable, 1)
}

func TestBestFitCoversTheFirstLevels(t *testing.T) {
	for _, level := range []struct {
		encoding    encoding.Encoding
		first, last int
		count       int
	}{
		{traditionalchinese.Big5, 0xA440, 0xC67E, 5401},
		{simplifiedchinese.GBK, 0xB0A1, 0xD7F9, 3755},
		{japanese.EUCJP, 0xB0A1, 0xCFD3, 2965},
	} {
		var characters []byte
		for code := level.first; code <= level.last; code++ {
			if low := byte(code); 0xA1 <= low && low <= 0xFE || level.encoding == traditionalchinese.Big5 && 0x40 <= low && low <= 0x7E {
				characters = append(characters, byte(code>>8), low)
			}
		}
		got := convert(t, transform.Chain(level.encoding.NewDecoder(), NewEncoder(BestFit())), characters)
		if len(got) != 3*level.count {
			t.Errorf("%v gives %d bytes, want %d codes", level.encoding, len(got), level.count)
		}
	}
}

func TestAppend(t *testing.T) {
	text, dst := long(sample), make([]byte, 0, 20_000)
	unshifted, shifted := convert(t, NewEncoder(), text), convert(t, NewEncoder(Shifts()), text)
	for _, test := range []struct {
		convert   func(dst, src []byte, opts ...Option) ([]byte, error)
		opts      []Option
		src, want []byte
	}{{AppendEncode, []Option{Shifts()}, text, shifted}, {AppendEncode, nil, text, unshifted}, {AppendDecode, nil, shifted, text}} {
		got, err := test.convert([]byte("kept"), append(bytes.Clone(test.src), 0xFF), test.opts...)
		checkBytes(t, got, append([]byte("kept"), test.want...))
		if testkit.OffsetOf(t, err) != int64(len(test.src)) {
			t.Errorf("error %v, want one at offset %d", err, len(test.src))
		}
		exact := dst[:0:len(test.want)]
		if n := testing.AllocsPerRun(50, func() { got, _ = test.convert(exact, test.src, test.opts...) }); n != 0 || !bytes.Equal(got, test.want) {
			t.Errorf("%v allocations, or other bytes", n)
		}
	}
}

func TestAppendOfShortStrings(t *testing.T) {
	text := []byte(sample + "é^")
	for _, test := range []struct {
		convert func(dst, src []byte, opts ...Option) ([]byte, error)
		stream  transform.Transformer
		input   []byte
	}{
		{AppendEncode, NewEncoder(), text},
		{AppendDecode, NewDecoder(), convert(t, NewEncoder(Replace()), text)},
		{AppendDecode, NewDecoder(), convert(t, NewEncoder(Replace(), Shifts()), text)},
	} {
		for start := range test.input {
			for end := start; end <= min(start+maxShort+1, len(test.input)); end++ {
				src := test.input[start:end]
				want, _, wantErr := transform.Bytes(test.stream, src)
				got, err := test.convert([]byte("kept"), src)
				if string(got) != "kept"+string(want) || fmt.Sprint(err) != fmt.Sprint(wantErr) {
					t.Fatalf("% X gives %q and error %v, want %q and %v", src, got, err, want, wantErr)
				}
			}
		}
	}
}

// Callers may count on the type of an Encoder's error, which these wrappers do not go on from.
func TestWrappersPassOnAnEncodersError(t *testing.T) {
	_, err := encoding.ReplaceUnsupported(&encoding.Encoder{Transformer: NewEncoder()}).String("a😀")
	if located, ok := err.(*Error); !ok || located.Err != ErrUnmappable {
		t.Errorf("error %#v", err)
	}
}

func TestReplaceInRuns(t *testing.T) {
	bad := bytes.Repeat([]byte("\xFF\x80"), 200)
	checkBytes(t, checked(t, with(NewDecoder, Replace()), append(bad, "!0!"...)), []byte(strings.Repeat("�", 400)+"一"))
	checkBytes(t, checked(t, with(NewExpander, Replace()), append(bad, "!0!"...)), []byte(strings.Repeat(getaCode, 400)+"!0!"))
	checkBytes(t, checked(t, with(NewEncoder, Replace()), append(bad, "一"...)), []byte(strings.Repeat(getaCode, 400)+"!0!"))
}

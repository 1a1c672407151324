package scsu

import (
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/testkit"
	"github.com/transcodec/transcodec/scsu/internal/beam"
	"github.com/transcodec/transcodec/scsu/internal/greedy"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

func TestEncodeExactly(t *testing.T) {
	for _, c := range []struct {
		name, text, want string
		opts             []Option
	}{
		{"empty", "", "", nil},
		{"German", "Öl fließt", "\xD6l flie\xDFt", nil},
		{"Russian", "Москва", "\x12\x9C\xBE\xC1\xBA\xB2\xB0", nil},
		{"controls", "\x00\t\r\n\x0C\x1B\x7F", "\x00\t\r\n\x01\x0C\x01\x1B\x7F", nil},
		{"Latin-1 first", "é ÿ москва", "\xE9 \xFF \x12\xBC\xBE\xC1\xBA\xB2\xB0", nil},
		{"leading U+FEFF", "\uFEFF世界", "\x0E\xFE\xFF\x0F\x4E\x16\x75\x4C", nil},
		{"signature alone", "", "\x0E\xFE\xFF", []Option{Signature()}},
		{"signature and U+FEFF", "\uFEFFa", "\x0E\xFE\xFF\x0E\xFE\xFFa", []Option{Signature()}},
		{"lines", "да\nда\n\uFEFF", "\x12\xB4\xB0\n\x12\xB4\xB0\n\x0E\xFE\xFF", []Option{ResetAtLineFeed()}},
		{"signature before UTF-16", "a\x00", "\x0E\xFE\xFFa", []Option{Signature(), UTF16LE()}},
		{"lone surrogate", "a\x00\x00\xD8b\x00", "a\x0E\xD8\x00b", []Option{UTF16LE()}},
	} {
		for effort, opt := range efforts {
			got, err := conformance.Check(t, encoderWith(append(c.opts, opt)...), []byte(c.text))
			equal(t, c.name+", "+effort, []byte(c.want), got)
			if err != nil {
				t.Errorf("%s, %s: %v", c.name, effort, err)
			}
		}
	}
}

func TestEncodeErrors(t *testing.T) {
	for _, c := range []struct {
		text, before string
		opt          Option
		sentinel     error
		message      string
		replaced     string
	}{
		{"да\xC0\x80!", "да", Option{}, ErrInvalidUTF8, "scsu: invalid UTF-8 0xC0 at offset 4", "да\uFFFD\uFFFD!"},
		{"語語\xED\xA0\x80", "語語", Option{}, ErrInvalidUTF8, "scsu: invalid UTF-8 0xED at offset 6", "語語\uFFFD\uFFFD\uFFFD"},
		{"a\n\xE8\nb", "a\n", ResetAtLineFeed(), ErrInvalidUTF8, "scsu: invalid UTF-8 0xE8 at offset 2", "a\n\uFFFD\nb"},
		{"語\xE8\xAA", "語", Option{}, io.ErrUnexpectedEOF, "scsu: input cut short at offset 3 (in the middle of a UTF-8 character)", "語\uFFFD\uFFFD"},
		{"\x34\x04\x30", "\x34\x04", UTF16LE(), ErrTruncated, "scsu: input cut short at offset 2", "\x34\x04\xFD\xFF"},
		{
			"\xFF\xFEa\x00", "", Option{}, ErrInvalidUTF8,
			"scsu: invalid UTF-8 0xFF at offset 0 (the input looks like UTF-16 or UTF-32, with a byte-order mark)", "\uFFFD\uFFFDa\x00",
		},
	} {
		for effort, opt := range efforts {
			got, err := conformance.Check(t, encoderWith(c.opt, opt), []byte(c.text))
			if !errors.Is(err, c.sentinel) || err.Error() != c.message {
				t.Errorf("%q, %s: got %v, want %s", c.text, effort, err, c.message)
			}
			equal(t, "before the fault", []byte(c.before), mustDecode(t, got, c.opt))

			if got, err = conformance.Check(t, encoderWith(c.opt, opt, Replace()), []byte(c.text)); err != nil {
				t.Errorf("%q, %s, with Replace: %v", c.text, effort, err)
			}
			equal(t, "with Replace", mustEncode(t, []byte(c.replaced), c.opt, opt), got)
		}
	}
}

// checkEncoding holds the encoders to all that they promise for valid text.
func checkEncoding(t *testing.T, text []byte, seed uint64) {
	t.Helper()
	sizes := map[string]int{}
	for effort, opt := range efforts {
		encoded, err := sameAtEachLevel(t, AppendEncode, text, opt)
		if err != nil {
			t.Fatal(err)
		}
		decoded, err := sameAtEachLevel(t, AppendDecode, encoded)
		equal(t, "round trip, "+effort, text, decoded)
		if err != nil {
			t.Fatal(err)
		}
		streamed, _ := conformance.Quick(t, encoderWith(opt), text, seed)
		equal(t, "streamed, "+effort, encoded, streamed)
		wide := toUTF16(text)
		streamed, _ = conformance.Quick(t, encoderWith(opt, UTF16LE()), wide, seed)
		equal(t, "from UTF-16, "+effort, encoded, streamed)

		var byLine []byte
		for line := range bytes.Lines(text) {
			byLine = append(byLine, mustEncode(t, line, opt)...)
		}
		streamed, _ = conformance.Quick(t, encoderWith(opt, ResetAtLineFeed()), text, seed)
		equal(t, "by line, "+effort, byLine, streamed)
		streamed, _ = conformance.Quick(t, encoderWith(opt, ResetAtLineFeed(), UTF16LE()), wide, seed)
		equal(t, "by line from UTF-16, "+effort, byLine, streamed)
		equal(t, "round trip by line, "+effort, text, mustDecode(t, byLine, ResetAtLineFeed()))

		if limit := min(4*utf8.RuneCount(text), 3*len(wide)/2, 2*len(text)); len(encoded) > limit {
			t.Fatalf("%s: %d bytes for %+q, want at most %d", effort, len(encoded), text, limit)
		}
		flushed, _ := conformance.Quick(t, encoderWith(opt, FlushAtLineFeed()), text, seed)
		equal(t, "flushed from UTF-16, "+effort, flushed, mustEncode(t, wide, opt, FlushAtLineFeed(), UTF16LE()))
		equal(t, "flushed round trip, "+effort, text, mustDecode(t, flushed))
		sizes[effort], sizes[effort+", flushed"] = len(encoded), len(flushed)
		if effort == "default" && quotesExtendedWindow(encoded) {
			t.Fatalf("%+q is written % x, with a quote from an extended window", text, encoded)
		}
	}
	if sizes["Smallest"] > sizes["default"] || sizes["Smallest, flushed"] > sizes["default, flushed"] {
		t.Fatalf("sizes for %+q: %v", text, sizes)
	}
}

func quotesExtendedWindow(encoded []byte) bool {
	for reader := wire.InitialReader; len(encoded) > 0; {
		r, size, _ := reader.Read(encoded)
		if r >= wire.FirstSupplementary && size > 1 {
			return true
		}
		encoded = encoded[size:]
	}
	return false
}

func TestEncodeRandomText(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for seed := range uint64(scaled(800)) {
		checkEncoding(t, randomText(random, random.IntN(1<<random.IntN(10))), seed)
	}
	for seed := range uint64(scaled(4)) {
		checkEncoding(t, slices.Concat(randomText(random, 12000), randomText(random, 9000)), seed)
	}
}

func TestEncodeEveryCharacter(t *testing.T) {
	var text []byte
	for r := rune(0); r <= utf8.MaxRune; r += rune(stride(29)) {
		if utf8.ValidRune(r) {
			text = utf8.AppendRune(text, r)
		}
	}
	for effort, opt := range efforts {
		encoded, _ := sameAtEachLevel(t, AppendEncode, text, opt)
		decoded, _ := sameAtEachLevel(t, AppendDecode, encoded)
		equal(t, effort, text, decoded)
	}
}

func TestLoneSurrogatesPassInUTF16(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	for seed := range uint64(scaled(300)) {
		units := make([]uint16, random.IntN(40))
		for i := range units {
			units[i] = [...]uint16{0xD800, 0xDBFF, 0xDC00, 0xDFFF, 'a', '\n', 0x4E00, 0x0410}[random.IntN(8)]
		}
		for effort, opt := range efforts {
			encoded, err := conformance.Quick(t, encoderWith(opt, UTF16LE()), littleEndian(units...), seed)
			if err != nil || len(encoded) > 3*len(units) {
				t.Fatalf("%s, %x: %d bytes, %v", effort, units, len(encoded), err)
			}
			equal(t, effort, littleEndian(units...), mustDecode(t, encoded, UTF16LE()))
		}
	}
}

func TestEncoderConformsOnLongInput(t *testing.T) {
	sample := testkit.Read(t, "testdata/golden/sample.txt")
	text := bytes.Repeat(sample, 5*beam.BlockSize/4/len(sample))
	for _, c := range []struct {
		input []byte
		opts  []Option
	}{
		{append(slices.Clip(text), 0xFF), nil},
		{append(slices.Clip(text), 0xFF), []Option{Smallest()}},
		{text, []Option{ResetAtLineFeed(), Signature()}},
		{text, []Option{ResetAtLineFeed(), Smallest()}},
		{toUTF16(text), []Option{UTF16LE()}},
		{toUTF16(text), []Option{UTF16LE(), FlushAtLineFeed(), Smallest()}},
		{toUTF16(text), []Option{UTF16LE(), Smallest()}},
	}[:max(scaled(7), 2)] {
		want, wantErr := AppendEncode(nil, c.input, c.opts...)
		got, err := conformance.Check(t, encoderWith(c.opts...), c.input)
		equal(t, "against AppendEncode", want, got)
		if testkit.OffsetOf(t, err) != testkit.OffsetOf(t, wantErr) {
			t.Errorf("got %v, want %v", err, wantErr)
		}
	}
}

func TestEncoderLagIsBounded(t *testing.T) {
	const word = "語のé"
	for _, c := range []struct {
		opts []Option
		lag  int
	}{{nil, utf8.UTFMax + 3*greedy.Horizon/2}, {[]Option{Smallest()}, 32 << 10}, {[]Option{Smallest(), ResetAtLineFeed()}, 0}} {
		var encoded bytes.Buffer
		text := strings.Repeat(word, 3*beam.BlockSize/len(word)) + "\n"
		if _, err := io.WriteString(transform.NewWriter(&encoded, NewEncoder(c.opts...)), text); err != nil {
			t.Fatal(err)
		}
		if lag := len(text) - len(mustDecode(t, encoded.Bytes())); lag > c.lag {
			t.Errorf("%v: %d bytes of text are held, want at most %d", c.opts, lag, c.lag)
		}
	}
}

func TestFlushAtLineFeedWritesEachLineAtOnce(t *testing.T) {
	lines := []string{"It’s ok\n", "да ś\n", "\n", "語\n", "語 の\n", "ਊ\u0100\n", "😀\n", strings.Repeat("é ł ", 3000) + "ő\n"}
	check := func(name string, wrap func(io.Writer) io.Writer, form func([]byte) []byte, opts ...Option) {
		var encoded bytes.Buffer
		var sent []byte
		writer := wrap(&encoded)
		for _, line := range lines {
			text := form([]byte(line))
			for _, piece := range [][]byte{text[:len(text)-1], text[len(text)-1:]} {
				if _, err := writer.Write(piece); err != nil {
					t.Fatal(err)
				}
			}
			sent = append(sent, text...)
			equal(t, name, sent, mustDecode(t, encoded.Bytes(), opts...))
		}
	}
	check("Encoding", Encoding.NewEncoder().Writer, bytes.Clone)
	for effort, opt := range efforts {
		check(effort, func(w io.Writer) io.Writer {
			return transform.NewWriter(w, NewEncoder(opt, FlushAtLineFeed()))
		}, bytes.Clone)
		check(effort+" from UTF-16", func(w io.Writer) io.Writer {
			return transform.NewWriter(w, NewEncoder(opt, FlushAtLineFeed(), UTF16LE()))
		}, toUTF16, UTF16LE())
	}
}

func TestFlushAtLineFeedKeepsTheState(t *testing.T) {
	for effort, opt := range efforts {
		equal(t, effort, []byte("\x12\xB4\xB0\n\xB4\xB0\n"), mustEncode(t, []byte("да\nда\n"), opt, FlushAtLineFeed()))
	}
}

// AppendEncode takes a short cut when dst has room.
func TestAppendEncodeWhateverTheRoom(t *testing.T) {
	for _, text := range []string{"", "a", "\x01\x02\x03", "\uFEFFда", "да\xFF", "語\xE8", "😀 🥰 😀", strings.Repeat("\x01", 64), strings.Repeat("é", 33)} {
		for _, opts := range [][]Option{nil, {Replace()}, {UTF16LE()}, {UTF16LE(), Replace()}} {
			want, _, wantErr := transform.Bytes(NewEncoder(opts...), []byte(text))
			for room := range MaxEncodedLen(len(text)) + 16 {
				got, err := AppendEncode(append(make([]byte, 0, 1+room), '>'), []byte(text), opts...)
				equal(t, text, append([]byte(">"), want...), got)
				if testkit.OffsetOf(t, err) != testkit.OffsetOf(t, wantErr) {
					t.Fatalf("%q with room for %d: got %v, want %v", text, room, err, wantErr)
				}
			}
		}
	}
}

func TestMaxEncodedLenIsReached(t *testing.T) {
	if got := len(mustEncode(t, []byte("\xFF"), Replace(), Signature())); got != MaxEncodedLen(1) {
		t.Errorf("the worst byte takes %d, but MaxEncodedLen(1) = %d", got, MaxEncodedLen(1))
	}
	if huge := int(^uint(0) >> 1); MaxEncodedLen(huge/2) != huge {
		t.Errorf("MaxEncodedLen overflows to %d", MaxEncodedLen(huge/2))
	}
}

func TestEncodingFollowsXText(t *testing.T) {
	for _, e := range []*encoding.Encoder{
		Encoding.NewEncoder(), encoding.ReplaceUnsupported(Encoding.NewEncoder()), encoding.HTMLEscapeUnsupported(Encoding.NewEncoder()),
	} {
		encoded, err := e.String("да\xFF😀")
		if err != nil {
			t.Fatal(err)
		}
		if got, err := Encoding.NewDecoder().String(encoded + "\x0C"); got != "да\uFFFD😀\uFFFD" || err != nil {
			t.Errorf("got %q, %v", got, err)
		}
	}
}

func TestZeroValuesWork(t *testing.T) {
	if got, _, err := transform.String(transform.Chain(new(Encoder), new(Decoder)), "да é"); got != "да é" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestNoAllocation(t *testing.T) {
	text := testkit.Read(t, "testdata/golden/sample.txt")
	encoded, wide := mustEncode(t, text), toUTF16(text)
	encodedRoom, textRoom := make([]byte, 0, len(encoded)), make([]byte, 0, len(text))
	encoder, searcher, decoder, room := NewEncoder(), NewEncoder(Smallest()), NewDecoder(), make([]byte, 4*beam.BlockSize)
	long := bytes.Repeat(text, 2*beam.BlockSize/len(text))
	for name, call := range map[string]func(){
		"AppendEncode": func() { _, _ = AppendEncode(encodedRoom, text, Replace()) },
		"from UTF-16":  func() { _, _ = AppendEncode(encodedRoom, wide, UTF16LE()) },
		"a word":       func() { _, _ = AppendEncode(encodedRoom, []byte("λόγος")) },
		"AppendDecode": func() { _, _ = AppendDecode(textRoom, encoded, Replace()) },
		"Encoder":      func() { _, _, _ = encoder.Transform(room, text, false) },
		"Smallest":     func() { _, _, _ = searcher.Transform(room, long, false) },
		"Decoder":      func() { decoder.Reset(); _, _, _ = decoder.Transform(room, encoded, false) },
	} {
		call()
		if allocations := testing.AllocsPerRun(10, call); allocations != 0 {
			t.Errorf("%s allocates %v times", name, allocations)
		}
	}
}

func TestGoldenStreamsDecode(t *testing.T) {
	text := testkit.Read(t, "testdata/golden/sample.txt")
	for name, opts := range map[string][]Option{"default": nil, "smallest": nil, "signed-lines": {Signature(), ResetAtLineFeed()}} {
		equal(t, name, text, mustDecode(t, testkit.Read(t, "testdata/golden/"+name+".scsu"), opts...))
	}
	got, _, err := transform.Bytes(transform.Chain(UnescapeControls(), NewDecoder(), UnpackRuns()), testkit.Read(t, "testdata/golden/packed-escaped.scsu"))
	equal(t, "with both extensions", text, got)
	if err != nil {
		t.Error(err)
	}
}

// Blocks and buffers end at arbitrary units, and half of a pair must not pass for a
// lone surrogate.
func TestUTF16TextCutInsideACharacter(t *testing.T) {
	for shift := range 7 {
		text := []byte(strings.Repeat("a", shift) + strings.Repeat("語𠮷", beam.BlockSize/6))
		for effort, opt := range efforts {
			for _, lines := range []Option{{}, ResetAtLineFeed()} {
				got, _ := sameAtEachLevel(t, AppendEncode, toUTF16(text), opt, lines, UTF16LE())
				equal(t, effort, mustEncode(t, text, opt, lines), got)
			}
		}
	}
}

func TestAppendToNilAllocatesOnce(t *testing.T) {
	for _, text := range []string{"Oslo", "Αθήνα", "東京都", strings.Repeat("тихий ход — ", 40), strings.Repeat("ชาไทย 茶 ", 9000), strings.Repeat("tea ", 50000)} {
		for form, opt := range map[string]Option{text: {}, string(toUTF16([]byte(text))): UTF16LE()} {
			input, encoded := []byte(form), mustEncode(t, []byte(text))
			encodes := testing.AllocsPerRun(10, func() { _, _ = AppendEncode(nil, input, opt) })
			decodes := testing.AllocsPerRun(10, func() { _, _ = AppendDecode(nil, encoded, opt) })
			if encodes != 1 || decodes != 1 {
				t.Errorf("%.20q, %v: %v allocations to encode, and %v to decode", text, opt, encodes, decodes)
			}
			if got := mustEncode(t, input, opt); cap(got) > 3*len(got)/2 {
				t.Errorf("%.20q, %v: %d bytes are allocated for %d", text, opt, cap(got), len(got))
			}
		}
	}
}

// A whole string takes a short cut, after which the stream must be over as usual.
func TestInputAfterAWholeStringIsAnError(t *testing.T) {
	room := make([]byte, 512)
	for _, codec := range []transform.Transformer{NewEncoder(), NewDecoder()} {
		for range 2 {
			nDst, nSrc, err := codec.Transform(room, []byte("Oslo"), true)
			if string(room[:nDst]) != "Oslo" || nSrc != 4 || err != nil {
				t.Fatalf("%T gives %q, %d, %v", codec, room[:nDst], nSrc, err)
			}
			if nDst, _, err = codec.Transform(room, []byte("!"), true); nDst != 0 || testkit.OffsetOf(t, err) != 4 {
				t.Errorf("%T writes %d more bytes, with the error %v", codec, nDst, err)
			}
			codec.Reset()
		}
	}
}

// A whole line takes a short cut too, but only if its encoding is sure to fit.
func TestLongLinesOutgrowTheRoom(t *testing.T) {
	for _, word := range []string{"語", "語\uE000é"} {
		line := []byte(strings.Repeat(word, 4000/utf8.RuneCountInString(word)) + "\n")
		text, want := toUTF16(bytes.Repeat(line, 3)), bytes.Repeat(mustEncode(t, line), 3)
		for room := 0; room < len(want); room += 61 {
			got, err := AppendEncode(make([]byte, 0, room), text, UTF16LE(), ResetAtLineFeed())
			if err != nil || !bytes.Equal(got, want) {
				t.Fatalf("%s with room for %d: %d bytes and %v, want %d", word, room, len(got), err, len(want))
			}
		}
	}
}

// inRandomPieces drives an Encoder with amounts of text and of room that range from a
// byte to several lines, so that its short cuts and its general path take turns.
func inRandomPieces(t *testing.T, random *rand.Rand, e *Encoder, text []byte) (encoded []byte) {
	t.Helper()
	room, mostText := make([]byte, 1<<(2+random.IntN(13))), 1<<(1+random.IntN(14))
	for read, seen := 0, 0; ; {
		seen = min(seen+random.IntN(mostText), len(text))
		nDst, nSrc, err := e.Transform(room[:1+random.IntN(len(room))], text[read:seen], seen == len(text))
		encoded, read = append(encoded, room[:nDst]...), read+nSrc
		switch {
		case err == nil && seen == len(text):
			return encoded
		case err != nil && err != transform.ErrShortDst && err != transform.ErrShortSrc:
			t.Fatal(err)
		}
	}
}

func TestOutputDependsOnNeitherSplitNorRoom(t *testing.T) {
	for seed := range uint64(scaled(3000)) {
		random := rand.New(rand.NewPCG(seed, 13))
		var text []byte
		for range 1 + random.IntN(8) {
			text = append(text, randomText(random, random.IntN(1<<random.IntN(13)))...)
			text = append(text, "\n"[:min(random.IntN(8), 1)]...)
		}
		var opts []Option
		for _, opt := range []Option{ResetAtLineFeed(), FlushAtLineFeed(), Signature(), Replace()} {
			if random.IntN(2) == 0 {
				opts = append(opts, opt)
			}
		}
		if random.IntN(16) == 0 {
			opts = append(opts, Smallest())
		}
		want := mustEncode(t, text, opts...)
		equal(t, "round trip", text, mustDecode(t, want, opts...))
		check := func(form []byte, opts ...Option) {
			appended, err := AppendEncode(make([]byte, 0, random.IntN(1+3*len(form))), form, opts...)
			streamed := inRandomPieces(t, random, NewEncoder(opts...), form)
			if err != nil || !bytes.Equal(appended, want) || !bytes.Equal(streamed, want) {
				t.Fatalf("seed %d, %v: the bytes differ, or there is an error: %v", seed, opts, err)
			}
		}
		check(text, opts...)
		check(toUTF16(text), append(opts, UTF16LE())...)
	}
}

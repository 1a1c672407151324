package marc8

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

func FuzzRecords(f *testing.F) {
	for _, row := range testkit.Rows(f, testkit.Read(f, "testdata/marc-records.tsv")) {
		f.Add(testkit.Hex(f, row[1]), uint64(0))
	}
	f.Add([]byte(marcRecord+textRecord), uint64(31))
	f.Fuzz(checkRecords)
}

// checkRecords requires that whatever is written is sound, and is left as it is by a second pass.
func checkRecords(t *testing.T, input []byte, seed uint64) {
	opts := []Option{OnBadRecord(func(record []byte, err *Error) {
		if !strings.Contains(string(input), string(record)) || err.Offset >= int64(len(input)) {
			t.Errorf("%q is handed over with %v", record, err)
		}
	})}
	for i, opt := range []Option{Replace(), CharRefs(), NFC(), BestFit(), CCCII()} {
		if seed>>i&1 != 0 {
			opts = append(opts, opt)
		}
	}
	text, err := conformance.Quick(t, with(NewRecordDecoder, opts...), input, seed)
	marc, backErr := conformance.Quick(t, with(NewRecordEncoder, opts...), input, seed)
	if err != nil || backErr != nil || !utf8.Valid(text) {
		t.Fatalf("%q: errors %v and %v, or invalid UTF-8", input, err, backErr)
	}
	checkSound(t, input, text)
	checkSound(t, input, marc)
	// UNIMARC whose field 100 is too damaged to be relabelled cannot say that it is in MARC-8.
	if again, _, err := transform.String(NewRecordEncoder(opts[1:]...), string(marc)); !errors.Is(err, ErrWrongCharset) {
		checkText(t, again, string(marc))
	}
	if !slices.Contains(text, esc) {
		checkText(t, convert(t, NewRecordDecoder(), string(text)), string(text))
	}
	checkRecordOptions(t, input, opts, seed>>5)
}

// checkRecordOptions adds the options that only records have. Whatever they are, the
// output is sound, and Strict accepts nothing that it would have had to mend.
func checkRecordOptions(t *testing.T, input []byte, opts []Option, seed uint64) {
	opts = append(opts, []Option{nil, Charset(ISO5426), big5, windows1252}[seed&3])
	for i, opt := range []Option{Strict(), AllowOversize(), UpdateCharsetFields()} {
		if seed>>(2+i)&1 != 0 {
			opts = append(opts, opt)
		}
	}
	for i, construct := range []constructor{decoding, encodingRecords} {
		output, warnings, err := listen(t, construct, string(input), opts...)
		if err != nil || i == 0 && !utf8.ValidString(output) {
			t.Fatalf("%q: error %v, or invalid UTF-8", input, err)
		}
		for _, warning := range warnings {
			if _, ok := PlaceOf(warning); !ok || warning.Offset >= int64(len(input)) || configure(opts).strict && warning.Err == ErrMended {
				t.Errorf("%q draws %v", input, warning)
			}
		}
		if len(input) < maxFieldSize/10 { // so that nothing is oversize
			checkSound(t, input, []byte(output))
		}
	}
}

func checkSound(t *testing.T, input, output []byte) {
	for rest := output; len(rest) > 0; {
		var r record
		size := decimal(rest[:addressDigits])
		if !r.readDirectory(rest[:size]) || !r.isSound() || r.misstatement(true, false) != "" {
			t.Fatalf("%q gives %q", input, output)
		}
		rest = rest[size:]
	}
}

func TestRandomDamageToRecords(t *testing.T) {
	const (
		texts  = "a|words |$b|é|ü|©|Ø|ơ|一|了|ї|я|ک|’|ə|\u0301|&#xE9;|&#x001F;|\xE2|\xC3|\xA2|\xFF|\xEC|\x1b|\x1b(N|\x1b)Q|\x1b$1|!0!|\x1E|\x1D"
		damage = "\x1D\x1E\x1F\x1b 09a\n\x00\xE2"
	)
	labels := []string{
		"600  $aA", "610  $aB", "066  $a(N$b)Q", "066  $c(2", "880  $6245-01/(2/r$aя",
		"100  $a20240101d2024    m  y0frey0103    ba", "100  $a20240101d2024    m  y0frey50",
	}
	random, count := rand.New(rand.NewPCG(27, 9)), uint64(3072)
	if testing.Short() {
		count /= 25
	}
	for seed := uint64(0); seed < count && !t.Failed(); seed++ {
		var input []byte
		for range 1 + random.IntN(3) {
			fields := []string{"001x", "245  $a" + testkit.Draw(random, texts), "500  $a" + testkit.Draw(random, "a|é|\x1b(N| ")}
			fields = append(fields[:1+random.IntN(3)], labels[random.IntN(len(labels))])
			input = append(input, build(" a"[random.IntN(2)], fields...)...)
		}
		for range random.IntN(3) {
			at := random.IntN(len(input))
			end := min(len(input), at+random.IntN(1+random.IntN(20)))
			input = slices.Replace(input, at, end, damage[random.IntN(len(damage))])
		}
		checkRecords(t, input, seed)
	}
}

func TestRandomRecordsComeBack(t *testing.T) {
	const texts = "a|f| |$b|é|©|℗|¿|Ł|Ø|ơ|ư|ừ|一|ї|я|پ|ڠ|ت|’|&#xE9;|\u200D"
	random := rand.New(rand.NewPCG(2, 709))
	encoder, decoder := NewRecordEncoder(CharRefs()), NewRecordDecoder(CharRefs(), NFC())
	for range 300 {
		record := build('a', "245  $a"+testkit.Draw(random, texts), "500  $a"+testkit.Draw(random, texts))
		checkText(t, convert(t, decoder, convert(t, encoder, record)), record)
	}
}

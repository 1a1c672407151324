package marc8

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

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
	for _, output := range [][]byte{text, marc} {
		for rest := output; len(rest) > 0; {
			var r record
			size := decimal(rest[:addressDigits])
			if !r.readDirectory(rest[:size]) || !r.isSound() || decimal(rest[baseAt:][:addressDigits]) != r.base {
				t.Fatalf("%q gives %q", input, output)
			}
			rest = rest[size:]
		}
	}
	checkText(t, convert(t, NewRecordEncoder(opts[1:]...), string(marc)), string(marc))
	if !slices.Contains(text, esc) {
		checkText(t, convert(t, NewRecordDecoder(), string(text)), string(text))
	}
}

func TestRandomDamageToRecords(t *testing.T) {
	const (
		texts  = "a|words |$b|é|ü|©|Ø|ơ|一|了|ї|я|ک|’|ə|\u0301|&#xE9;|&#x001F;|\xE2|\xC3|\xA2|\xFF|\xEC|\x1b|\x1b(N|\x1b)Q|\x1b$1|!0!|\x1E|\x1D"
		damage = "\x1D\x1E\x1F\x1b 09a\n\x00\xE2"
	)
	random, count := rand.New(rand.NewPCG(27, 9)), uint64(5000)
	if testing.Short() {
		count /= 25
	}
	for seed := uint64(0); seed < count && !t.Failed(); seed++ {
		var input []byte
		for range 1 + random.IntN(3) {
			fields := []string{"001x", "245  $a" + testkit.Draw(random, texts), "500  $a" + testkit.Draw(random, "a|é|\x1b(N| ")}
			input = append(input, build(" a"[random.IntN(2)], fields[:1+random.IntN(3)]...)...)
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

package release

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/transcodec/transcodec/diropql"
	"github.com/transcodec/transcodec/internal/test/reference"
	"github.com/transcodec/transcodec/internal/test/sample"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

// A generator makes one input.
type generator func(*rand.Rand) []byte

func drawn(pieces string) generator {
	return func(random *rand.Rand) []byte { return []byte(testkit.Draw(random, pieces)) }
}

func always(input string) generator { return func(*rand.Rand) []byte { return []byte(input) } }

// length is mostly that of a name or a line, and now and then of several buffers.
func length(random *rand.Rand) int {
	return random.IntN([]int{10, 40, 40, 300, 300, 2000, 12000}[random.IntN(7)])
}

// text is runs of characters from a few scripts.
func text(random *rand.Rand) []byte {
	scripts := []struct{ first, count rune }{
		{0, 0x80}, {'a', 26}, {' ', 32}, {'\n', 1}, {0xA0, 0xE0}, {0x300, 0x70}, {0x391, 56}, {0x410, 64}, {0x5D0, 27},
		{0x900, 0x80}, {0x2000, 0x70}, {0x3041, 0xC0}, {0x4E00, 0x5200}, {0xAC00, 0x2BA4}, {0xE000, 0x1400},
		{0xFEFF, 1}, {0xFF00, 0x100}, {0x1F600, 80}, {0x20000, 0xA000}, {0x10FF00, 0x100},
	}
	few := random.Perm(len(scripts))[:1+random.IntN(5)]
	var text []byte
	for size := length(random); len(text) < size; {
		script := scripts[few[random.IntN(len(few))]]
		for range 1 + random.IntN(1<<random.IntN(7)) {
			text = utf8.AppendRune(text, script.first+random.Int32N(script.count))
		}
	}
	return text
}

func utf16Text(random *rand.Rand) (encoded []byte) {
	for _, unit := range utf16.Encode(bytes.Runes(text(random))) {
		encoded = binary.LittleEndian.AppendUint16(encoded, unit)
	}
	return encoded
}

func anyBytes(random *rand.Rand) []byte {
	shapes := sample.Shapes(length(random))
	return shapes[random.IntN(len(shapes))].Data
}

// damaged returns a copy of data that is cut short, or has one byte changed, added or dropped.
func damaged(random *rand.Rand, data []byte) []byte {
	data = slices.Clone(data)
	if len(data) == 0 {
		return data
	}
	at := random.IntN(len(data))
	switch random.IntN(4) {
	case 0:
		return data[:at]
	case 1:
		return slices.Insert(data, at, " \n\r\x00\x1B\xFF"[random.IntN(6)])
	case 2:
		return slices.Delete(data, at, at+1)
	}
	data[at] ^= 1 << random.IntN(8)
	return data
}

// siteTable is the file "site", for the command's -map.
const siteTable = "0x213021 U+E000\n"

var (
	softUTF8 = drawn("a|text in ASCII |é|中|😀|\xC0\x80|\xE0\x80\xAF|\xED\xA0\x80|\xED\xBF\xBF|\xF4\x90\x80\x80|\xF8\x88\x80\x80\x80|\uFEFF")
	// scsuTags has every kind of tag, with arguments that no encoder would choose.
	scsuTags = drawn("a|\n|\x80|\xFF|\xC1\xBA\xB2|\x01\x1B|\x03\x9C|\x08\x7F|\x0B\x01\xEC|\x0B\xFF\xFF|\x0E\xFE\xFF|\x0E\xD8\x3D\x0E\xDE\x00|" +
		"\x10|\x12|\x17|\x18\x08|\x1B\x68|\x1F\xFD|\x0F\x4E\x00\xE0|\x0F\xD8\x3D\xDE\x00\xE9\xA7|\x0F\xF0\xE0\x00\xF1\x21\xEC|\x0F\x00\x0A\xE2")
	hanText      = drawn("一|中文|劍|剑|剣|台灣|圖書館|说|說|，|あ|カ|a|Title 12| |\n|耉")
	braces       = drawn("a|中| |{|}|{213021}|{21304|{7F7F7F}|{214e21}|{6F5C21}")
	mappingLines = drawn("0x213021 U+4E00\n|213022\t4E01\t# a comment\r\n|# a comment\n|\n|2B2222\t\t2019\n")
	marcText     = drawn("a|Title |1990.|é|e\u0301|ệ|ß|Ł|ø|°|²|₂|α|Москва|й|ё|שלום|كتاب|Ελλάς|中文|劍|あ|한|t\u0361s|\u200D|\x1F|&|€")
	marcBytes    = drawn("a|Title | |\xE2e|\xE3\xF2e|\xEBt\xECs|\xA1|\xC7|\x1Fa|\x1E|\x88The \x89|\x1B(NmOSKWA\x1B(B|\x1B)Q\xC4\x1B)!E|\x1Bp2\x1Bs|\x1Bga\x1Bs|" +
		"\x1B$1!0!!04\x1B(B|\x1B$,1!# \x1B,B|\x1B(2`ab\x1B(B|\x1B(3HI\x1B(B|\x1B(Sab\x1B(B|\x1B(Nleft open\x1Fb")
	// references has characters that MARC-8 lacks, and text that looks like a reference to one.
	references = drawn("a| |é|ə|😀|&|&#x|;|&#x0259;|&#x1F600;|&#xE9;|&#x200;|&#xD83D;&#xDE00;|&#233;")
)

// wrappedBase85 is lines of one width, full of the digits that mail and Markdown use as marks.
func wrappedBase85(random *rand.Rand) (text []byte) {
	digits := testkit.Draw(random, "```00|```zz|`````|>>>>>|>0000|0000>|00~~~|Xk~0{")
	for line := range slices.Chunk([]byte(digits), 4+random.IntN(77)) {
		text = append(append(text, line...), '\n')
	}
	return text
}

// program returns a program that ends, whatever its cells do at 0 and 255 in mode.
func program(mode diropql.Overflow) generator {
	return func(random *rand.Rand) []byte {
		for {
			code := reference.Random(random.Uint64(), 1+random.IntN(255))
			if _, _, err := reference.Run(nil, code, mode, reference.Limits{Steps: 3 << 20, Output: 1 << 20}); err == nil {
				return code
			}
		}
	}
}

// lateClamp returns nested loops that run long enough to be compiled before the cell
// that they count in first reaches 0 or 255.
func lateClamp(random *rand.Rand) []byte {
	turns := func() string { return strings.Repeat("i", 20+random.IntN(40)) }
	step, start := "i", ""
	if random.IntN(3) == 0 {
		step, start = "d", strings.Repeat("i", 255)
	}
	innermost := []string{"iprqlpdqlq", "ipdqlq", "lq"}[random.IntN(3)]
	return []byte("rrrrrr" + start + "llllll" + turns() + "pdr" + turns() + "pdr" + turns() + "pdr" + innermost + "lq" +
		"rrrrr" + strings.Repeat(step, 5+random.IntN(10)) + "llllll" + "qrrrrrro")
}

// The leaders of records, with verbs for their two lengths.
const (
	marc8Leader   = "%05dnam  22%05d a 4500"
	utf8Leader    = "%05dnam a22%05d a 4500"
	unimarcLeader = "%05dnam0 22%05d   450 "
)

// record returns an ISO 2709 record. Each field is its tag and its contents, in which $a starts a subfield.
func record(leader string, fields ...string) string {
	var directory, data string
	for _, field := range fields {
		contents := strings.NewReplacer("$a", "\x1Fa", "\x1E", "").Replace(field[3:]) + "\x1E"
		directory += fmt.Sprintf("%s%04d%05d", field[:3], len(contents), len(data))
		data += contents
	}
	base := 24 + len(directory) + 1
	return fmt.Sprintf(leader, base+len(data)+1, base) + directory + "\x1E" + data + "\x1D"
}

// records returns a file of MARC 21 records whose fields hold what content makes.
func records(leader string, content generator) generator {
	return func(random *rand.Rand) (file []byte) {
		for id := range 1 + random.IntN(4) {
			fields := []string{fmt.Sprint("001id", id)}
			for _, tag := range []string{"100", "245", "500", "650"}[:1+random.IntN(4)] {
				fields = append(fields, tag+"10$a"+string(content(random)))
			}
			file = append(file, record(leader, fields...)...)
		}
		return file
	}
}

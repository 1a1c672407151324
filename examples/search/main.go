// Search finds a word in a library's catalogue, and prints the places in UTF-8.
// It shows how a Transformer wraps a reader: the loop sees only Unicode.
//
// Usage:
//
//	search WORD < FILE
//
// The file holds MARC records (.mrc), in MARC-8 or UTF-8. Search prints the number
// of the record, and the tag and text of the field. A file without records is
// taken for lines of MARC-8.
//
// Letter case and accents do not matter, nor do the spaces that catalogues put between
// Chinese words, nor whether those are in simplified, traditional or Japanese spelling.
//
// Search goes on past a bad record. At the end it names the records that it skipped or
// may have misread, and exits with status 1 if there are any.
package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/transform"
	"golang.org/x/text/unicode/norm"

	"github.com/transcodec/transcodec/cccii/ccdb"
	"github.com/transcodec/transcodec/cccii/marc8"
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("search: ")
	if len(os.Args) != 2 {
		log.Fatal("usage: search WORD < FILE")
	}
	if err := search(os.Stdout, os.Stdin, os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

const (
	recordEnd, fieldEnd = '\x1D', "\x1E"
	leaderSize          = 24
	entrySize, tagSize  = 12, 3 // in the directory
)

var subfieldCode = regexp.MustCompile("\x1F(.)")

func search(out io.Writer, file io.Reader, word string) error {
	wanted := key(word)
	if wanted == "" && word != "" {
		return fmt.Errorf("%q has only marks that the search ignores", word)
	}

	var faults []error
	isBad := make(map[int]bool) // by the record's number
	skip := marc8.OnBadRecord(func(_ []byte, err *marc8.Error) {
		place, _ := marc8.PlaceOf(err)
		isBad[place.Record] = true
		faults = append(faults, err)
	})
	warn := marc8.OnWarning(func(warning *marc8.Error) {
		if errors.Is(warning, marc8.ErrDoubtfulCharset) || errors.Is(warning, marc8.ErrReplaced) {
			faults = append(faults, warning)
		}
	})

	// Replace marks a faulty character, so that the text around it is still searched.
	opts := []marc8.Option{marc8.NFC(), marc8.CharRefs(), marc8.Replace(), skip, warn}
	var decoder transform.Transformer = marc8.NewDecoder(opts...)
	end, places := byte('\n'), wholeLine
	catalogue := bufio.NewReaderSize(file, 128<<10)
	head, err := catalogue.Peek(catalogue.Size())
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	if marc8.HasRecords(head) {
		decoder, end, places = marc8.NewRecordDecoder(opts...), recordEnd, fields
	}

	text := bufio.NewReader(transform.NewReader(catalogue, decoder))
	for number := 1; ; number++ {
		unit, readErr := text.ReadString(end)
		for isBad[number] { // a skipped record keeps its number
			number++
		}
		for _, place := range places(unit) {
			if !strings.Contains(key(subfieldCode.ReplaceAllString(place, " ")), wanted) {
				continue
			}
			if _, err := fmt.Fprintf(out, "%d: %s\n", number, subfieldCode.ReplaceAllString(place, " $$$1")); err != nil {
				return err
			}
		}
		if errors.Is(readErr, io.EOF) {
			return errors.Join(faults...)
		} else if readErr != nil {
			return errors.Join(append(faults, readErr)...)
		}
	}
}

func wholeLine(line string) []string {
	if line == "" { // what follows the last line feed
		return nil
	}
	return []string{strings.TrimRight(line, "\r\n")}
}

// fields returns each field after its tag. The decoder has checked the record, and
// put its fields in the order of its directory.
func fields(record string) (lines []string) {
	directory, data, _ := strings.Cut(record[min(leaderSize, len(record)):], fieldEnd)
	for ; len(directory) >= entrySize; directory = directory[entrySize:] {
		var field string
		field, data, _ = strings.Cut(data, fieldEnd)
		lines = append(lines, directory[:tagSize]+" "+field)
	}
	return lines
}

// key returns text without the differences that a reader overlooks.
func key(text string) string {
	text = cases.Fold().String(norm.NFKD.String(text))
	text = simpleLetters.Replace(strings.Map(dropAccent, text))
	text, _, _ = transform.String(ccdb.Fold(), norm.NFC.String(text)) // never fails
	text = spaces.ReplaceAllString(text, " ")
	return spaceAfterEastAsian.ReplaceAllString(spaceBeforeEastAsian.ReplaceAllString(text, "$1"), "$1")
}

// simpleLetters spells the letters that have no accent to take off as people type them.
// It also leaves out the marks of romanized Arabic and Russian, and the apostrophes typed for them.
var simpleLetters = strings.NewReplacer(
	"ł", "l", "ø", "o", "đ", "d", "ð", "d", "ı", "i", "æ", "ae", "œ", "oe", "þ", "th",
	"ʻ", "", "ʼ", "", "ʾ", "", "ʿ", "", "ʹ", "", "ʺ", "", "'", "", "’", "", "‘", "",
)

const eastAsian = `([\p{Han}\p{Hiragana}\p{Katakana}\p{Hangul}ー])`

var (
	spaces               = regexp.MustCompile(`\s+`)
	spaceBeforeEastAsian = regexp.MustCompile(" " + eastAsian)
	spaceAfterEastAsian  = regexp.MustCompile(eastAsian + " ")
)

// dropAccent is for strings.Map. It also drops what cannot be seen, such as the marks around
// an article that is not sorted. Kana's voicing marks make other syllables, and stay.
func dropAccent(r rune) rune {
	const voiced, semiVoiced = '\u3099', '\u309A'
	if unicode.In(r, unicode.Mn, unicode.Cf, unicode.Cc) && !unicode.IsSpace(r) && r != voiced && r != semiVoiced {
		return -1
	}
	return r
}

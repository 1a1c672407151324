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

	"golang.org/x/text/transform"
	"golang.org/x/text/unicode/norm"

	"github.com/transcodec/transcodec/cccii/marc8"
)

const (
	recordEnd, fieldEnd = '\x1D', "\x1E"
	leaderSize          = 24
	entrySize, tagSize  = 12, 3 // in the directory
)

var (
	startsWithLeader = regexp.MustCompile(`^\x{FEFF}?\s*[0-9 ]{5}[^\n]{19}\w{3}[0-9]{9}`)
	subfieldCode     = regexp.MustCompile("\x1F(.)")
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

func search(out io.Writer, file io.Reader, word string) error {
	// MARC-8 keeps accents apart from their letters, and keyboards do not.
	word = norm.NFC.String(word)
	var decoder transform.Transformer = marc8.NewDecoder(marc8.NFC())
	end, places, number := byte('\n'), wholeLine, 0

	catalogue := bufio.NewReader(file)
	if head, _ := catalogue.Peek(catalogue.Size()); startsWithLeader.Match(head) {
		// A faulty character is marked, and a faulty record is an error.
		decoder, end, places = marc8.NewRecordDecoder(marc8.NFC(), marc8.Replace()), recordEnd, fields
	}

	for text := bufio.NewReader(transform.NewReader(catalogue, decoder)); ; {
		unit, readErr := text.ReadString(end)
		number++
		for _, place := range places(unit) {
			if !strings.Contains(place, word) {
				continue
			}
			if _, err := fmt.Fprintf(out, "%d: %s\n", number, place); err != nil {
				return err
			}
		}
		if errors.Is(readErr, io.EOF) {
			return nil
		} else if readErr != nil {
			return readErr
		}
	}
}

func wholeLine(line string) []string { return []string{strings.TrimRight(line, "\r\n")} }

// fields returns lines such as "245 10 $aTitle". The decoder has checked the
// record, and put its fields in the order of its directory.
func fields(record string) (lines []string) {
	directory, data, _ := strings.Cut(record[min(leaderSize, len(record)):], fieldEnd)
	for ; len(directory) >= entrySize; directory = directory[entrySize:] {
		var field string
		field, data, _ = strings.Cut(data, fieldEnd)
		lines = append(lines, directory[:tagSize]+" "+subfieldCode.ReplaceAllString(field, " $$$1"))
	}
	return lines
}

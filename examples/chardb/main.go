// Chardb shows the nine attributes that CCCII's character database has for a
// character, and searches by each of them. Searches can be combined, and list the most
// common characters first. A character may be given by its code point or its CCCII code.
//
//	chardb 劍 U+528D 0x213421
//	chardb -radical 水 -strokes 6
//	chardb -parts 木目 -reading ㄒㄧㄤˇ
//	chardb -h
package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"slices"
	"strings"

	"github.com/transcodec/transcodec/cccii/ccdb"
)

func main() {
	log.SetFlags(0)
	if err := run(os.Stdout, os.Args[1:]); err != nil {
		log.Fatal("chardb: ", err)
	}
}

func run(w io.Writer, args []string) error {
	var found []ccdb.Character
	searched := false
	flags := flag.NewFlagSet("chardb CHARACTERS, or chardb with any of these searches", flag.ExitOnError)
	for _, s := range searches {
		flags.Func(s.name, s.usage, func(query string) error {
			more, err := s.find(query)
			if searched { // keep what all the searches find, in the order of the first
				more = slices.DeleteFunc(found, func(c ccdb.Character) bool { return !hasRune(more, c.Rune) })
			}
			found, searched = more, true
			return err
		})
	}
	if err := flags.Parse(args); err != nil {
		return err
	}
	switch {
	case searched == (flags.NArg() > 0):
		return errors.New("give either characters or searches; -h lists these")
	case searched && len(found) == 0:
		return errors.New("nothing found")
	}

	var report strings.Builder
	if searched {
		fmt.Fprintln(&report, join(found))
	}
	for _, arg := range flags.Args() {
		characters := unescape(arg)
		if unknown := escape.FindString(characters); unknown != "" {
			return fmt.Errorf("%s has no character", unknown)
		}
		for _, r := range characters {
			report.WriteString(describe(r))
		}
	}
	_, err := io.WriteString(w, report.String())
	return err
}

// describe returns r's attributes, under the names that the CCCII paper gives them.
func describe(r rune) string {
	c, ok := ccdb.Lookup(r)
	c.Rune = r // kana, Hangul and symbols have no entry, but have codes and a glyph
	radical, residual := c.Radical()
	variants := join(c.Family())
	if simplified, ok := c.Simplified(); ok {
		variants += ", simplified " + simplified.String()
	}
	var others []string
	for _, set := range []ccdb.Charset{ccdb.Big5, ccdb.GB2312, ccdb.JISX0208, ccdb.KSX1001} {
		if code, ok := c.ForeignCode(set); ok {
			others = append(others, fmt.Sprintf("%v %04X,", set, code))
		}
	}
	if plane, code, ok := c.CNS11643(); ok {
		others = append(others, fmt.Sprintf("CNS 11643 %d-%04X,", plane, code))
	}

	text := fmt.Sprintf("%v\nCCCII code       %s\n", c, join(c.Codes()))
	if ok {
		text += fmt.Sprintf("RAD radical      %d %c, and %d strokes\n", radical, firstRadical+rune(radical-1), residual) +
			fmt.Sprintf("STK strokes      %d\n", c.Strokes()) +
			fmt.Sprintf("EXP components   %s %c\n", c.Expression(), c.Components()) +
			fmt.Sprintf("VFM variants     %s\n", variants) +
			fmt.Sprintf("PHC readings     %s %s\n", join(c.Zhuyin()), c.Mandarin()) +
			fmt.Sprintf("ETL input codes  Cangjie %s, four corners %s\n", cmp.Or(c.Cangjie(), "none"), join(c.FourCorner()))
	}
	return text + fmt.Sprintf("OTC other codes  %s\nFNT glyph\n%s", join(append(others, fmt.Sprintf("%U", r))), drawing(r))
}

func join[T any](values []T) string {
	list := fmt.Sprint(values)
	return cmp.Or(list[1:len(list)-1], "none")
}

package main

import (
	"flag"
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
)

const synopsis = `usage: transcode [-f FROM] [-t TO] [-o FILE] [flags] [FILE...]

Examples:
  transcode -f marc-8 -t utf-8 -o utf8.mrc export.mrc   convert a catalogue's records
  transcode -t scsu+stages+base85 letter.txt            compress text; the same name after -f undoes it
  transcode -f dpqlz -t diropql stranger.dpqlz          read a program without running it

Flags:
`

func usage() string {
	var page strings.Builder
	page.WriteString(synopsis)
	new(request).flags().VisitAll(func(f *flag.Flag) {
		value, effect := flag.UnquoteUsage(f)
		if effect == "" {
			return // a synonym
		}
		spellings := "-" + f.Name
		if others := synonyms[f.Name]; others != nil {
			spellings += ", --" + others[0]
		}
		fmt.Fprintf(&page, "  %-26s%s\n", spellings+" "+strings.ToUpper(value), effect)
	})
	return page.String()
}

func version() string {
	release := "(unknown)"
	if info, ok := debug.ReadBuildInfo(); ok {
		release = info.Main.Version
	}
	return fmt.Sprintf("transcode (transcodec) %s, %s\n", release, runtime.Version())
}

// listing returns the names in their groups. As iconv does, it gives a program
// the names alone, one a line; an empty line then parts the groups.
func listing(forPeople bool) string {
	const namesPerLine = 6
	var paragraphs []string
	for _, g := range groups() {
		var names []string
		for _, f := range g.formats {
			names = append(names, f.name)
		}
		lines := names
		if forPeople {
			lines = []string{g.title + ":"}
			for row := range slices.Chunk(names, namesPerLine) {
				lines = append(lines, "  "+strings.Join(row, "  "))
			}
		}
		paragraphs = append(paragraphs, strings.Join(lines, "\n")+"\n")
	}
	return strings.Join(paragraphs, "\n")
}

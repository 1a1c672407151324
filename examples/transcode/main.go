// Transcode converts text from one encoding to another, as iconv does. It also
// converts MARC catalogue files, compresses, and packs and runs diropql programs.
//
// Usage:
//
//	transcode [-f FROM] [-t TO] [-o FILE] [flags] [FILE...]
//
// It reads the files in turn, or standard input for none or for "-", and writes
// them as one stream. FROM and TO are UTF-8 unless given. Names joined by "+"
// are applied from left to right by -t, and undone by -f:
//
//	transcode -f marc-8 -t utf-8 -o utf8.mrc export.mrc
//	transcode -t bzip2 -j 4 -o backup.tar.bz2 backup.tar
//	transcode -t scsu+stages+base85 letter.txt
//	transcode -f dpqlz -t diropql stranger.dpqlz
//
// -l lists the names and -h the flags. The manual is docs/transcode.md.
//
// Bad input gives one line with the file, the cause and the offset, and exit
// status 1; wrong usage gives 2.
//
// To see how the library is used, start with formats.go, which makes each
// format's Transformers and options. pipeline.go joins them, and records.go
// converts catalogues.
package main

import (
	"flag"
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
)

const (
	exitFailure = 1
	exitUsage   = 2
)

// A console holds the standard streams.
type console struct{ stdin, stdout, stderr *os.File }

func main() { os.Exit(run(os.Args[1:], console{os.Stdin, os.Stdout, os.Stderr})) }

func run(args []string, c console) (status int) {
	r, err := parseRequest(args)
	if err != nil {
		report(c.stderr, err.Error()+"; -h shows the usage")
		return exitUsage
	}
	switch {
	case r.help:
		_, err = io.WriteString(c.stdout, usage())
	case r.version:
		_, err = io.WriteString(c.stdout, version())
	case r.list:
		_, err = io.WriteString(c.stdout, listing(isTerminal(c.stdout)))
	default:
		err = convert(r, c)
	}
	if err != nil {
		report(c.stderr, err.Error())
		return exitFailure
	}
	return 0
}

func report(stderr io.Writer, message string) {
	_, _ = fmt.Fprintln(stderr, "transcode:", message) // there is nowhere else to turn
}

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
		names := namesOf(g.formats)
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

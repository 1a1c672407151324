// Transcode converts text from one encoding to another, as iconv does.
//
// Usage:
//
//	transcode -f FROM -t TO [-o FILE] [flags] [FILE...]
//	transcode -l
//
// It reads the files in turn, or standard input for none or for "-", and writes
// them as one stream. Memory is constant, except that a .dpqlz file is one block.
// The names, in any letter case, are this library's formats and x/text's IANA
// names; -l lists them and -h the flags. To carry data that is not text, convert
// between binary and diropql or dpqlz.
//
// Bad input gives one line with the file, the cause and the offset, and exit
// status 1; wrong usage gives 2. An offset counts the file's bytes, unless the
// line says otherwise. All that came before the fault is on standard output,
// but no .dpqlz file is ever written for part of the input. A file that is
// plainly in another encoding than FROM is refused. With -replace, that is only
// a warning, and a bad character becomes U+FFFD or the target's own substitute.
//
// Line ends are never changed. A byte-order mark at the start of the first file
// is kept if the target can hold it and writes none of its own, so that the way
// back gives the same file. Any other file's mark is dropped.
//
// The file of -o is replaced only once all has gone well, so it may be one of
// the inputs. It keeps its permissions, a symbolic link to it is followed, and
// a device or a pipe is written directly.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"strings"
)

const (
	exitFailure = 1
	exitUsage   = 2
)

// A console holds the standard streams.
type console struct {
	stdin, stdout *os.File
	stderr        io.Writer
}

func main() { os.Exit(run(os.Args[1:], console{os.Stdin, os.Stdout, os.Stderr})) }

func run(args []string, c console) (status int) {
	s, err := parseArgs(args, c.stdout)
	switch {
	case errors.Is(err, flag.ErrHelp):
		return 0
	case err != nil:
		c.report(fmt.Errorf("%w; -h shows the usage", err))
		return exitUsage
	case s.list:
		_, err = fmt.Fprintln(c.stdout, strings.Join(formatNames(), "\n"))
	default:
		err = withOutput(s.output, c.stdout, func(out *os.File) error { return convert(s, c, out) })
	}
	if err != nil {
		c.report(err)
		return exitFailure
	}
	return 0
}

func (c console) report(err error) {
	_, _ = fmt.Fprintln(c.stderr, "transcode:", err) // there is nowhere else to turn
}

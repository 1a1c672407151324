// Checkutf8 lists every fault in files that should be UTF-8. It shows how to hear of
// each fault, and how to use an error's offset and kind.
//
// Usage:
//
//	checkutf8 [FILE...]
//
// With no FILE, or for a FILE of "-", it reads standard input. A fault is listed as
//
//	menu.txt:2:4: missing continuation byte (0xE9 at offset 9)
//
// Lines and columns count from 1. A column is a character, or a byte that is part of
// none. The exit status is 1 unless every file can be read and is valid.
package main

import (
	"bufio"
	"bytes"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/utf8strict"
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("checkutf8: ")
	flag.Usage = func() { fmt.Fprintln(os.Stderr, "usage: checkutf8 [FILE...]") }
	flag.Parse()
	names := flag.Args()
	if len(names) == 0 {
		names = []string{"-"}
	}
	if !checkFiles(os.Stdout, names) {
		os.Exit(1)
	}
}

// checkFiles lists the faults of each file, and reports whether all were read and valid.
func checkFiles(stdout io.Writer, names []string) (ok bool) {
	ok = true
	out := bufio.NewWriter(stdout)
	for _, name := range names {
		valid, err := checkFile(out, name)
		if err := out.Flush(); err != nil {
			log.Print(err)
			return false
		}
		if err != nil {
			log.Print(err)
		}
		ok = ok && valid
	}
	return ok
}

func checkFile(out io.Writer, name string) (valid bool, err error) {
	if name == "-" {
		return check(out, name, os.Stdin)
	}
	file, err := os.Open(name)
	if err != nil {
		return false, err
	}
	defer file.Close() //nolint:errcheck // it was only read
	return check(out, name, file)
}

// check lists the faults of one file. Its error is for failing to read it. An error in
// writing shows when out is flushed.
func check(out io.Writer, name string, file io.Reader) (valid bool, err error) {
	in := bufio.NewReader(file)
	valid = true
	for number, offset := 1, int64(0); ; number++ {
		line, err := in.ReadBytes('\n')
		if err != nil && err != io.EOF {
			return false, err
		}
		if number == 1 {
			if bytes.HasPrefix(line, []byte("\xFF\xFE")) || bytes.HasPrefix(line, []byte("\xFE\xFF")) {
				_, _ = fmt.Fprintf(out, "%s:1:1: the file is not UTF-8: it has the byte-order mark of UTF-16 or UTF-32\n", name)
				return false, nil
			}
			text := bytes.TrimPrefix(line, []byte("\uFEFF")) // editors give the mark no column
			line, offset = text, int64(len(line)-len(text))
		}
		eachFault(line, func(fault *utf8strict.Error, column int) {
			valid = false
			_, _ = fmt.Fprintf(out, "%s:%d:%d: %v (0x%02X at offset %d)\n",
				name, number, column, fault.Err, line[fault.Offset], offset+fault.Offset)
		})
		if err == io.EOF {
			return valid, nil
		}
		offset += int64(len(line))
	}
}

// eachFault calls report for each fault of a line, in order.
func eachFault(line []byte, report func(fault *utf8strict.Error, column int)) {
	if utf8strict.Validate(line) == nil {
		return
	}
	column, counted := 1, int64(0)
	validator := utf8strict.NewValidator(utf8strict.Replace(), utf8strict.OnSoftError(func(fault *utf8strict.Error) {
		column += utf8.RuneCount(line[counted:fault.Offset])
		counted = fault.Offset
		report(fault, column)
	}))
	_, _, _ = transform.Bytes(validator, line) // with Replace, it cannot fail
}

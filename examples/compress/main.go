// Compress makes a file smaller, and restores it.
//
// Usage:
//
//	compress < FILE > PACKED         any file, by block sorting
//	compress -scsu < TEXT > PACKED   UTF-8, as Unicode Technical Standard #6 has it
//	compress -d < PACKED > FILE      either
//
// SCSU wins on a few hundred bytes of Russian or Chinese, and block sorting on more.
package main

import (
	"bufio"
	"flag"
	"io"
	"log"
	"os"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/dpqlz/stages"
	"github.com/transcodec/transcodec/scsu"
)

func main() {
	log.SetFlags(0)
	asSCSU := flag.Bool("scsu", false, "compress UTF-8 text with SCSU")
	undo := flag.Bool("d", false, "restore the file")
	flag.Parse()
	if flag.NArg() > 0 {
		log.Fatal("usage: compress [-scsu | -d] < INPUT > OUTPUT")
	}
	var err error
	if *undo {
		err = restore(os.Stdout, os.Stdin)
	} else {
		err = compress(os.Stdout, os.Stdin, *asSCSU)
	}
	if err != nil {
		log.Fatal("compress: ", err)
	}
}

func compress(out io.Writer, in io.Reader, asSCSU bool) error {
	var encoder transform.Transformer = stages.NewEncoder()
	if asSCSU {
		encoder = scsu.NewEncoder(scsu.Signature())
	}
	w := transform.NewWriter(out, encoder)
	if _, err := io.Copy(w, in); err != nil {
		return err
	}
	return w.Close() // writes what the encoder has held back
}

func restore(out io.Writer, in io.Reader) error {
	const signature = "\x0E\xFE\xFF"
	packed := bufio.NewReader(in)
	var decoder transform.Transformer = stages.NewDecoder()
	if start, _ := packed.Peek(len(signature)); string(start) == signature {
		decoder = scsu.NewDecoder(scsu.Signature())
	}
	_, err := io.Copy(out, transform.NewReader(packed, decoder))
	return err
}

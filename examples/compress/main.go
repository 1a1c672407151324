// Compress makes a file smaller, and restores it.
//
// Usage:
//
//	compress < FILE > PACKED         any file, as .bz2, on all cores
//	compress -scsu < TEXT > PACKED   UTF-8, as Unicode Technical Standard #6 has it
//	compress -d < PACKED > FILE      either, or a stream of package stages
//
// SCSU wins on a few hundred bytes of Russian or Chinese, and bzip2 on more.
package main

import (
	"bufio"
	"flag"
	"io"
	"log"
	"os"
	"runtime"
	"strings"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/dpqlz/bzip2"
	"github.com/transcodec/transcodec/dpqlz/stages"
	"github.com/transcodec/transcodec/scsu"
)

var allCores = bzip2.Concurrency(runtime.GOMAXPROCS(0))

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
	var w io.WriteCloser = bzip2.NewWriter(out, allCores)
	if asSCSU {
		w = transform.NewWriter(out, scsu.NewEncoder(scsu.Signature()))
	}
	if _, err := io.Copy(w, in); err != nil {
		return err
	}
	return w.Close() // writes what the encoder has held back
}

func restore(out io.Writer, in io.Reader) error {
	const scsuSignature, stagesSignature = "\x0E\xFE\xFF", "\xB8\x01"
	packed := bufio.NewReader(in)
	start, _ := packed.Peek(len(scsuSignature))
	var r io.Reader
	switch {
	case string(start) == scsuSignature:
		r = transform.NewReader(packed, scsu.NewDecoder(scsu.Signature()))
	case strings.HasPrefix(string(start), stagesSignature):
		r = stages.NewReader(packed)
	default:
		r = bzip2.NewReader(packed, allCores)
	}
	_, err := io.Copy(out, r)
	return err
}

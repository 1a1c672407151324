// Contest solves "A Compression Scheme for Unicode", problem 6 of the 2002/2003
// Southern California Regional of the ACM's programming contest. It reads strings
// that end in a line feed and were each compressed by SCSU alone, and writes
// them in UTF-16LE.
//
// Usage:
//
//	contest < COMPRESSED > TEXT
package main

import (
	"io"
	"log"
	"os"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/scsu"
)

func main() {
	log.SetFlags(0)
	if err := expand(os.Stdout, os.Stdin); err != nil {
		log.Fatal("contest: ", err)
	}
}

func expand(out io.Writer, in io.Reader) error {
	// Only the decoder can find a string's end: 0A is also a byte of other characters.
	decoder := scsu.NewDecoder(scsu.ResetAtLineFeed(), scsu.UTF16LE())
	_, err := io.Copy(out, transform.NewReader(in, decoder))
	return err
}

// Chain carries text through one transform.Chain: from UTF-8 to SCSU, back to
// UTF-8, and on to UTF-32LE. It checks the result, and prints the sizes.
//
// Usage:
//
//	chain [FILE...]
//
// With no files it takes a built-in text in 14 languages.
package main

import (
	"bytes"
	_ "embed"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"log"
	"os"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/scsu"
	"github.com/transcodec/transcodec/utf8strict"
)

//go:embed sample.txt
var sample []byte

func main() {
	log.SetFlags(0)
	if err := run(os.Stdout, os.Args[1:]); err != nil {
		log.Fatal("chain: ", err)
	}
}

func run(out io.Writer, paths []string) error {
	if len(paths) == 0 {
		return show(out, "built-in text", sample)
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		if err := show(out, path, text); err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
	}
	return nil
}

func show(out io.Writer, name string, text []byte) error {
	var compressed byteCounter
	chain := transform.Chain(scsu.NewEncoder(), &compressed, scsu.NewDecoder(), utf8strict.ToUTF32LE())
	units, err := io.ReadAll(transform.NewReader(bytes.NewReader(text), chain))
	if err != nil {
		return err
	}

	var want []byte
	for _, r := range string(text) {
		want = binary.LittleEndian.AppendUint32(want, uint32(r))
	}
	if !bytes.Equal(units, want) {
		return errors.New("the text changed on the way")
	}

	_, err = fmt.Fprintf(out, "%s: %d characters, verified\n  UTF-8    %9d bytes\n  SCSU     %9d bytes\n  UTF-32LE %9d bytes\n",
		name, len(units)/4, len(text), compressed, len(units))
	return err
}

// A byteCounter is a stage that passes its input on, and counts it.
type byteCounter int

func (c *byteCounter) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	nDst, nSrc, err = transform.Nop.Transform(dst, src, atEOF)
	*c += byteCounter(nSrc)
	return nDst, nSrc, err
}

func (c *byteCounter) Reset() { *c = 0 }

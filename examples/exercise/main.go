// Exercise solves the programming exercise on UTF-8: it converts input.txt, in
// the current folder, to UTF-32LE in output.txt.
//
// A soft error, which is a whole sequence with a forbidden value, becomes U+FFFD.
// A hard error ends the output. The exercise counts that as a result, so the
// exit status is still 0, and the cause goes to standard error.
package main

import (
	"log"
	"os"

	"github.com/transcodec/transcodec/utf8strict"
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("exercise: ")
	if err := convert("input.txt", "output.txt"); err != nil {
		log.Fatal(err)
	}
}

func convert(inPath, outPath string) error {
	text, err := os.ReadFile(inPath) // at most a megabyte; ToUTF32LE takes streams
	if err != nil {
		return err
	}
	units, err := utf8strict.AppendUTF32LE(nil, text)
	if err != nil {
		log.Print("stopped early: ", err) // units has all that came before
	}
	return os.WriteFile(outPath, units, 0o666)
}

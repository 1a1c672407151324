// Obfuscate hides a message in a .dpqlz file, as a compressed diropql program that
// prints it, and reads such a file back. That is no encryption: there is no key.
//
// Usage:
//
//	obfuscate < MESSAGE > FILE.dpqlz
//	obfuscate -d < FILE.dpqlz
package main

import (
	"flag"
	"fmt"
	"io"
	"log"
	"os"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/dpqlz"
)

func main() {
	log.SetFlags(0)
	undo := flag.Bool("d", false, "read the message back")
	flag.Parse()
	if flag.NArg() > 0 {
		log.Fatal("usage: obfuscate [-d] < INPUT > OUTPUT")
	}
	work := hide
	if *undo {
		work = reveal
	}
	if err := work(os.Stdout, os.Stdin); err != nil {
		log.Fatal("obfuscate: ", err)
	}
}

func hide(file io.Writer, message io.Reader) error {
	if _, err := io.Copy(file, transform.NewReader(message, dpqlz.NewEncoder())); err != nil {
		return err
	}
	_, err := fmt.Fprintln(file) // readers skip white space
	return err
}

// reveal runs the file's program, within the default limits on its time and
// output. The file may have come by mail, with a greeting and a signature.
func reveal(message io.Writer, file io.Reader) error {
	_, err := io.Copy(message, transform.NewReader(file, dpqlz.NewDecoder(dpqlz.IgnoreTrailingText())))
	return err
}

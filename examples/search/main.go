// Search prints the lines of a MARC-8 catalogue export that contain a word, as
// UTF-8. It shows how a Transformer wraps a reader: the loop sees only Unicode.
//
// Usage:
//
//	search WORD < FILE
package main

import (
	"bufio"
	"fmt"
	"io"
	"log"
	"os"
	"strings"

	"golang.org/x/text/transform"
	"golang.org/x/text/unicode/norm"

	"github.com/transcodec/transcodec/cccii/marc8"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: search WORD < FILE")
	}
	if err := search(os.Stdout, os.Stdin, os.Args[1]); err != nil {
		log.Fatal("search: ", err)
	}
}

func search(out io.Writer, catalogue io.Reader, word string) error {
	// MARC-8 keeps accents apart from their letters, and keyboards do not.
	text := norm.NFC.Reader(transform.NewReader(catalogue, marc8.NewDecoder()))
	word = norm.NFC.String(word)

	lines := bufio.NewScanner(text)
	for number := 1; lines.Scan(); number++ {
		if !strings.Contains(lines.Text(), word) {
			continue
		}
		if _, err := fmt.Fprintf(out, "%d: %s\n", number, lines.Text()); err != nil {
			return err
		}
	}
	return lines.Err()
}

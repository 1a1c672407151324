// Tablegen writes the tables of one package into the current directory. It is
// run by go generate, and needs npm and Debian's libencode-hanextra-perl,
// libmarc-charset-perl, unicode-data, opencc, xfonts-efont-unicode and
// fonts-cns11643-pixmaps.
//
// Usage:
//
//	tablegen cccii|marc8|ccdb|dotfont
package main

import (
	"log"
	"os"
	"path/filepath"
)

// An output maps paths, relative to the package, to their contents.
type output map[string][]byte

var generators = map[string]func() output{
	"cccii":   generateCCCII,
	"marc8":   generateMARC8,
	"ccdb":    generateCCDB,
	"dotfont": generateDotfont,
}

func main() {
	log.SetFlags(0)
	log.SetPrefix("tablegen: ")
	if len(os.Args) != 2 || generators[os.Args[1]] == nil {
		log.Fatal("usage: tablegen cccii|marc8|ccdb|dotfont")
	}
	for path, data := range generators[os.Args[1]]() {
		check(os.WriteFile(filepath.FromSlash(path), data, 0o666))
	}
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

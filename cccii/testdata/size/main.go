// This program is built with and without tags, each of which adds a file. The tags
// cccii and marc8 use those packages' codecs, and records the rest of them; ccdb and
// dotfont use the whole of theirs, and lookup only a little.
package main

import "fmt"

var uses []func()

func main() {
	fmt.Println("hello")
	for _, use := range uses {
		use()
	}
}

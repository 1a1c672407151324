// This program uses all of package marc8 but the option CCCII.
package main

import (
	"fmt"
	"os"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/cccii/marc8"
)

func main() {
	opts := []marc8.Option{marc8.BestFit(), marc8.NFC(), marc8.CharRefs(), marc8.Replace()}
	fmt.Println(transform.String(transform.Chain(
		marc8.NewEncoder(opts...), marc8.NewDecoder(opts...), marc8.NewRecordEncoder(opts...), marc8.NewRecordDecoder(opts...),
	), os.Args[0]))
}

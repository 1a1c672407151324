//go:build lookup

package main

import (
	"fmt"
	"os"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/cccii/ccdb"
	_ "github.com/transcodec/transcodec/cccii/ccdb/dotfont"
)

func init() {
	uses = append(uses, func() {
		c, _ := ccdb.Lookup(rune(len(os.Args)))
		fmt.Println(c, c.Mandarin(), c.Family())
		fmt.Println(transform.String(ccdb.Regularize(), os.Args[0]))
	})
}

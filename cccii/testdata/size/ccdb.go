//go:build ccdb

package main

import (
	"fmt"
	"os"

	"github.com/transcodec/transcodec/cccii/ccdb"
)

func init() {
	uses = append(uses, func() {
		run(ccdb.Regularize(), ccdb.Fold())
		n, word := len(os.Args), os.Args[0]
		c, _ := ccdb.Lookup(rune(n))
		fmt.Println(ccdb.LookupCode(c.Code))
		fmt.Println(c.Radical())
		fmt.Println(c.Simplified())
		fmt.Println(c.ForeignCode(ccdb.Charset(n)))
		fmt.Println(ccdb.ByForeignCode(ccdb.Charset(n), uint16(n)))
		fmt.Println(c.Codes(), c.Strokes(), c.Mandarin(), c.Cangjie(), c.FourCorner(), c.Regular(), c.Family())
		fmt.Println(ccdb.ByRadical(n), ccdb.ByRadicalStrokes(n, n), ccdb.ByStrokes(n))
		fmt.Println(ccdb.ByReading(word), ccdb.ByCangjie(word), ccdb.ByFourCorner(word))
		fmt.Println(c.Zhuyin(), c.Components(), c.Expression(), ccdb.ByComponents(rune(n)))
		fmt.Println(c.CNS11643())
		fmt.Println(ccdb.ByCNS11643(n, uint16(n)))
	})
}

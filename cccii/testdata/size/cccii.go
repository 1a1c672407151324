//go:build cccii

package main

import (
	"fmt"
	"os"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/cccii"
)

func run(transformers ...transform.Transformer) {
	for _, t := range transformers {
		fmt.Println(transform.String(t, os.Args[0]))
	}
}

func runEncoding(e encoding.Encoding) { run(e.NewDecoder(), e.NewEncoder()) }

func init() {
	uses = append(uses, func() {
		run(cccii.NewDecoder(cccii.Replace()), cccii.NewEncoder(cccii.Shifts(), cccii.BestFit()))
		run(cccii.NewExpander(), cccii.NewCompactor(), cccii.ExpandBraces())
		runEncoding(cccii.Encoding)

		c, _ := cccii.CodeOf(rune(len(os.Args)))
		r94, _ := c.R94()
		fmt.Println(cccii.FromR94(c.Layer(), r94))
		t := cccii.NewTransmitter(os.Stdout)
		fmt.Println(t.Send(c), t.SendPSU(c), t.SendSSU(c), t.SendByte(0), t.LockPlane(0), t.RecoverPlane(), t.LockSection(0, 0), t.Home())
	})
}

//go:build marc8

package main

import "github.com/transcodec/transcodec/cccii/marc8"

func init() {
	uses = append(uses, func() {
		run(marc8.NewDecoder(marc8.Replace()), marc8.NewEncoder(marc8.CharRefs()))
		runEncoding(marc8.Encoding)
	})
}

//go:build records

package main

import (
	"fmt"
	"os"

	"github.com/transcodec/transcodec/cccii"
	"github.com/transcodec/transcodec/cccii/marc8"
)

func init() {
	uses = append(uses, func() {
		mappings, _ := cccii.ReadMappings(os.Stdin)
		run(marc8.NewRecordDecoder(marc8.CCCII(cccii.Mappings(mappings)), marc8.NFC(), marc8.OnBadRecord(nil)))
		run(marc8.NewRecordEncoder(marc8.BestFit()))
		fmt.Println(cccii.AppendDecode(nil, nil))
		fmt.Println(cccii.AppendEncode(nil, nil, cccii.FlushAtLineFeed()))
		fmt.Println(marc8.AppendDecode(nil, nil))
		fmt.Println(marc8.AppendEncode(nil, nil))
	})
}

package main

import (
	"bytes"
	"fmt"
	"hash/crc32"

	"github.com/transcodec/transcodec/cccii"
	"github.com/transcodec/transcodec/cccii/ccdb"
	"github.com/transcodec/transcodec/cccii/ccdb/dotfont"
	"github.com/transcodec/transcodec/cccii/marc8"
	"github.com/transcodec/transcodec/diropql"
	"github.com/transcodec/transcodec/dpqlz"
	"github.com/transcodec/transcodec/dpqlz/stages"
	"github.com/transcodec/transcodec/scsu"
	"github.com/transcodec/transcodec/utf8strict"
)

func init() {
	call("utf8strict.AppendUTF8", utf8strict.AppendUTF8)
	stream("scsu.NewEncoder(FlushAtLineFeed)", scsu.NewEncoder, scsu.FlushAtLineFeed())

	call("diropql.AppendDecode", diropql.AppendDecode)
	call("dpqlz.AppendEncode", dpqlz.AppendEncode)
	call("dpqlz.AppendDecode", dpqlz.AppendDecode)
	stream("stages.NewEncoder", stages.NewEncoder)
	stream("stages.NewEncoder(BlockSize)", stages.NewEncoder, stages.BlockSize(1500))
	stream("stages.NewDecoder", stages.NewDecoder)

	call("cccii.AppendEncode", cccii.AppendEncode)
	call("cccii.AppendDecode", cccii.AppendDecode)
	fixedStream("ccdb.Fold", ccdb.Fold)

	call("marc8.AppendEncode", marc8.AppendEncode)
	call("marc8.AppendDecode", marc8.AppendDecode)
	stream("marc8.NewEncoder(CCCII)", marc8.NewEncoder, marc8.CCCII())
	stream("marc8.NewDecoder(CCCII)", marc8.NewDecoder, marc8.CCCII())
	stream("marc8.NewDecoder(NFC)", marc8.NewDecoder, marc8.NFC())
	stream("marc8.NewRecordEncoder", marc8.NewRecordEncoder)
	stream("marc8.NewRecordDecoder", marc8.NewRecordDecoder)
	stream("marc8.NewEncoder(BestFit,CharRefs)", marc8.NewEncoder, marc8.BestFit(), marc8.CharRefs())

	codecs["cccii.ReadMappings"] = func(j job) ([]byte, error) {
		mappings, err := cccii.ReadMappings(bytes.NewReader(j.Input))
		return fmt.Append(nil, mappings), err
	}
	eachRune("marc8.BestFit", marc8.NewEncoder(marc8.BestFit()))
	table("dotfont.Glyph", 0x30000, func(r int) (string, bool) {
		glyph, ok := dotfont.Glyph(rune(r))
		if !ok {
			return "", false
		}
		return fmt.Sprint(glyph.Rect, crc32.ChecksumIEEE(glyph.Pix)), true
	})
}

package main

import (
	"fmt"
	"strings"

	"github.com/transcodec/transcodec/cccii"
	"github.com/transcodec/transcodec/cccii/ccdb"
	"github.com/transcodec/transcodec/cccii/marc8"
	"github.com/transcodec/transcodec/diropql"
	"github.com/transcodec/transcodec/dpqlz"
	"github.com/transcodec/transcodec/dpqlz/base85"
	"github.com/transcodec/transcodec/dpqlz/bwt"
	"github.com/transcodec/transcodec/dpqlz/huffman"
	"github.com/transcodec/transcodec/dpqlz/mtf"
	"github.com/transcodec/transcodec/dpqlz/rle"
	"github.com/transcodec/transcodec/scsu"
	"github.com/transcodec/transcodec/utf8strict"
)

func init() {
	stream("utf8strict.NewValidator", utf8strict.NewValidator)
	stream("utf8strict.ToUTF32LE", utf8strict.ToUTF32LE)
	stream("utf8strict.FromUTF32LE", utf8strict.FromUTF32LE)
	call("utf8strict.AppendUTF32LE", utf8strict.AppendUTF32LE)

	stream("scsu.NewEncoder", scsu.NewEncoder)
	stream("scsu.NewEncoder(Smallest)", scsu.NewEncoder, scsu.Smallest())
	stream("scsu.NewEncoder(UTF16LE)", scsu.NewEncoder, scsu.UTF16LE())
	stream("scsu.NewEncoder(Signature,ResetAtLineFeed)", scsu.NewEncoder, scsu.Signature(), scsu.ResetAtLineFeed())
	stream("scsu.NewDecoder", scsu.NewDecoder)
	stream("scsu.NewDecoder(Replace)", scsu.NewDecoder, scsu.Replace())
	stream("scsu.NewDecoder(UTF16LE)", scsu.NewDecoder, scsu.UTF16LE())
	stream("scsu.NewDecoder(Signature,ResetAtLineFeed)", scsu.NewDecoder, scsu.Signature(), scsu.ResetAtLineFeed())
	call("scsu.AppendEncode", scsu.AppendEncode)
	call("scsu.AppendDecode", scsu.AppendDecode)
	fixedStream("scsu.EscapeControls", scsu.EscapeControls)
	fixedStream("scsu.UnescapeControls", scsu.UnescapeControls)
	fixedStream("scsu.PackRuns", scsu.PackRuns)
	fixedStream("scsu.UnpackRuns", scsu.UnpackRuns)

	fixedStream("diropql.NewEncoder", diropql.NewEncoder)
	stream("diropql.NewInterpreter", diropql.NewInterpreter)
	stream("diropql.NewInterpreter(Wrap)", diropql.NewInterpreter, diropql.OnOverflow(diropql.Wrap))
	stream("dpqlz.NewEncoder", dpqlz.NewEncoder)
	stream("dpqlz.NewDecoder", dpqlz.NewDecoder)
	stream("dpqlz.NewCompressor", dpqlz.NewCompressor)
	stream("dpqlz.NewDecompressor", dpqlz.NewDecompressor)

	fixedStream("base85.NewEncoder", base85.NewEncoder)
	fixedStream("base85.NewDecoder", base85.NewDecoder)
	stream("bwt.NewEncoder", bwt.NewEncoder)
	stream("bwt.NewEncoder(BlockSize)", bwt.NewEncoder, bwt.BlockSize(1500))
	stream("bwt.NewDecoder", bwt.NewDecoder)
	stream("mtf.NewEncoder", mtf.NewEncoder)
	stream("mtf.NewDecoder", mtf.NewDecoder)
	fixedStream("rle.NewEncoder", rle.NewEncoder)
	stream("rle.NewDecoder", rle.NewDecoder)
	fixedStream("huffman.NewEncoder", huffman.NewEncoder)
	fixedStream("huffman.NewDecoder", huffman.NewDecoder)

	stream("cccii.NewEncoder", cccii.NewEncoder)
	stream("cccii.NewEncoder(Shifts)", cccii.NewEncoder, cccii.Shifts())
	stream("cccii.NewDecoder", cccii.NewDecoder)
	stream("cccii.NewDecoder(Replace)", cccii.NewDecoder, cccii.Replace())
	stream("cccii.NewCompactor", cccii.NewCompactor)
	stream("cccii.NewExpander", cccii.NewExpander)
	fixedStream("cccii.ExpandBraces", cccii.ExpandBraces)
	fixedStream("ccdb.Regularize", ccdb.Regularize)

	stream("marc8.NewEncoder", marc8.NewEncoder)
	stream("marc8.NewEncoder(CharRefs)", marc8.NewEncoder, marc8.CharRefs())
	stream("marc8.NewDecoder", marc8.NewDecoder)
	stream("marc8.NewDecoder(CharRefs)", marc8.NewDecoder, marc8.CharRefs())
	stream("marc8.NewDecoder(Replace)", marc8.NewDecoder, marc8.Replace())

	table("cccii.Code.Rune", 1<<24, func(code int) (string, bool) {
		r, ok := cccii.Code(code).Rune()
		return string(r), ok
	})
	table("cccii.CodeOf", 0x110000, func(r int) (string, bool) {
		code, ok := cccii.CodeOf(rune(r))
		if !ok {
			return "", false
		}
		return code.String(), true
	})
	eachRune("cccii.BestFit", cccii.NewEncoder(cccii.BestFit()))
	table("ccdb.Lookup", 0x110000, func(r int) (string, bool) {
		c, ok := ccdb.Lookup(rune(r))
		if !ok {
			return "", false
		}
		radical, rest := c.Radical()
		return fmt.Sprintf("%v %d.%d %d %s %s", c.Code, radical, rest, c.Strokes(), c.Cangjie(), c.FourCorner()), true
	})
	table("ccdb.Character.Mandarin", 0x110000, func(r int) (string, bool) {
		c, ok := ccdb.Lookup(rune(r))
		return strings.Join(c.Mandarin(), " "), ok
	})
}

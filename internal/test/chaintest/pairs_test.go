package chaintest

import (
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/cccii"
	"github.com/transcodec/transcodec/cccii/ccdb"
	"github.com/transcodec/transcodec/cccii/marc8"
	"github.com/transcodec/transcodec/diropql"
	"github.com/transcodec/transcodec/dpqlz"
	"github.com/transcodec/transcodec/dpqlz/base85"
	"github.com/transcodec/transcodec/dpqlz/bwt"
	"github.com/transcodec/transcodec/dpqlz/bzip2"
	"github.com/transcodec/transcodec/dpqlz/huffman"
	"github.com/transcodec/transcodec/dpqlz/mtf"
	"github.com/transcodec/transcodec/dpqlz/rle"
	"github.com/transcodec/transcodec/dpqlz/stages"
	"github.com/transcodec/transcodec/scsu"
	"github.com/transcodec/transcodec/utf8strict"
	"github.com/transcodec/transcodec/utf8strict/utf16strict"
)

// A kind is the set of things that some bytes are known to be.
type kind uint8

const (
	text      kind = 1 << iota // valid UTF-8
	common                     // of characters that every Asian encoding here has
	utf16Text                  // UTF-16LE
	unshiftedCCCII
	program // diropql, without comments

	anything kind = 0
)

// A pair is a Transformer and its inverse.
type pair struct {
	name          string
	takes, gives  kind
	forward, back transform.Transformer
}

// freshPairs has every Transformer of the library that takes text or bytes as they
// come. Those for MARC records, and Fold, have no such inverse.
func freshPairs() []pair {
	foreign := func(name string, takes, gives kind, e encoding.Encoding) pair {
		return pair{name, takes, gives, e.NewEncoder(), e.NewDecoder()}
	}
	scsuWith := func(name string, takes kind, opts ...scsu.Option) pair {
		return pair{name, takes, anything, scsu.NewEncoder(opts...), scsu.NewDecoder(opts...)}
	}
	utf16With := func(name string, gives kind, opts ...utf16strict.Option) pair {
		return pair{name, text, gives, utf16strict.NewEncoder(opts...), utf16strict.NewDecoder(opts...)}
	}
	peerUTF32 := utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	return []pair{
		{"UTF-32LE", text, anything, utf8strict.ToUTF32LE(), utf8strict.FromUTF32LE()},
		{"UTF-32LE, read by x/text", text, anything, utf8strict.ToUTF32LE(), peerUTF32.NewDecoder()},
		{"UTF-32LE, written by x/text", text, anything, peerUTF32.NewEncoder(), utf8strict.FromUTF32LE()},
		{"validator", text, text, utf8strict.NewValidator(), utf8strict.NewValidator(utf8strict.StopAtSoftErrors())},
		{"repaired UTF-32LE", text, anything, utf8strict.ToUTF32LE(utf8strict.Replace()), utf8strict.FromUTF32LE(utf8strict.Replace())},
		{"repairing validator", text, text, utf8strict.NewValidator(utf8strict.Replace()), utf8strict.NewValidator(utf8strict.Replace())},

		utf16With("strict UTF-16LE", utf16Text),
		utf16With("repaired UTF-16BE with a mark", anything, utf16strict.BigEndian(), utf16strict.ByteOrderMark(), utf16strict.Replace()),
		{"UTF-16, known by its mark", text, anything, utf16strict.NewEncoder(utf16strict.ByteOrderMark()), utf16strict.BOMOverride(nil)},
		foreign("utf16strict.BigEndianEncoding", text, anything, utf16strict.BigEndianEncoding),

		scsuWith("SCSU", text),
		scsuWith("smallest SCSU", text, scsu.Smallest()),
		scsuWith("signed SCSU by lines", text, scsu.Signature(), scsu.ResetAtLineFeed()),
		scsuWith("SCSU of UTF-16", utf16Text, scsu.UTF16LE()),
		scsuWith("flushed SCSU", text, scsu.FlushAtLineFeed()),
		foreign("scsu.Encoding", text, anything, scsu.Encoding),
		{"escaped controls", anything, anything, scsu.EscapeControls(), scsu.UnescapeControls()},
		{"packed runs", text, text, scsu.PackRuns(), scsu.UnpackRuns()},

		{"diropql", anything, program | text, diropql.NewEncoder(), diropql.NewInterpreter()},
		{"diropql with bounded work", anything, program | text, diropql.NewEncoder(), diropql.NewInterpreter(diropql.MaxWork(1 << 26))},
		{"dpqlz", anything, text, dpqlz.NewEncoder(), dpqlz.NewDecoder()},
		{"dpqlz of a program", program, text, dpqlz.NewCompressor(), dpqlz.NewDecompressor()},
		{"bwt", anything, anything, bwt.NewEncoder(), bwt.NewDecoder()},
		{"bwt in small blocks", anything, anything, bwt.NewEncoder(bwt.BlockSize(1500), bwt.Concurrency(2)), bwt.NewDecoder(bwt.Concurrency(2))},
		{"mtf", anything, anything, mtf.NewEncoder(), mtf.NewDecoder()},
		{"rle", anything, anything, rle.NewEncoder(), rle.NewDecoder()},
		{"huffman", anything, anything, huffman.NewEncoder(), huffman.NewDecoder()},
		{"stages", anything, anything, stages.NewEncoder(), stages.NewDecoder()},
		{"stages in small blocks", anything, anything, stages.NewEncoder(stages.BlockSize(1500), stages.Concurrency(2)), stages.NewDecoder(stages.Concurrency(2))},
		{"bzip2", anything, anything, bzip2.NewEncoder(), bzip2.NewDecoder()},
		{"bzip2 on two threads", anything, anything, bzip2.NewEncoder(bzip2.Level(1), bzip2.Concurrency(2)), bzip2.NewDecoder(bzip2.Concurrency(2), bzip2.IgnoreTrailingData())},
		{"base85", anything, text, base85.NewEncoder(), base85.NewDecoder()},

		{"CCCII", common, unshiftedCCCII | text, cccii.NewEncoder(), cccii.NewDecoder()},
		{"shifted CCCII", common, text, cccii.NewEncoder(cccii.Shifts()), cccii.NewDecoder()},
		{"compacted CCCII", unshiftedCCCII, text, cccii.NewCompactor(), cccii.NewExpander()},
		foreign("cccii.Encoding", common, unshiftedCCCII|text, cccii.Encoding),
		{"MARC-8", common, anything, marc8.NewEncoder(), marc8.NewDecoder()},
		{"MARC-8 with references", common, anything, marc8.NewEncoder(marc8.CharRefs()), marc8.NewDecoder(marc8.CharRefs())},
		{"CCCII in MARC-8", common, anything, marc8.NewEncoder(marc8.CCCII()), marc8.NewDecoder(marc8.CCCII(), marc8.NFC())},
		{"strict MARC-8", common, anything, marc8.NewEncoder(marc8.CharRefs(), marc8.Strict()), marc8.NewDecoder(marc8.CharRefs(), marc8.Strict())},
		foreign("marc8.ISO5426", program, anything, marc8.ISO5426),
		foreign("marc8.Encoding", common, anything, marc8.Encoding),
		// These two have no inverse, but leave the common characters alone.
		{"braces and variants", common, common | text, cccii.ExpandBraces(), ccdb.Regularize()},

		foreign("UTF-16LE", text, utf16Text, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
		foreign("Big5", common, anything, traditionalchinese.Big5),
		foreign("GB 18030", common, anything, simplifiedchinese.GB18030),
		foreign("ISO-2022-JP", common, text, japanese.ISO2022JP),
		{"read as Latin-1", anything, text, charmap.ISO8859_1.NewDecoder(), charmap.ISO8859_1.NewEncoder()},
	}
}

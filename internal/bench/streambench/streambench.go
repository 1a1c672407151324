// Package streambench pipes a long stream through each streaming codec and
// back, to show that neither its speed nor its memory depends on the length.
package streambench

import (
	"bytes"
	"errors"
	"fmt"
	"log"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/cccii"
	"github.com/transcodec/transcodec/cccii/ccdb"
	"github.com/transcodec/transcodec/cccii/marc8"
	"github.com/transcodec/transcodec/diropql"
	"github.com/transcodec/transcodec/dpqlz/base85"
	"github.com/transcodec/transcodec/dpqlz/bwt"
	"github.com/transcodec/transcodec/dpqlz/huffman"
	"github.com/transcodec/transcodec/dpqlz/mtf"
	"github.com/transcodec/transcodec/dpqlz/rle"
	"github.com/transcodec/transcodec/internal/bench/measure"
	"github.com/transcodec/transcodec/scsu"
	"github.com/transcodec/transcodec/utf8strict"
)

// Size is how many bytes go into each codec.
const Size = 250e6

// A codec is a Transformer and its inverse, with a text for them to repeat.
type codec struct {
	name  string
	text  []byte
	fresh func() pair // called under the memory count
}

type pair struct{ forward, back transform.Transformer }

func codecs() []codec {
	var world []byte
	for _, language := range measure.Languages() {
		if !language.MostlyASCII() {
			world = append(world, language.Text...)
		}
	}
	prose := measure.Prose(5 << 20) // longer than a block, which so sees no repeat
	sorted := converted(bwt.NewEncoder(), prose)
	chinese := bytes.Repeat(encodable(cccii.NewEncoder(), "cmn_hans"), 32)
	regular, plainCCCII := converted(ccdb.Regularize(), chinese), converted(cccii.NewEncoder(), chinese)
	catalogue := encodable(marc8.NewEncoder(), "eng", "fra", "deu_1996", "rus", "cmn_hant")
	catalogue = bytes.Repeat(converted(marc8.NewDecoder(), converted(marc8.NewEncoder(), catalogue)), 8) // marks apart
	return []codec{
		{"utf8strict: UTF-32LE", world, func() pair { return pair{utf8strict.ToUTF32LE(), utf8strict.FromUTF32LE()} }},
		{"utf8strict: validator", world, func() pair { return pair{utf8strict.NewValidator(), utf8strict.NewValidator()} }},
		{"scsu", world, func() pair { return pair{scsu.NewEncoder(), scsu.NewDecoder()} }},
		{"scsu: Smallest", world, func() pair { return pair{scsu.NewEncoder(scsu.Smallest()), scsu.NewDecoder()} }},
		{"scsu: controls", converted(scsu.NewEncoder(), world), func() pair { return pair{scsu.EscapeControls(), scsu.UnescapeControls()} }},
		{"scsu: runs", world, func() pair { return pair{scsu.PackRuns(), scsu.UnpackRuns()} }},
		{"diropql", prose, func() pair { return pair{diropql.NewEncoder(), diropql.NewInterpreter()} }},
		{"bwt", prose, func() pair { return pair{bwt.NewEncoder(), bwt.NewDecoder()} }},
		{"mtf", sorted, func() pair { return pair{mtf.NewEncoder(), mtf.NewDecoder()} }},
		{"rle", converted(mtf.NewEncoder(), sorted), func() pair { return pair{rle.NewEncoder(), rle.NewDecoder()} }},
		{"huffman", prose, func() pair { return pair{huffman.NewEncoder(), huffman.NewDecoder()} }},
		{"base85", prose, func() pair { return pair{base85.NewEncoder(), base85.NewDecoder()} }},
		{"cccii", chinese, func() pair { return pair{cccii.NewEncoder(), cccii.NewDecoder()} }},
		{"cccii: Shifts", chinese, func() pair { return pair{cccii.NewEncoder(cccii.Shifts()), cccii.NewDecoder()} }},
		{"cccii: compactor, expander", plainCCCII, func() pair { return pair{cccii.NewCompactor(), cccii.NewExpander()} }},
		{"ExpandBraces, Regularize", regular, func() pair { return pair{cccii.ExpandBraces(), ccdb.Regularize()} }},
		{"marc8", catalogue, func() pair { return pair{marc8.NewEncoder(), marc8.NewDecoder()} }},
	}
}

// encodable returns those lines of the languages' texts that encoder takes.
func encodable(encoder transform.Transformer, codes ...string) (text []byte) {
	for _, code := range codes {
		for line := range bytes.Lines(measure.Language(code).Text) {
			if _, _, err := transform.Bytes(encoder, line); err == nil {
				text = append(text, line...)
			}
		}
	}
	return text
}

func converted(t transform.Transformer, src []byte) []byte {
	dst, _, err := transform.Bytes(t, src)
	measure.Must(err)
	return dst
}

// Run prints the suite's table. Speeds count the bytes of the stream. Memory is
// all that both directions allocate, as if none of it were ever collected.
func Run() {
	measure.Table(fmt.Sprintf("%.0f MB, there and back", Size/1e6), "Codec", "There", "Back", "Memory")
	for _, c := range codecs() {
		end := &checker{text: c.text}
		back := newStage(end)
		forward := newStage(back)
		heap := measure.PeakHeap(func() {
			p := c.fresh()
			forward.transformer, back.transformer = p.forward, p.back
			for forward.taken < Size {
				measure.Must(forward.push(c.text, false))
			}
			measure.Must(errors.Join(forward.push(nil, true), back.push(nil, true)))
		})
		if end.seen != forward.taken {
			log.Fatalf("%s: %d bytes went in, and %d came back", c.name, forward.taken, end.seen)
		}
		measure.Row(c.name, forward.rate(end.seen), back.rate(end.seen), fmt.Sprintf("%d KB", (heap+999)/1000))
	}
}

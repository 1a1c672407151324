package scsubench

import (
	"bytes"
	"log"
	"slices"

	dop251 "github.com/dop251/scsu"

	"github.com/transcodec/transcodec/internal/bench/measure"
	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/scsu"
)

// room is where every contender writes. It holds the longest text in any form.
var room = make([]byte, 1<<20)

// A conversion converts all the strings of a text, and returns the results joined.
type conversion func(room []byte) []byte

// contenders do the same work on one text.
type contenders struct {
	icu, ours conversion
	dop251    conversion // nil where it has no such form or option
	textLen   int
}

type appendFunc func(dst, src []byte, opts ...scsu.Option) ([]byte, error)

func appendEach(convert appendFunc, inputs batch, opts ...scsu.Option) conversion {
	strings := inputs.strings()
	return func(room []byte) []byte {
		out, err := room[:0], error(nil)
		for _, s := range strings {
			if out, err = convert(out, s, opts...); err != nil {
				log.Fatal(err)
			}
		}
		return out
	}
}

// encodeEach keeps apart the streams that appendEach would join.
func encodeEach(encode appendFunc, texts batch, opts ...scsu.Option) (streams batch) {
	for _, text := range texts.strings() {
		stream, err := encode(room[:0], text, opts...)
		measure.Must(err)
		streams.add(stream)
	}
	return streams
}

func expect(who string, convert conversion, want []byte) {
	if !bytes.Equal(convert(room), want) {
		log.Fatalf("%s gives the wrong output for %.40q", who, want)
	}
}

func expectAtEachLevel(convert conversion, want []byte) {
	for _, level := range simd.Levels() {
		measure.AtLevel(level, func() { expect(level.String(), convert, want) })()
	}
}

// encoders returns the contenders at encoding text, once ICU has read back what
// each of them writes.
func encoders(w workload, text []byte) contenders {
	texts := w.form.batchOf(w.cut.apply(text))
	c := contenders{icu: icuEncoder(w.form, texts), ours: appendEach(scsu.AppendEncode, texts, w.options()...), textLen: len(texts.data)}
	streams := encodeEach(scsu.AppendEncode, texts, w.options()...)
	expectAtEachLevel(c.ours, streams.data)
	if w.option == resetAtLineFeed { // ICU has to be given the lines apart
		lines := w.form.batchOf(slices.Collect(bytes.Lines(text)))
		streams = encodeEach(scsu.AppendEncode, lines, w.options()...)
		expect("encoding by line", c.ours, streams.data)
	}
	expect("ICU, reading ours,", icuDecoder(w.form, streams), texts.data)

	if w.suitsDop251() {
		c.dop251 = dop251Encoder(texts)
		streams = encodeEach(func(dst, src []byte, _ ...scsu.Option) ([]byte, error) { return dop251.Encode(string(src), dst) }, texts)
		expect("dop251", c.dop251, streams.data)
		expect("ICU, reading dop251's,", icuDecoder(w.form, streams), texts.data)
	}
	return c
}

func dop251Encoder(texts batch) conversion {
	var sources []dop251.RuneSource
	for _, text := range texts.strings() {
		sources = append(sources, dop251.StringRuneSource(text))
	}
	var encoder dop251.Encoder
	return func(room []byte) []byte {
		out, err := room[:0], error(nil)
		for _, source := range sources {
			out, err = encoder.Encode(source, out)
			measure.Must(err)
		}
		return out
	}
}

// decoders returns the contenders at decoding our encoder's output, once each has
// got the text from it. ICU has no options, and reads what is written without them.
func decoders(w workload, text []byte) contenders {
	texts := w.form.batchOf(w.cut.apply(text))
	plain := encodeEach(scsu.AppendEncode, texts, w.form.options()...)
	streams := plain
	if w.option != noOption {
		streams = encodeEach(scsu.AppendEncode, texts, w.options()...)
	}
	c := contenders{icu: icuDecoder(w.form, plain), ours: appendEach(scsu.AppendDecode, streams, w.options()...), textLen: len(texts.data)}
	expect("ICU", c.icu, texts.data)
	expectAtEachLevel(c.ours, texts.data)
	if w.suitsDop251() {
		c.dop251 = appendEach(func(dst, src []byte, _ ...scsu.Option) ([]byte, error) {
			text, err := dop251.Decode(src)
			return append(dst, text...), err
		}, plain)
		expect("dop251", c.dop251, texts.data)
	}
	return c
}

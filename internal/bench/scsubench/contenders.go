package scsubench

import (
	"bytes"
	"log"
	"slices"

	dop251 "github.com/dop251/scsu"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/bench/measure"
	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/scsu"
)

// room is where every contender writes. It holds the longest text in any form.
var room = make([]byte, 1<<20)

// A conversion converts all the strings of a text. If asked to, it returns the results joined.
type conversion func(join bool) []byte

// contenders do the same work on one text.
type contenders struct {
	icu, ours conversion
	dop251    conversion // nil where it has no such form, call or option
}

// A call is a way of using package scsu.
type call int

const (
	appendWithRoom call = iota
	appendToNil
	reusedTransformer
)

type appendFunc func(dst, src []byte, opts ...scsu.Option) ([]byte, error)

// each converts each of inputs, by convert or by t.
func (c call) each(inputs batch, convert appendFunc, t transform.Transformer, opts ...scsu.Option) conversion {
	strings := inputs.strings()
	switch c {
	case appendToNil:
		return func(join bool) (joined []byte) {
			for _, s := range strings {
				out, err := convert(nil, s, opts...)
				measure.Must(err)
				if join {
					joined = append(joined, out...)
				}
			}
			return joined
		}
	case reusedTransformer:
		return func(bool) []byte {
			size := 0
			for _, s := range strings {
				t.Reset()
				written, _, err := t.Transform(room[size:], s, true)
				measure.Must(err)
				size += written
			}
			return room[:size]
		}
	}
	return func(bool) []byte {
		out, err := room[:0], error(nil)
		for _, s := range strings {
			out, err = convert(out, s, opts...)
			measure.Must(err)
		}
		return out
	}
}

// encodeEach keeps apart the streams that a conversion would join.
func encodeEach(encode appendFunc, texts batch, opts ...scsu.Option) (streams batch) {
	for _, text := range texts.strings() {
		stream, err := encode(room[:0], text, opts...)
		measure.Must(err)
		streams.add(stream)
	}
	return streams
}

func expect(who string, convert conversion, want []byte) {
	if !bytes.Equal(convert(true), want) {
		log.Fatalf("%s gives the wrong output for %.40q", who, want)
	}
}

func expectAtEachLevel(convert conversion, want []byte) {
	for _, level := range simd.Levels() {
		measure.AtLevel(level, func() { expect(level.String(), convert, want) })()
	}
}

func (w workload) options(f form) []scsu.Option {
	if w.option == (scsu.Option{}) {
		return f.options()
	}
	return append(f.options(), w.option)
}

func (w workload) suitsDop251(f form) bool { return w.call == appendWithRoom && len(w.options(f)) == 0 }

// encoders returns the contenders at encoding t, once ICU has read back what
// each of them writes.
func encoders(w workload, f form, t text) contenders {
	texts, opts := f.batchOf(t.strings), w.options(f)
	c := contenders{icu: icuEncoder(f, texts), ours: w.call.each(texts, scsu.AppendEncode, scsu.NewEncoder(opts...), opts...)}
	streams := encodeEach(scsu.AppendEncode, texts, opts...)
	expectAtEachLevel(c.ours, streams.data)
	if w.option == scsu.ResetAtLineFeed() { // ICU has to be given the lines apart
		streams = encodeEach(scsu.AppendEncode, f.batchOf(slices.Collect(bytes.Lines(t.strings[0]))), opts...)
		expect("encoding by line", c.ours, streams.data)
	}
	expect("ICU, reading ours,", icuDecoder(f, streams), texts.data)

	if w.suitsDop251(f) {
		c.dop251 = dop251Encoder(texts)
		streams = encodeEach(func(dst, src []byte, _ ...scsu.Option) ([]byte, error) { return dop251.Encode(string(src), dst) }, texts)
		expect("dop251", c.dop251, streams.data)
		expect("ICU, reading dop251's,", icuDecoder(f, streams), texts.data)
	}
	return c
}

func dop251Encoder(texts batch) conversion {
	var sources []dop251.RuneSource
	for _, text := range texts.strings() {
		sources = append(sources, dop251.StringRuneSource(text))
	}
	var encoder dop251.Encoder
	return func(bool) []byte {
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
func decoders(w workload, f form, t text) contenders {
	texts, opts := f.batchOf(t.strings), w.options(f)
	standard := encodeEach(scsu.AppendEncode, texts, f.options()...)
	streams := encodeEach(scsu.AppendEncode, texts, opts...)
	c := contenders{icu: icuDecoder(f, standard), ours: w.call.each(streams, scsu.AppendDecode, scsu.NewDecoder(opts...), opts...)}
	expect("ICU", c.icu, texts.data)
	expectAtEachLevel(c.ours, texts.data)
	if w.suitsDop251(f) {
		c.dop251 = appendWithRoom.each(standard, func(dst, src []byte, _ ...scsu.Option) ([]byte, error) {
			text, err := dop251.Decode(src)
			return append(dst, text...), err
		}, nil)
		expect("dop251", c.dop251, texts.data)
	}
	return c
}

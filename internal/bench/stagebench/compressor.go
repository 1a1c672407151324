package stagebench

import (
	"bytes"
	"compress/bzip2"
	"fmt"
	"io"
	"slices"

	dsnet "github.com/dsnet/compress/bzip2"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/dpqlz/bwt"
	"github.com/transcodec/transcodec/dpqlz/huffman"
	"github.com/transcodec/transcodec/dpqlz/mtf"
	"github.com/transcodec/transcodec/dpqlz/rle"
	"github.com/transcodec/transcodec/internal/bench/libbz2"
	"github.com/transcodec/transcodec/internal/bench/measure"
	"github.com/transcodec/transcodec/internal/test/sample"
)

// A converter turns all of src into what it appends to dst. It starts from
// nothing each time, so setting up is part of what is timed.
type converter func(dst, src []byte) []byte

func compressor(options ...bwt.Option) transform.Transformer {
	return transform.Chain(bwt.NewEncoder(options...), mtf.NewEncoder(), rle.NewEncoder(), huffman.NewEncoder())
}

func decompressor(options ...bwt.Option) transform.Transformer {
	return transform.Chain(huffman.NewDecoder(), rle.NewDecoder(), mtf.NewDecoder(), bwt.NewDecoder(options...))
}

func viaChain(chain func(...bwt.Option) transform.Transformer, options ...bwt.Option) converter {
	return viaReader(func(r io.Reader) io.Reader { return transform.NewReader(r, chain(options...)) })
}

func viaReader(open func(io.Reader) io.Reader) converter {
	return func(dst, src []byte) []byte {
		out := bytes.NewBuffer(dst)
		_, err := out.ReadFrom(open(bytes.NewReader(src)))
		measure.Must(err)
		return out.Bytes()
	}
}

func dsnetCompress(dst, src []byte) []byte {
	out := bytes.NewBuffer(dst)
	w, err := dsnet.NewWriter(out, &dsnet.WriterConfig{Level: 9})
	measure.Must(err)
	_, err = w.Write(src)
	measure.Must(err)
	measure.Must(w.Close())
	return out.Bytes()
}

func dsnetReader(r io.Reader) io.Reader {
	decompressed, err := dsnet.NewReader(r, nil)
	measure.Must(err)
	return decompressed
}

// contender checks that convert turns src into want, and returns it ready to race.
func contender(name string, convert converter, src, want []byte) func() {
	room := make([]byte, 0, len(want)+len(src)+bytes.MinRead)
	mustEqual(name, convert(room, src), want)
	return func() { convert(room, src) }
}

func raceChain(texts []sample.Shape) {
	var sizes, compressing, decompressing [][]string
	for _, text := range texts {
		ours, theirs := viaChain(compressor)(nil, text.Data), libbz2.Compress(nil, text.Data)
		sizes = append(sizes, []string{text.Name, fmt.Sprint(len(ours)), fmt.Sprint(len(theirs)),
			fmt.Sprintf("%+.1f%%", 100*float64(len(ours)-len(theirs))/float64(len(theirs)))})

		compressing = append(compressing, chainRow(text, measure.Race(
			contender("the chain", viaChain(compressor), text.Data, ours),
			contender("libbz2", libbz2.Compress, text.Data, theirs),
			func() { dsnetCompress(nil, text.Data) },
			contender("the chain on two cores", viaChain(compressor, bwt.Concurrency(2)), text.Data, ours))))

		decompressing = append(decompressing, chainRow(text, measure.Race(
			contender("the chain", viaChain(decompressor), ours, text.Data),
			contender("libbz2", libbz2.Decompress, theirs, text.Data),
			contender("dsnet", viaReader(dsnetReader), dsnetCompress(nil, text.Data), text.Data),
			contender("compress/bzip2", viaReader(bzip2.NewReader), theirs, text.Data),
			contender("the chain on two cores", viaChain(decompressor, bwt.Concurrency(2)), ours, text.Data))))
	}
	table("The four stages chained: bytes for 4 MB of text", sizes,
		"Text", "Ours", "bzip2 -9", "Difference (target: at most +5%)")
	table("The four stages chained: compressing", compressing,
		"Text", "One core", "Against bzip2 -9 (target: 1.2×)", "Against dsnet/compress", "With Concurrency(2)")
	table("The four stages chained: decompressing", decompressing,
		"Text", "One core", "Against bzip2 -d (target: 1.2×)", "Against dsnet/compress", "Against compress/bzip2", "With Concurrency(2)")
}

// chainRow formats a race whose last contender is our own, on two cores.
func chainRow(text sample.Shape, seconds []float64) []string {
	last := len(seconds) - 1
	return slices.Concat([]string{text.Name}, speeds(len(text.Data), seconds[:last]), []string{measure.Rate(len(text.Data), seconds[last])})
}

func table(title string, rows [][]string, columns ...string) {
	measure.Table(title, columns...)
	for _, row := range rows {
		measure.Row(row...)
	}
}

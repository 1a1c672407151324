package stagebench

import (
	"bytes"
	"fmt"
	"hash/crc32"
	"io"
	"log"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/dpqlz/bwt"
	"github.com/transcodec/transcodec/internal/bench/measure"
	"github.com/transcodec/transcodec/internal/test/sample"
)

func reportGrowth() {
	const small, large = megabyte, 10 * megabyte
	measure.Table("Time for 10 MB against 1 MB", "Input",
		"Chain, compressing (target: at most 15×)", "Chain, decompressing (the same)", "Suffix sorting, as one block")
	for _, shape := range []sample.Shape{
		{Name: "One letter", Data: sample.Repeat("a", large)},
		{Name: "Period of two", Data: sample.Repeat("ab", large)},
		{Name: "Fibonacci string", Data: sample.Fibonacci(large)},
		{Name: "Go source", Data: measure.Code(large)},
	} {
		var contenders []func()
		for _, data := range [][]byte{shape.Data[:small], shape.Data} {
			compressed, column := viaChain(compressor)(nil, data), make([]byte, 0, len(data)+1)
			contenders = append(contenders,
				contender("the chain", viaChain(compressor), data, compressed),
				contender("the chain", viaChain(decompressor), compressed, data),
				func() {
					_, _, err := bwt.AppendEncode(column, data)
					measure.Must(err)
				})
		}
		seconds, row := measure.Race(contenders...), []string{shape.Name}
		for i, slower := range seconds[len(seconds)/2:] {
			row = append(row, fmt.Sprintf("%.1f× (%s)", slower/seconds[i], measure.Rate(large, slower)))
		}
		measure.Row(row...)
	}
}

func reportMemory(text []byte) {
	type run struct{ size, concurrency int }
	runs := []run{{10 * megabyte, 1}, {100 * megabyte, 1}, {10 * megabyte, 2}}
	if measure.Verbose {
		runs = append(runs, run{1000 * megabyte, 1})
	}
	measure.Table("Peak memory of the four stages chained (target: the same at any size)", "Input", "Concurrency", "Compressing", "Decompressing")
	for _, r := range runs {
		option := bwt.Concurrency(r.concurrency)
		before, after := crc32.NewIEEE(), crc32.NewIEEE()
		source := io.TeeReader(io.LimitReader(&cycle{text: text}, int64(r.size)), before)
		compressed := bytes.NewBuffer(make([]byte, 0, r.size/2))
		compressing := measure.PeakHeap(func() { pour(compressed, source, compressor(option)) })
		decompressing := measure.PeakHeap(func() { pour(after, compressed, decompressor(option)) })
		if before.Sum32() != after.Sum32() {
			log.Fatalf("%d bytes do not come back through the chain", r.size)
		}
		measure.Row(fmt.Sprintf("%d MB", r.size/megabyte), fmt.Sprint(r.concurrency),
			fmt.Sprintf("%.1f MB", float64(compressing)/megabyte), fmt.Sprintf("%.1f MB", float64(decompressing)/megabyte))
	}
}

func pour(dst io.Writer, src io.Reader, chain transform.Transformer) {
	_, err := io.Copy(dst, transform.NewReader(src, chain))
	measure.Must(err)
}

// A cycle reads its text over and over.
type cycle struct {
	text []byte
	at   int
}

func (c *cycle) Read(p []byte) (int, error) {
	n := copy(p, c.text[c.at:])
	c.at = (c.at + n) % len(c.text)
	return n, nil
}

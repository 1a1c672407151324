package stagebench

import (
	"bytes"
	"fmt"
	"hash/crc32"
	"io"
	"log"
	"slices"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/dpqlz/bwt"
	"github.com/transcodec/transcodec/dpqlz/stages"
	"github.com/transcodec/transcodec/internal/bench/measure"
	"github.com/transcodec/transcodec/internal/test/sample"
)

// reportGrowth sets 10 MB at once against its ten megabytes one by one, so that
// both sides have the same data.
func reportGrowth(files ...measure.File) {
	const size = 10 * megabyte
	measure.Table("Time for 10 MB, over the mean for 1 MB of it", "Input", "Compressing", "The transform, as one block")
	room := make([]byte, 0, 2*size)
	if measure.Verbose {
		files = append(files,
			measure.File{Name: "One letter", Data: sample.Repeat("a", size)},
			measure.File{Name: "Fibonacci string", Data: sample.Fibonacci(size)})
	}
	for _, file := range files {
		row := []string{file.Name}
		for _, convert := range []converter{compressor(), transformBlock} {
			seconds := measure.Race(
				func() { convert(room, file.Data) },
				func() {
					for part := range slices.Chunk(file.Data, megabyte) {
						convert(room, part)
					}
				})
			row = append(row, fmt.Sprintf("%.1f× (%s)", 10*seconds[0]/seconds[1], measure.Rate(size, seconds[0])))
		}
		measure.Row(row...)
	}
}

func transformBlock(dst, src []byte) []byte {
	dst, _, err := bwt.AppendEncode(dst, src)
	measure.Must(err)
	return dst
}

func reportMemory(text []byte) {
	type run struct{ size, concurrency int }
	runs := []run{{10 * megabyte, 1}, {40 * megabyte, 1}, {10 * megabyte, 2}}
	if measure.Verbose {
		runs = append(runs, run{1000 * megabyte, 1})
	}
	measure.Table("Memory allocated, for Go source", "Input", "Concurrency", "Compressing", "Decompressing")
	for _, r := range runs {
		option := stages.Concurrency(r.concurrency)
		before, after := crc32.NewIEEE(), crc32.NewIEEE()
		source := io.TeeReader(io.LimitReader(&cycle{text: text}, int64(r.size)), before)
		compressed := bytes.NewBuffer(make([]byte, 0, r.size/2))
		compressing := coldHeap(func() { pour(compressed, source, stages.NewEncoder(option)) })
		decompressing := coldHeap(func() { pour(after, compressed, stages.NewDecoder(option)) })
		if before.Sum32() != after.Sum32() {
			log.Fatalf("%d bytes do not come back", r.size)
		}
		measure.Row(fmt.Sprintf("%d MB", r.size/megabyte), fmt.Sprint(r.concurrency), compressing, decompressing)
	}
}

func pour(dst io.Writer, src io.Reader, stage transform.Transformer) {
	_, err := io.Copy(dst, transform.NewReader(src, stage))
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

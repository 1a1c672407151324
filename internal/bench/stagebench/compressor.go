package stagebench

import (
	"bytes"
	"compress/bzip2"
	"fmt"
	"io"

	dsnet "github.com/dsnet/compress/bzip2"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/dpqlz/stages"
	"github.com/transcodec/transcodec/internal/bench/libbz2"
	"github.com/transcodec/transcodec/internal/bench/measure"
	"github.com/transcodec/transcodec/internal/simd"
)

// bzip2Block is the block size of bzip2 -9.
var bzip2Block = stages.BlockSize(900_000)

// A converter turns all of src into what it appends to dst. It starts from
// nothing each time, so setting up is part of what is timed.
type converter func(dst, src []byte) []byte

func compressor(options ...stages.Option) converter {
	return viaReader(func(r io.Reader) io.Reader { return transform.NewReader(r, stages.NewEncoder(options...)) })
}

func decompressor(options ...stages.Option) converter {
	return viaReader(func(r io.Reader) io.Reader { return transform.NewReader(r, stages.NewDecoder(options...)) })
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

// contender checks that convert turns src into want, and returns it ready to race,
// with a buffer that has room for its output.
func contender(name string, convert converter, src, want []byte) func() {
	room := make([]byte, 0, len(want)+len(src)+bytes.MinRead)
	mustEqual(name, convert(room, src), want)
	return func() { convert(room, src) }
}

// compress returns our stream for data, once that has come back from it.
func compress(data []byte, options ...stages.Option) []byte {
	stream := compressor(options...)(nil, data)
	mustEqual("stages", decompressor()(nil, stream), data)
	return stream
}

func difference(ours, theirs int) string {
	return fmt.Sprintf("%+.1f%%", 100*float64(ours-theirs)/float64(theirs))
}

func reportSizes(files []measure.File) {
	measure.Table("Size against bzip2 -9, for 8 MB", "Input", "bzip2 -9, bytes", "Defaults", "bzip2's block of 900 kB")
	for _, file := range files {
		theirs := len(libbz2.Compress(nil, file.Data))
		measure.Row(file.Name, fmt.Sprint(theirs), difference(len(compress(file.Data)), theirs), difference(len(compress(file.Data, bzip2Block)), theirs))
	}
}

func reportSmallSizes() {
	measure.Table("Size against bzip2 -9, for files of 4 kB to 1 MB, each alone", "Kind", "Files", "bzip2 -9, bytes", "Defaults")
	var allFiles, allOurs, allTheirs int
	for _, k := range smallFiles() {
		ours, theirs := 0, 0
		for _, file := range k.files {
			ours, theirs = ours+len(compress(file)), theirs+len(libbz2.Compress(nil, file))
		}
		measure.Row(k.name, fmt.Sprint(len(k.files)), fmt.Sprint(theirs), difference(ours, theirs))
		allFiles, allOurs, allTheirs = allFiles+len(k.files), allOurs+ours, allTheirs+theirs
	}
	measure.Row("All", fmt.Sprint(allFiles), fmt.Sprint(allTheirs), difference(allOurs, allTheirs))
}

func raceBzip2(files []measure.File) {
	measure.Table("Speed against libbz2, for 8 MB", "Work", "libbz2", "Defaults", "bzip2's block of 900 kB", "`Concurrency(2)`")
	for _, file := range files {
		data, two := file.Data, stages.Concurrency(2)
		ours, small, theirs := compress(data), compress(data, bzip2Block), libbz2.Compress(nil, data)
		oursRow("Compressing "+file.Name, len(data), measure.Race(
			contender("libbz2", libbz2.Compress, data, theirs),
			contender("stages", compressor(), data, ours),
			contender("stages in small blocks", compressor(bzip2Block), data, small),
			contender("stages on two cores", compressor(two), data, ours)))
		oursRow("Decompressing "+file.Name, len(data), measure.Race(
			contender("libbz2", libbz2.Decompress, theirs, data),
			contender("stages", decompressor(), ours, data),
			contender("stages in small blocks", decompressor(), small, data),
			contender("stages on two cores", decompressor(two), ours, data)))
	}
}

// oursRow prints a race whose first contender is the peer, and the others our own.
func oursRow(name string, size int, seconds []float64) {
	row := []string{name, measure.Rate(size, seconds[0])}
	for _, ours := range seconds[1:] {
		row = append(row, measure.Times(seconds[0]/ours))
	}
	measure.Row(row...)
}

// raceGo sets portable Go, as other processors run it, against the Go peers too.
func raceGo(data []byte) {
	ours, theirs := compress(data), dsnetCompress(nil, data)
	portable := func(convert converter) converter {
		return func(dst, src []byte) []byte {
			defer simd.Use(simd.Portable)()
			return convert(dst, src)
		}
	}
	measure.Table("Speed in portable Go, for 2 MB of Go source", "Work", "Ours, without assembly", "Against libbz2", "Against dsnet/compress", "Against compress/bzip2")
	measure.Row(append(append([]string{"Compressing"}, speeds(len(data), measure.Race(
		contender("stages", portable(compressor()), data, ours),
		contender("libbz2", libbz2.Compress, data, libbz2.Compress(nil, data)),
		contender("dsnet", dsnetCompress, data, theirs)))...), "")...)
	measure.Row(append([]string{"Decompressing"}, speeds(len(data), measure.Race(
		contender("stages", portable(decompressor()), ours, data),
		contender("libbz2", libbz2.Decompress, theirs, data),
		contender("dsnet", viaReader(dsnetReader), theirs, data),
		contender("compress/bzip2", viaReader(bzip2.NewReader), theirs, data)))...)...)
}

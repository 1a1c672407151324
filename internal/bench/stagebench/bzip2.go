package stagebench

import (
	"bytes"
	stdbzip2 "compress/bzip2"
	"context"
	"fmt"
	"io"
	"os/exec"
	"slices"

	"github.com/cosnicolaou/pbzip2"
	dsnet "github.com/dsnet/compress/bzip2"

	"github.com/transcodec/transcodec/dpqlz/bzip2"
	"github.com/transcodec/transcodec/internal/bench/libbz2"
	"github.com/transcodec/transcodec/internal/bench/measure"
	"github.com/transcodec/transcodec/internal/test/sample"
)

// RunBzip2 prints the tables of package bzip2.
func RunBzip2() {
	raceLargeFiles()
	raceHardInputs()
	raceGoPeers(largeFiles()[1].Data[:2*megabyte])
	reportBzip2Memory()
}

func bzip2Writer(options ...bzip2.Option) converter {
	return viaWriter(func(w io.Writer) io.WriteCloser { return bzip2.NewWriter(w, options...) })
}

func bzip2Reader(options ...bzip2.Option) converter {
	return viaReader(func(r io.Reader) io.Reader { return bzip2.NewReader(r, options...) })
}

// lbzip2 runs that program, from Debian's package of that name, on one core.
func lbzip2(flag string) converter {
	return func(dst, src []byte) []byte {
		cmd, out := exec.Command("lbzip2", "-n1", flag), bytes.NewBuffer(dst)
		cmd.Stdin, cmd.Stdout = bytes.NewReader(src), out
		measure.Must(cmd.Run())
		return out.Bytes()
	}
}

// writer returns convert ready to race, once libbz2 has read what it makes of data.
func writer(name string, convert converter, data []byte) func() {
	room := convert(nil, data)
	mustEqual(name, libbz2.Decompress(make([]byte, 0, len(data)+1), room), data)
	room = slices.Grow(room[:0], 2*len(data)+1000)
	return func() { convert(room, data) }
}

func raceLargeFiles() {
	measure.Table("Package bzip2 against bzip2 -9, for 4 MB, on one core", "Input", "Size",
		"Writing", "Against lbzip2 -n1", "Two cores over one", "Reading", "Against lbzip2 -n1", "Two cores over one")
	var columns [7][]float64
	two := bzip2.Concurrency(2)
	for _, file := range largeFiles() {
		data, theirs := file.Data, libbz2.Compress(nil, file.Data)
		w := measure.Race(writer("ours", bzip2Writer(), data), writer("libbz2", libbz2.Compress, data),
			writer("lbzip2", lbzip2("-9"), data), writer("two cores", bzip2Writer(two), data))
		r := measure.Race(contender("ours", bzip2Reader(), theirs, data), contender("libbz2", libbz2.Decompress, theirs, data),
			contender("lbzip2", lbzip2("-d"), theirs, data), contender("two cores", bzip2Reader(two), theirs, data))
		size := float64(len(bzip2.AppendEncode(nil, data))) / float64(len(theirs))
		measure.Row(file.Name, percent(size), lead(len(data), w), measure.Times(w[2]/w[0]), measure.Times(w[0]/w[3]),
			lead(len(data), r), measure.Times(r[2]/r[0]), measure.Times(r[0]/r[3]))
		for i, ratio := range []float64{size, w[1] / w[0], w[2] / w[0], w[0] / w[3], r[1] / r[0], r[2] / r[0], r[0] / r[3]} {
			columns[i] = append(columns[i], ratio)
		}
	}
	row := []string{"Geometric mean", percent(measure.GeoMean(columns[0]))}
	for _, ratios := range columns[1:] {
		row = append(row, measure.Times(measure.GeoMean(ratios)))
	}
	measure.Row(row...)
}

// raceHardInputs has what suits bzip2 best, or us worst. Short files come in sets,
// since a processor learns the branches of one that it sees again and again.
func raceHardInputs() {
	pieces := func(data []byte, size int) (files [][]byte) {
		for i := range 50 {
			files = append(files, data[i*len(data)/50:][:size])
		}
		return files
	}
	source, program := largeFiles()[1].Data, largeFiles()[4].Data
	measure.Table("Package bzip2 against bzip2 -9, for short and odd input", "Input", "Size", "Writing", "Reading")
	for _, k := range []kind{
		{"Source, 40 bytes", pieces(source, 40)},
		{"Source, 1 kB", pieces(source, 1000)},
		{"A program, 1 kB", pieces(program, 1000)},
		{"Source, 20 kB", pieces(source, 20_000)},
		{"Random bytes, 1 MB", [][]byte{sample.Noise(megabyte, 256)}},
		{"Zeros, 10 MB", [][]byte{make([]byte, 10*megabyte)}},
		{"A period of two, 1 MB", [][]byte{sample.Repeat("ab", megabyte)}},
	} {
		var runs [4][]func()
		total, ourSize, theirSize := 0, 0, 0
		for _, data := range k.files {
			theirs := libbz2.Compress(nil, data)
			total, ourSize, theirSize = total+len(data), ourSize+len(bzip2.AppendEncode(nil, data)), theirSize+len(theirs)
			for i, run := range []func(){
				writer("ours", func(dst, src []byte) []byte { return bzip2.AppendEncode(dst, src) }, data),
				writer("libbz2", libbz2.Compress, data),
				contender("ours", bzip2Decode, theirs, data),
				contender("libbz2", libbz2.Decompress, theirs, data),
			} {
				runs[i] = append(runs[i], run)
			}
		}
		seconds := measure.Race(all(runs[0]), all(runs[1]), all(runs[2]), all(runs[3]))
		measure.Row(k.name, percent(float64(ourSize)/float64(theirSize)), lead(total, seconds[:2]), lead(total, seconds[2:]))
	}
}

func bzip2Decode(dst, src []byte) []byte {
	dst, err := bzip2.AppendDecode(dst, src)
	measure.Must(err)
	return dst
}

func all(runs []func()) func() {
	return func() {
		for _, run := range runs {
			run()
		}
	}
}

func raceGoPeers(data []byte) {
	file := libbz2.Compress(nil, data)
	dsnetWriter := viaWriter(func(w io.Writer) io.WriteCloser {
		z, err := dsnet.NewWriter(w, &dsnet.WriterConfig{Level: 9})
		measure.Must(err)
		return z
	})
	dsnetReader := viaReader(func(r io.Reader) io.Reader {
		z, err := dsnet.NewReader(r, nil)
		measure.Must(err)
		return z
	})
	pbzip2Reader := viaReader(func(r io.Reader) io.Reader {
		return pbzip2.NewReader(context.Background(), r, pbzip2.DecompressionOptions(pbzip2.BZConcurrency(2)))
	})
	rows := []struct {
		name        string
		write, read converter
	}{
		{"Package bzip2", bzip2Writer(), bzip2Reader()},
		{"Package bzip2, two cores", bzip2Writer(bzip2.Concurrency(2)), bzip2Reader(bzip2.Concurrency(2))},
		{"Package bzip2, without assembly", portable(bzip2Writer()), portable(bzip2Reader())},
		{"libbz2", libbz2.Compress, libbz2.Decompress},
		{"compress/bzip2", nil, viaReader(stdbzip2.NewReader)},
		{"dsnet/compress", dsnetWriter, dsnetReader},
		{"cosnicolaou/pbzip2, two cores", nil, pbzip2Reader},
	}
	var runs []func()
	for _, row := range rows {
		runs = append(runs, contender(row.name, row.read, file, data))
		if row.write != nil {
			runs = append(runs, writer(row.name, row.write, data))
		}
	}
	seconds := measure.Race(runs...)
	measure.Table("Package bzip2 and its peers in Go, for 2 MB of source", "Library", "Writing", "Reading")
	for _, row := range rows {
		reading, writing := measure.Rate(len(data), seconds[0]), "cannot"
		seconds = seconds[1:]
		if row.write != nil {
			writing, seconds = measure.Rate(len(data), seconds[0]), seconds[1:]
		}
		measure.Row(row.name, writing, reading)
	}
}

func reportBzip2Memory() {
	measure.Table("Memory that package bzip2 allocates in all", "Input", "Concurrency", "Writing", "Reading")
	for _, file := range []measure.File{
		largeFiles()[1],
		{Name: "Random bytes", Data: sample.Noise(6*megabyte, 256)},
		{Name: "100 MB of zeros", Data: make([]byte, 100*megabyte)},
	} {
		for n := 1; n <= 2; n++ {
			packed := make([]byte, 0, 7*megabyte)
			writing := coldHeap(func() { packed = bzip2Writer(bzip2.Concurrency(n))(packed, file.Data) })
			reading := coldHeap(func() {
				_, err := io.Copy(io.Discard, bzip2.NewReader(bytes.NewReader(packed), bzip2.Concurrency(n)))
				measure.Must(err)
			})
			measure.Row(file.Name, fmt.Sprint(n), writing, reading)
		}
	}
}

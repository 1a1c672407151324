package stagebench

import (
	"fmt"
	"io"

	"github.com/transcodec/transcodec/dpqlz/stages"
	"github.com/transcodec/transcodec/internal/bench/libbz2"
	"github.com/transcodec/transcodec/internal/bench/measure"
)

// Run prints the tables of package stages, its transform and Base85.
func Run() {
	raceStages()
	reportSmallSizes()
	library, program := source(10*megabyte, "Go source", "src"), binary(10*megabyte, "go")
	raceSorters([]measure.File{library, program})
	reportGrowth(library)
	reportMemory(library.Data)
	raceBase85()
}

func compressor(options ...stages.Option) converter {
	return viaWriter(func(w io.Writer) io.WriteCloser { return stages.NewWriter(w, options...) })
}

func decompressor(options ...stages.Option) converter {
	return viaReader(func(r io.Reader) io.Reader { return stages.NewReader(r, options...) })
}

// compress returns our stream for data, once that has come back from it.
func compress(data []byte) []byte {
	stream := compressor()(nil, data)
	mustEqual("stages", decompressor()(nil, stream), data)
	return stream
}

func raceStages() {
	measure.Table("Package stages against bzip2 -9, for 4 MB", "Input", "Size",
		"Writing", "Without assembly", "Two cores", "Reading", "Without assembly", "Two cores")
	two := stages.Concurrency(2)
	for _, file := range largeFiles() {
		data, ours, theirs := file.Data, compress(file.Data), libbz2.Compress(nil, file.Data)
		w := measure.Race(contender("stages", compressor(), data, ours), contender("libbz2", libbz2.Compress, data, theirs),
			contender("portable", portable(compressor()), data, ours), contender("two cores", compressor(two), data, ours))
		r := measure.Race(contender("stages", decompressor(), ours, data), contender("libbz2", libbz2.Decompress, theirs, data),
			contender("portable", portable(decompressor()), ours, data), contender("two cores", decompressor(two), ours, data))
		measure.Row(file.Name, percent(float64(len(ours))/float64(len(theirs))),
			lead(len(data), w), measure.Times(w[1]/w[2]), measure.Times(w[1]/w[3]),
			lead(len(data), r), measure.Times(r[1]/r[2]), measure.Times(r[1]/r[3]))
	}
}

func reportSmallSizes() {
	measure.Table("Size against bzip2 -9, for files of 4 kB to 1 MB, each alone", "Kind", "Files", "bzip2 -9, bytes", "Package stages", "Package bzip2")
	for _, k := range smallFiles() {
		var ofStages, ofBzip2, theirs float64
		for _, file := range k.files {
			ofStages += float64(len(compress(file)))
			ofBzip2 += float64(len(bzip2Writer()(nil, file)))
			theirs += float64(len(libbz2.Compress(nil, file)))
		}
		measure.Row(k.name, fmt.Sprint(len(k.files)), fmt.Sprintf("%.0f", theirs), percent(ofStages/theirs), percent(ofBzip2/theirs))
	}
}

package stagebench

import (
	"encoding/ascii85"
	"slices"

	"github.com/transcodec/transcodec/dpqlz/base85"
	"github.com/transcodec/transcodec/internal/bench/measure"
	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/internal/test/sample"
)

func raceBase85() {
	data := sample.Noise(megabyte, 256)
	ours := base85.AppendEncode(nil, data)
	theirs := ascii85Encode(make([]byte, 0, len(ours)), data)

	measure.Table("Base85, on 1 MB of random bytes", "Work", "Kernels", "Ours", "Against encoding/ascii85")
	for _, work := range []struct {
		name         string
		ours, theirs func()
	}{
		{"Encoding", contender("base85", base85.AppendEncode, data, ours), contender("ascii85", ascii85Encode, data, theirs)},
		{"Decoding", contender("base85", base85Decode, ours, data), contender("ascii85", ascii85Decode, theirs, data)},
		{"Decoding lines of 76", contender("base85", base85Decode, wrap(ours), data), contender("ascii85", ascii85Decode, wrap(theirs), data)},
	} {
		for _, level := range simd.Levels() {
			if level <= simd.AVX2 { // higher levels run the same kernels
				seconds := measure.Race(measure.AtLevel(level, work.ours), work.theirs)
				measure.Row(append([]string{work.name, level.String()}, speeds(len(data), seconds)...)...)
			}
		}
	}
}

func wrap(text []byte) (lines []byte) {
	for line := range slices.Chunk(text, 76) {
		lines = append(append(lines, line...), '\n')
	}
	return lines
}

func base85Decode(dst, src []byte) []byte {
	dst, err := base85.AppendDecode(dst, src)
	measure.Must(err)
	return dst
}

func ascii85Encode(dst, src []byte) []byte { return dst[:ascii85.Encode(dst[:cap(dst)], src)] }

func ascii85Decode(dst, src []byte) []byte {
	n, _, err := ascii85.Decode(dst[:cap(dst)], src, true)
	measure.Must(err)
	return dst[:n]
}

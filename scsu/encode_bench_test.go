package scsu

import (
	"testing"

	"github.com/transcodec/transcodec/internal/test/testkit"
)

// These are for profiling. The comparisons with other codecs are in internal/bench.

func BenchmarkEncode(b *testing.B) { benchmarkCorpus(b, AppendEncode, nil, Option{}) }

func BenchmarkSmallest(b *testing.B) { benchmarkCorpus(b, AppendEncode, nil, Smallest()) }

func benchmarkCorpus(b *testing.B, convert func(dst, src []byte, opts ...Option) ([]byte, error),
	prepare func(testing.TB, []byte, ...Option) []byte, opts ...Option) {
	for _, file := range testkit.Corpus(b) {
		b.Run(file.Name, func(b *testing.B) {
			input, room := file.Data, make([]byte, 0, MaxEncodedLen(len(file.Data)))
			if prepare != nil {
				input = prepare(b, input)
			}
			b.SetBytes(int64(len(file.Data)))
			for b.Loop() {
				if _, err := convert(room, input, opts...); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

package stages_test

import (
	"testing"

	"github.com/transcodec/transcodec/dpqlz/stages"
	"github.com/transcodec/transcodec/internal/test/sample"
)

func BenchmarkEncoder(b *testing.B) {
	sample.Bench(b, stages.NewEncoder())
}

func BenchmarkDecoder(b *testing.B) {
	sample.Bench(b, stages.NewEncoder(), stages.NewDecoder())
}

func BenchmarkEncoderSideBySide(b *testing.B) {
	sample.Bench(b, stages.NewEncoder(stages.BlockSize(256<<10), stages.Concurrency(4)))
}

func BenchmarkDecoderSideBySide(b *testing.B) {
	sample.Bench(b, stages.NewEncoder(stages.BlockSize(256<<10)), stages.NewDecoder(stages.Concurrency(4)))
}

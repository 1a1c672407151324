package mtf_test

import (
	"testing"

	"github.com/transcodec/transcodec/dpqlz/bwt"
	"github.com/transcodec/transcodec/dpqlz/mtf"
	"github.com/transcodec/transcodec/internal/test/sample"
)

func BenchmarkEncoder(b *testing.B) {
	sample.Bench(b, bwt.NewEncoder(), mtf.NewEncoder())
}

func BenchmarkDecoder(b *testing.B) {
	sample.Bench(b, bwt.NewEncoder(), mtf.NewEncoder(), mtf.NewDecoder())
}

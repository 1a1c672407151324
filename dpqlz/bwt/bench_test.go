package bwt_test

import (
	"testing"

	"github.com/transcodec/transcodec/dpqlz/bwt"
	"github.com/transcodec/transcodec/internal/test/sample"
)

func BenchmarkEncoder(b *testing.B) {
	sample.Bench(b, bwt.NewEncoder())
}

func BenchmarkEncoderDC3(b *testing.B) {
	sample.Bench(b, bwt.NewEncoder(bwt.DC3()))
}

func BenchmarkDecoder(b *testing.B) {
	sample.Bench(b, bwt.NewEncoder(), bwt.NewDecoder())
}

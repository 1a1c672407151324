package base85_test

import (
	"testing"

	"github.com/transcodec/transcodec/dpqlz/base85"
	"github.com/transcodec/transcodec/internal/test/sample"
)

func BenchmarkEncoder(b *testing.B) {
	sample.Bench(b, base85.NewEncoder())
}

func BenchmarkDecoder(b *testing.B) {
	sample.Bench(b, base85.NewEncoder(), base85.NewDecoder())
}

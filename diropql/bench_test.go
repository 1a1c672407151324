package diropql_test

import (
	"bytes"
	"maps"
	"slices"
	"testing"

	"github.com/transcodec/transcodec/diropql"
	"github.com/transcodec/transcodec/internal/test/reference"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

func letters(b *testing.B) []byte {
	return bytes.Repeat(testkit.Read(b, "testdata/golden/letter.txt"), 300)
}

func BenchmarkEncoder(b *testing.B) {
	text, program := letters(b), []byte{}
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		program, _ = diropql.AppendEncode(program[:0], text)
	}
}

func BenchmarkInterpreter(b *testing.B) {
	programs := shapes(b, 50)
	programs["mandelbrot"], programs["hanoi"] = reference.Mandelbrot(4, 12), reference.Hanoi(14)
	programs["text"], _ = diropql.AppendEncode(nil, letters(b))
	for _, name := range slices.Sorted(maps.Keys(programs)) {
		for _, mode := range modes {
			b.Run(name+"/"+mode.String(), func(b *testing.B) {
				var output []byte
				for b.Loop() {
					var err error
					if output, err = diropql.AppendDecode(output[:0], programs[name], diropql.OnOverflow(mode)); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

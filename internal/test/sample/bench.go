package sample

import (
	"testing"

	"golang.org/x/text/transform"
)

// Bench times the last of stages on what the others make of 1 MiB of each shape.
// The rate counts the bytes of the shape.
func Bench(b *testing.B, stages ...transform.Transformer) {
	for _, shape := range Shapes(1 << 20) {
		b.Run(shape.Name, func(b *testing.B) {
			apply := func(stage transform.Transformer, dst, src []byte) []byte {
				dst, _, err := transform.Append(stage, dst, src)
				if err != nil {
					b.Fatal(err)
				}
				return dst
			}
			input, last := shape.Data, len(stages)-1
			for _, stage := range stages[:last] {
				input = apply(stage, nil, input)
			}
			output := apply(stages[last], nil, input)
			b.SetBytes(int64(len(shape.Data)))
			for b.Loop() {
				apply(stages[last], output[:0], input)
			}
		})
	}
}

package entropy

import (
	"math"
	"testing"
)

func TestLog2(t *testing.T) {
	for n := uint64(1); n <= math.MaxUint32; n += n/700 + 1 {
		if low := math.Log2(float64(n)) - float64(Table().Log2(uint32(n)))/Bit; low < -1e-9 || low > 0.0015 {
			t.Fatalf("the logarithm of %d is too low by %g", n, low)
		}
	}
}

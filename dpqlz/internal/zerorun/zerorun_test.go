package zerorun

import (
	"math"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestDigits(t *testing.T) {
	for zeros, want := range [][]byte{nil, {0}, {1}, {0, 0}, {1, 0}, {0, 1}, {1, 1}, {0, 0, 0}} {
		if diff := cmp.Diff(want, Append(nil, uint64(zeros))); diff != "" {
			t.Errorf("%d zeros (-want +got):\n%s", zeros, diff)
		}
	}
}

func TestCounterStopsAtItsLimit(t *testing.T) {
	count := func(digits []byte, limit uint64) (zeros uint64, ok bool) {
		var c Counter
		for _, digit := range digits {
			if !c.Add(digit, limit) {
				return 0, false
			}
		}
		return c.Take(), c == Counter{}
	}
	for _, zeros := range []uint64{1, 2, 3, 1000, 1<<32 - 1, 1 << 32, math.MaxInt64, math.MaxUint64} {
		digits := Append(nil, zeros)
		if got, ok := count(digits, zeros); got != zeros || !ok {
			t.Errorf("%d zeros come back as %d, %t", zeros, got, ok)
		}
		if _, ok := count(digits, zeros-1); ok {
			t.Errorf("%d zeros pass a lower limit", zeros)
		}
	}
	if got, ok := count(make([]byte, 65), math.MaxUint64); ok {
		t.Errorf("65 digits wrap around to %d", got)
	}
}

func TestRead(t *testing.T) {
	for _, want := range []uint64{0, 1, 2, 5, 126, 127, 254, 255, 256, 1 << 40, maxRead} {
		for _, after := range []string{"", "\x02", "\x09\x01\x01\x01\x01\x01\x01\x01\x01"} {
			digits := Append(nil, want)
			if zeros, n := Read(append(digits, after...)); zeros != want || n != len(digits) {
				t.Errorf("%d zeros before %q come back as %d in %d digits", want, after, zeros, n)
			}
		}
	}
	if zeros, _ := Read(make([]byte, 70)); zeros != maxRead {
		t.Errorf("70 digits wrap around to %d", zeros)
	}
}

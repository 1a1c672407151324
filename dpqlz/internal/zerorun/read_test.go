package zerorun

import "testing"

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

// Package zerorun writes and reads the lengths of runs of zeros.
//
// A run of n zeros is written as the binary digits of n+1, lowest first and
// without the leading one. So the digit d at place k stands for (d+1)<<k zeros.
// Package rle has an example.
package zerorun

// Bias is added to every other value, to leave 0 and 1 for the digits.
const Bias = 2

// Escape is the symbol that Bias leaves unused, since zeros are written as runs.
// Package rle puts it before the values that no longer fit in a byte.
const Escape = 0 + Bias

// Append appends the digits for a run of so many zeros.
func Append(dst []byte, zeros uint64) []byte {
	for ; zeros > 0; zeros = (zeros - 1) / 2 {
		dst = append(dst, byte(zeros-1)&1)
	}
	return dst
}

// A Counter adds up the digits of a run. The zero value has seen none.
type Counter struct {
	zeros  uint64
	digits uint8
}

// Add takes the next digit, unless that would make the run longer than limit.
func (c *Counter) Add(digit byte, limit uint64) bool {
	worth := uint64(digit) + 1
	if c.zeros > limit || worth > (limit-c.zeros)>>c.digits {
		return false
	}
	c.zeros += worth << c.digits
	c.digits++
	return true
}

// Digits returns how many digits the run has so far.
func (c *Counter) Digits() int { return int(c.digits) }

// Take returns the length of the run, and starts another.
func (c *Counter) Take() uint64 {
	zeros := c.zeros
	*c = Counter{}
	return zeros
}

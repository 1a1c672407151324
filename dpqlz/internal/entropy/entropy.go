// Package entropy estimates what symbols cost to code. It works in whole numbers,
// so that an encoder's choices, and with them its bytes, are the same on every
// processor.
package entropy

import (
	"math/bits"
	"sync"
)

// Bit is one bit, in the unit of the results.
const Bit = 1 << fractionBits

const (
	fractionBits = 16
	mantissaBits = 10
)

// Logs is a table of binary logarithms, for values from 1 up to 2.
type Logs [1 << mantissaBits]uint16

// Table returns the one table. Squaring a value doubles its logarithm, so each
// squaring tells one more binary digit: whether the square has reached 2.
var Table = sync.OnceValue(func() *Logs {
	const one = 1 << 30
	logs := new(Logs)
	for i := range logs {
		value := one + uint64(i)*(one>>mantissaBits)
		for range fractionBits {
			value = value * value / one
			digit := value / (2 * one)
			logs[i], value = 2*logs[i]+uint16(digit), value>>digit
		}
	}
	return logs
})

// Log2 returns the binary logarithm of n, too low by at most 0.0015 Bit. That of
// 0 is meaningless.
func (l *Logs) Log2(n uint32) int32 {
	whole := bits.Len32(n|1) - 1
	return int32(whole*Bit) + int32(l[uint64(n)<<mantissaBits>>(whole&31)%uint64(len(l))])
}

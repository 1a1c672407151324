//go:build (amd64 || arm64) && !purego

package kernel

import (
	"sync"

	"github.com/transcodec/transcodec/scsu/internal/wire"
)

const (
	// decodeBlock is the most that a kernel loads in one step. Shorter input is left
	// to Go, where it costs less than setting a kernel up.
	decodeBlock         = 32
	shortestVectorInput = decodeBlock
)

// The assembler sees only what this package declares.
type decodeState wire.Reader

//nolint:unused // read by the assembly
const (
	tagSQ0, tagSC0, tagSD0, tagSDX, tagSQU, tagSCU = wire.SQ0, wire.SC0, wire.SD0, wire.SDX, wire.SQU, wire.SCU
	tagUC0, tagUD0, tagUDX, tagUQU                 = wire.UC0, wire.UD0, wire.UDX, wire.UQU
	tagReserved, tagUReserved                      = wire.Reserved, wire.UReserved

	windowCount, windowSize, unicodeMode = wire.WindowCount, wire.WindowSize, wire.UnicodeMode
	firstSupplementary                   = wire.FirstSupplementary
	extendedStartBits, extendedStartMask = wire.ExtendedStartBits, wire.ExtendedStartMask
	firstSurrogate, firstLowSurrogate    = wire.FirstHighSurrogate, wire.FirstLowSurrogate
	surrogateBits                        = wire.SurrogateBits
)

// A shuffle lists the bytes of a vector to bring to its front. It stands in for the
// instruction that only AVX-512 has, to squeeze the gaps out of a vector.
type shuffle [16]byte

// A shuffleTable has a shuffle for each index, and how many bytes that keeps.
type shuffleTable struct {
	shuffles [256]shuffle
	sizes    [256]byte
}

// decodeTables are what the vector kernels look up.
type decodeTables struct {
	// Eight lanes of two bytes. A set bit of the index keeps its lane, or in
	// oneOrTwo keeps the lane's second byte as well as its first.
	noneOrTwo, oneOrTwo shuffleTable
	// Four lanes of four bytes, whose first three are wanted. The index has two
	// bits for each lane: how many of the three to skip.
	upToThree shuffleTable
	// Four lanes of four bytes. A set bit keeps its whole lane, and a clear one only
	// the lane's first byte, or first two. The index's high four bits do not count.
	oneOrFour, twoOrFour shuffleTable

	// passing is all ones at the bytes below 0x10 that single-byte mode passes. The
	// second leaves the line feed out.
	passing [2][16]byte
	// The low and the high bytes of the static windows' starts, behind room for
	// those of the dynamic ones.
	staticLow, staticHigh [2 * wire.WindowCount]byte
	staticStarts          [wire.WindowCount]rune
	startOfIndex          [256]rune
	initialStarts         [wire.WindowCount]rune
	utf8Rows              *[len(utf8Rows)]utf8Row
}

var (
	decodeTablesOnce sync.Once
	theDecodeTables  decodeTables
)

func loadDecodeTables() *decodeTables {
	decodeTablesOnce.Do(theDecodeTables.build)
	return &theDecodeTables
}

func (t *decodeTables) build() {
	for index := range 256 {
		bit := func(lane int) int { return index >> lane & 1 }
		t.noneOrTwo.fill(index, 2, func(lane int) (from, to int) { return 0, 2 * bit(lane) })
		t.oneOrTwo.fill(index, 2, func(lane int) (from, to int) { return 0, 1 + bit(lane) })
		t.upToThree.fill(index, 4, func(lane int) (from, to int) { return index >> (2 * lane) & 3, 3 })
		t.oneOrFour.fill(index, 4, func(lane int) (from, to int) { return 0, 1 + 3*bit(lane) })
		t.twoOrFour.fill(index, 4, func(lane int) (from, to int) { return 0, 2 + 2*bit(lane) })
		t.startOfIndex[index] = wire.StartOfIndex(byte(index))
	}
	for b := range t.passing[0] {
		if wire.Passes(rune(b)) {
			t.passing[0][b], t.passing[1][b] = 0xFF, 0xFF
		}
	}
	t.passing[1]['\n'] = 0
	for n := range byte(wire.WindowCount) {
		start := wire.InitialReader.Quoted(n, 0)
		t.staticStarts[n], t.staticLow[wire.WindowCount+n], t.staticHigh[wire.WindowCount+n] = start, byte(start), byte(start>>8)
	}
	t.initialStarts, t.utf8Rows = wire.InitialReader.Starts, &utf8Rows
}

// fill makes the shuffle at index keep, of each lane, the bytes that kept names.
func (t *shuffleTable) fill(index, laneLen int, kept func(lane int) (from, to int)) {
	for lane := range len(shuffle{}) / laneLen {
		for b, to := kept(lane); b < to; b++ {
			t.shuffles[index][t.sizes[index]] = byte(lane*laneLen + b)
			t.sizes[index]++
		}
	}
}

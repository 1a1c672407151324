package wire

import (
	"encoding/binary"

	"github.com/transcodec/transcodec/internal/swar"
)

// Holders tell which windows hold a character, from tables that are small
// enough to set up for each string. A window starts at a multiple of 16 and
// never crosses one of 0x1000, so three parts of the code can be tested apart.
type Holders struct {
	bySixteen [0x1000 / 16]uint8
	byPage    [16]uint8
	byPlane   [32]uint8
}

var InitialHolders = Holders{
	bySixteen: [...]uint8{
		0x04: 0x20, 0x20, 0x20, 0x20, 0x21, 0x21, 0x61, 0x61, 0x43, 0x43, 0x43, 0x43, 0x42, 0x42, 0x02, 0x02,
		0x40: 0x04, 0x04, 0x04, 0x04, 0x04, 0x04, 0x04, 0x04,
		0x60: 0x08, 0x08, 0x08, 0x08, 0x08, 0x08, 0x08, 0x08,
		0x90: 0x10, 0x10, 0x10, 0x10, 0x10, 0x10, 0x10, 0x10,
		0xF0: 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80,
		0xFF: 0,
	},
	byPage:  [...]uint8{0x0: 0x1F, 0x3: 0x60, 0xF: 0x80},
	byPlane: [32]uint8{0xFF},
}

// Toggle enters window n at start, or takes it out again.
func (h *Holders) Toggle(n Mode, start rune) {
	row := h.bySixteen[uint8(start>>4):]
	binary.LittleEndian.PutUint64(row, binary.LittleEndian.Uint64(row)^swar.Ones<<n)
	h.byPage[start>>12&15] ^= 1 << n
	h.byPlane[start>>16&31] ^= 1 << n
}

// Of returns the windows that hold r: none for noRune, whose plane is no plane.
func (h *Holders) Of(r rune) ModeSet {
	return ModeSet(h.bySixteen[uint8(r>>4)] & h.byPage[r>>12&15] & h.byPlane[r>>16&31])
}

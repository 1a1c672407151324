//go:build (amd64 || arm64) && !purego

package utf16le

// A shuffleTable holds, for each index, the places of the bytes to keep among 16.
type shuffleTable [256][16]byte

// newShuffleTable divides the 16 bytes into lanes, and the index into as many fields. A
// field's value chooses the list in keep that names the bytes of its lane.
func newShuffleTable(lanes int, keep ...[]byte) (shuffles shuffleTable) {
	for index := range shuffles {
		kept := shuffles[index][:0]
		for lane := range lanes {
			for _, place := range keep[index>>(8/lanes*lane)&(len(keep)-1)] {
				kept = append(kept, byte(16/lanes*lane)+place)
			}
		}
	}
	return shuffles
}

var (
	// keepUnits joins those of eight units whose bits are set in the index.
	keepUnits = newShuffleTable(8, nil, []byte{0, 1})

	// packTwoBytes joins eight characters. A bit is set for each that has a second byte.
	packTwoBytes = newShuffleTable(8, []byte{0}, []byte{0, 1})

	// packThreeBytes joins four characters. Each has two bits in the index: the lower is
	// set if it has a second byte, and the higher if it has a third. Its lane holds the
	// byte for ASCII, the last byte, the lead of three bytes and the last byte but one.
	packThreeBytes = newShuffleTable(4, []byte{0}, []byte{3, 1}, nil, []byte{2, 3, 1})
)

var _ = [...]*shuffleTable{&keepUnits, &packTwoBytes, &packThreeBytes} // only assembly reads them, which linters do not see

//go:build (amd64 || arm64) && !purego

package utf16le

// keepUnits holds the shuffles that join those of eight units whose bits are set
// in the index.
//
//nolint:unused // by the assembly
var keepUnits = func() (shuffles [256][16]byte) {
	for index := range shuffles {
		kept := shuffles[index][:0]
		for lane := range byte(8) {
			if index>>lane&1 != 0 {
				kept = append(kept, UnitSize*lane, UnitSize*lane+1)
			}
		}
	}
	return shuffles
}()

//go:build (!amd64 && !arm64) || purego

package utf16le

func (Order) toUTF8Vectors(_, _ []byte) (nDst, nSrc int)   { return 0, 0 }
func (Order) fromUTF8Vectors(_, _ []byte) (nDst, nSrc int) { return 0, 0 }

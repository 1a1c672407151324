//go:build (!amd64 && !arm64) || purego

package utf16le

func convertVectors(_, _ []byte) (nDst, nSrc int, ok bool) { return 0, 0, false }

//go:build (!amd64 && !arm64) || purego

package utf8strict

func widenVector(_, _ []byte) (nDst, nSrc int)  { return 0, 0 }
func narrowVector(_, _ []byte) (nDst, nSrc int) { return 0, 0 }
func validVector(_, _ []byte) int               { return 0 }

func isShortAndValid(text []byte) bool { return isShortAndValidPortable(text) }

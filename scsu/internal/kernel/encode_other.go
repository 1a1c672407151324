//go:build !amd64 || purego

package kernel

func narrowWindow(_, _ []byte, _ rune) (n int, ok bool) { return 0, false }

func narrowExtended(_, _ []byte, _ uint32) (nDst, nSrc int) { return 0, 0 }

func narrowUnicode(_, _ []byte) (n int, ok bool) { return 0, false }

func narrowWindowUTF8(_, _ []byte, _ rune) (nDst, nSrc int) { return 0, 0 }

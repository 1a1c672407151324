//go:build !amd64 || purego

package scsu

func expandBytes(dst, src []byte, w *window) (nDst, nSrc int) { return expandWords(dst, src, w) }

func expandUnits(_, _ []byte) (nDst, nSrc int) { return 0, 0 }

func narrowWindow(_, _ []byte, _ *window) (nDst, nSrc int) { return 0, 0 }

func narrowWide(_, _ []byte) (nDst, nSrc int) { return 0, 0 }

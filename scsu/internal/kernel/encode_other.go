//go:build (!amd64 && !arm64) || purego

package kernel

import "github.com/transcodec/transcodec/internal/simd"

func narrowWindow(_, _ *byte, _ int, _ rune, _ simd.Level) (taken int) { return 0 }

func narrowUnicode(_, _ *byte, _ int, _ simd.Level) (taken int) { return 0 }

func narrowExtended(_, _ []byte, _ uint32) (nDst, nSrc int) { return 0, 0 }

func narrowWindowUTF8(_, _ []byte, _ *utf8Window) (nDst, nSrc int) { return 0, 0 }

func skipToLineFeed([]byte) int { return 0 }

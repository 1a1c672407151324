//go:build !amd64 || purego

package kernel

import "github.com/transcodec/transcodec/scsu/internal/wire"

func ExpandBytes(dst, src []byte, w *wire.Window) (nDst, nSrc int) { return expandWords(dst, src, w) }

func ExpandUnits(_, _ []byte) (nDst, nSrc int) { return 0, 0 }

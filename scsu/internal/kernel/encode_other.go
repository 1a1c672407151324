//go:build !amd64 || purego

package kernel

import "github.com/transcodec/transcodec/scsu/internal/wire"

func narrowWindow(_, _ []byte, _ *wire.Window) (nDst, nSrc int) { return 0, 0 }

func narrowWide(_, _ []byte) (nDst, nSrc int) { return 0, 0 }

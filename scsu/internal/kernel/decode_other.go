//go:build (!amd64 && !arm64) || purego

package kernel

import (
	"math"

	"github.com/transcodec/transcodec/scsu/internal/wire"
)

const shortestVectorInput = math.MaxInt

func decodeVectors(_, _ []byte, _ *wire.Reader, _ rune, _ bool) (nDst, nSrc int) { return 0, 0 }

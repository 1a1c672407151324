//go:build !purego

package kernel

import (
	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

func decodeVectors(dst, src []byte, s *wire.Reader, reset rune, utf16 bool) (nDst, nSrc int) {
	switch {
	case simd.Active() != simd.NEON:
		return 0, 0
	case utf16:
		return decodeUTF16NEON(dst, src, (*decodeState)(s), loadDecodeTables(), reset)
	}
	return decodeUTF8NEON(dst, src, (*decodeState)(s), loadDecodeTables(), reset)
}

//go:noescape
func decodeUTF8NEON(dst, src []byte, s *decodeState, tables *decodeTables, reset rune) (nDst, nSrc int)

//go:noescape
func decodeUTF16NEON(dst, src []byte, s *decodeState, tables *decodeTables, reset rune) (nDst, nSrc int)

//go:build !purego

package kernel

import (
	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

func decodeVectors(dst, src []byte, s *wire.Reader, reset rune, utf16 bool) (nDst, nSrc int) {
	switch level := simd.Active(); {
	case level < simd.AVX2:
		return 0, 0
	case utf16 && level >= simd.AVX512:
		return decodeUTF16AVX512(dst, src, (*decodeState)(s), loadDecodeTables(), reset)
	case utf16:
		return decodeUTF16AVX2(dst, src, (*decodeState)(s), loadDecodeTables(), reset)
	case level >= simd.AVX512:
		return decodeUTF8AVX512(dst, src, (*decodeState)(s), loadDecodeTables(), reset)
	}
	return decodeUTF8AVX2(dst, src, (*decodeState)(s), loadDecodeTables(), reset)
}

//go:noescape
func decodeUTF8AVX2(dst, src []byte, s *decodeState, tables *decodeTables, reset rune) (nDst, nSrc int)

//go:noescape
func decodeUTF8AVX512(dst, src []byte, s *decodeState, tables *decodeTables, reset rune) (nDst, nSrc int)

//go:noescape
func decodeUTF16AVX2(dst, src []byte, s *decodeState, tables *decodeTables, reset rune) (nDst, nSrc int)

//go:noescape
func decodeUTF16AVX512(dst, src []byte, s *decodeState, tables *decodeTables, reset rune) (nDst, nSrc int)

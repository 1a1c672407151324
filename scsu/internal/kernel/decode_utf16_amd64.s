//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "decode_amd64.h"

// The kernels that decode to UTF-16LE. decode_loop_amd64.h says what each macro does.

// Surrogates pass like other units, so only the tags stop Unicode mode.
WORDS(firstStop<>, const_tagUC0<<8)
WORDS(moreStops<>, ((const_tagUReserved-const_tagUC0)<<8)+0xFF)

#define STOP_AT_SURROGATE(label)

#define SETUP

#define PUT_UNIT \
	MOVW AX, (DI) \
	ADDQ $2, DI

#define PUT_ASCII PUT_BYTES

#define PUT_UNITS \
	VMOVDQU Y1, (DI) \
	ADDQ    CX, DI

#define ENCODE_SUPPLEMENTARY \
	LEAL -const_firstSupplementary(AX), BX                       \
	SHRL $const_surrogateBits, BX                                \
	ANDL $SURROGATE_MASK, AX                                     \
	SHLL $16, AX                                                 \
	ORL  BX, AX                                                  \
	ORL  $(const_firstLowSurrogate<<16|const_firstSurrogate), AX

// A window's characters differ only in their second units.
#define PLACE VPSLLD $16, Y1, Y1

#define PUT_SUPPLEMENTARY PUT_BY_EIGHTS(PLACE, decodeTables_twoOrFour, 2)

#define PUT_UNTAGGED \
	VEXTRACTI128 $1, Y1, X4                            \
	VEXTRACTI128 $1, Y2, X5                            \
	STORE_LANES(X1, decodeTables_noneOrTwo, DX, 8, AX) \
	STORE_LANES(X4, decodeTables_noneOrTwo, DX, 8, AX) \
	STORE_LANES(X2, decodeTables_noneOrTwo, DX, 8, AX) \
	STORE_LANES(X5, decodeTables_noneOrTwo, DX, 8, AX)

#define WINDOW Y14

#define PUT_BYTES \
	WIDEN_HALF(0, Y1)      \
	WIDEN_HALF(16, Y2)     \
	VMOVDQU Y1, (DI)       \
	VMOVDQU Y2, 32(DI)     \
	LEAQ    (DI)(CX*2), DI

// func decodeUTF16AVX2(dst, src []byte, s *decodeState, tables *decodeTables, reset rune) (nDst, nSrc int)
TEXT ·decodeUTF16AVX2(SB), NOSPLIT, $88-88
#include "decode_loop_amd64.h"

#undef WINDOW
#define WINDOW Z14

#undef PUT_BYTES
#define PUT_BYTES \
	WIDEN_AVX512             \
	VMOVDQU16 Z1, (DI)       \
	LEAQ      (DI)(CX*2), DI

// func decodeUTF16AVX512(dst, src []byte, s *decodeState, tables *decodeTables, reset rune) (nDst, nSrc int)
TEXT ·decodeUTF16AVX512(SB), NOSPLIT, $88-88
#include "decode_loop_amd64.h"

//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "decode_arm64.h"

// The kernel that decodes to UTF-16LE. decode_loop_arm64.h says what each macro does.

// Surrogates pass like other units, so only the tags stop Unicode mode.
#define FIRST_STOP const_tagUC0
#define STOP_AT_SURROGATE(label)

#define SETUP \
	POINT_AT(decodeTables_noneOrTwo, R19, R20) \
	POINT_AT(decodeTables_twoOrFour, R21, R22)

#define SET_WINDOW \
	ADD  $const_windowSize, R11 \
	VDUP R11, V8.H8

// The bytes from 0x80 up widen to negative numbers that count back from the end of the
// window, in V8.
#define PUT_BYTES \
	WORD  $0x0f08a404 /* sxtl v4.8h, v0.8b */       \
	WORD  $0x4f08a405 /* sxtl2 v5.8h, v0.16b */     \
	WORD  $0x4e60a886 /* cmlt v6.8h, v4.8h, #0 */   \
	WORD  $0x4e60a8a7 /* cmlt v7.8h, v5.8h, #0 */   \
	WORD  $0x6e6894c4 /* mls v4.8h, v6.8h, v8.8h */ \
	WORD  $0x6e6894e5 /* mls v5.8h, v7.8h, v8.8h */ \
	FSTPQ (F4, F5), (R0)                            \
	ADD   R10<<1, R0

#define PUT_UNITS \
	VZIP1 V4.B16, V5.B16, V6.B16 \
	VZIP2 V4.B16, V5.B16, V7.B16 \
	FSTPQ (F6, F7), (R0)         \
	ADD   R10<<1, R0

#define PUT_UNTAGGED \
	GATHER_BITS(V3)              \
	MVN   R11, R11               \
	FIRST_LANES                  \
	VZIP1 V4.B16, V5.B16, V6.B16 \
	VZIP2 V4.B16, V5.B16, V7.B16 \
	STORE_LANES(V6, TWOS, 0)     \
	STORE_LANES(V7, TWOS, 8)

#define PUT_UNIT MOVH.P R11, 2(R0)

#define ENCODE_SUPPLEMENTARY \
	SUB   $const_firstSupplementary, R11, R12                      \
	UBFIZ $16, R11, $const_surrogateBits, R11                      \
	ORR   R12>>const_surrogateBits, R11                            \
	ORRW  $(const_firstLowSurrogate<<16|const_firstSurrogate), R11

// A window's characters differ only in their third bytes.
#define PUT_SUPPLEMENTARY \
	VMOV V0.B16, V4.B16          \
	VBIT V3.B16, V8.B16, V4.B16  \
	VAND V3.B16, V9.B16, V5.B16  \
	VEOR V23.B16, V0.B16, V6.B16 \
	VADD V10.B16, V6.B16, V6.B16 \
	VMOV V11.B16, V7.B16         \
	PUT_FOURS(2)

// func decodeUTF16NEON(dst, src []byte, s *decodeState, tables *decodeTables, reset rune) (nDst, nSrc int)
TEXT ·decodeUTF16NEON(SB), NOSPLIT, $64-88
#include "decode_loop_arm64.h"

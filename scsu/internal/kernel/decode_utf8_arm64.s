//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "decode_arm64.h"

// The kernel that decodes to UTF-8. decode_loop_arm64.h says what each macro does.

// Surrogates stop Unicode mode, and the tags follow right after them.
#define FIRST_STOP (const_firstSurrogate>>8)

#define STOP_AT_SURROGATE(label) \
	LSR $(const_surrogateBits+1), R11, R12                    \
	CMP $(const_firstSurrogate>>(const_surrogateBits+1)), R12 \
	BEQ label

#define SETUP \
	POINT_AT(decodeTables_oneOrTwo, R19, R20)  \
	POINT_AT(decodeTables_oneOrFour, R21, R22) \
	POINT_AT(decodeTables_upToThree, R24, R25) \
	VMOVI $0xE0, V12.B16                       \
	VMOVI $0xC0, V13.B16

#define THREES \
	WORD  $0x3cec7b02 /* ldr q2, [x24, x12, lsl #4] */ \
	MOVBU (R25)(R12), R12

// As putUnit does it.
#define PUT_UNIT \
	MOVD  decodeTables_utf8Rows(R6), R13 \
	LSR   $6, R11, R12                   \
	ADD   R12<<3, R13                    \
	LDPW  utf8Row_first(R13), (R12, R13) \
	AND   $(const_rowLen-1), R11         \
	MADDW R13, R12, R11, R11             \
	MOVW  R11, (R0)                      \
	ADD   R12>>24, R0

#define ENCODE_SUPPLEMENTARY \
	LSR  $18, R11, R12         \
	LSR  $12, R11, R13         \
	BFI  $8, R13, $6, R12      \
	LSR  $6, R11, R13          \
	BFI  $16, R13, $6, R12     \
	BFI  $24, R11, $6, R12     \
	ORRW $0x808080F0, R12, R11

// A place's low six bits go to a character's fourth byte, and the seventh to its third.
#define PUT_SUPPLEMENTARY \
	VMOV  V0.B16, V4.B16           \
	VBIT  V3.B16, V8.B16, V4.B16   \
	VMOV  V9.B16, V5.B16           \
	VEOR  V23.B16, V0.B16, V7.B16  \
	VMOV  V10.B16, V6.B16          \
	VUSRA $6, V7.B16, V6.B16       \
	VBIF  V24.B16, V23.B16, V7.B16 \
	PUT_FOURS(1)

// GATHER_PAIRS adds up each four weighted bytes of V1, to two bits of R11 for each.
#define GATHER_PAIRS \
	VADDP V1.B16, V1.B16, V1.B16 \
	VADDP V1.B8, V1.B8, V1.B8    \
	FMOVS F1, R11

// PUT_THREES writes the first R10 of 16 characters that are each spelled in three bytes,
// in V5, V6 and V7. Two bits of R11 for each say how many of them to skip.
#define PUT_THREES(mixed, written) \
	CBNZW R11, mixed                     \
	VST3  [V5.B16, V6.B16, V7.B16], (R0) \
	ADD   R10<<1, R10, R12               \
	ADD   R12, R0                        \
	B     written                        \
mixed:                                   \
	LSL   $1, R10, R13                   \
	MOVD  $-1, R12                       \
	LSL   R13, R12                       \
	ORR   R12, R11                       \
	VZIP1 V7.B16, V5.B16, V0.B16         \
	VZIP2 V7.B16, V5.B16, V1.B16         \
	VZIP1 V6.B16, V6.B16, V4.B16         \
	VZIP2 V6.B16, V6.B16, V5.B16         \
	VZIP1 V4.B16, V0.B16, V6.B16         \
	VZIP2 V4.B16, V0.B16, V7.B16         \
	STORE_LANES(V6, THREES, 0)           \
	STORE_LANES(V7, THREES, 8)           \
	VZIP1 V5.B16, V1.B16, V6.B16         \
	VZIP2 V5.B16, V1.B16, V7.B16         \
	STORE_LANES(V6, THREES, 16)          \
	STORE_LANES(V7, THREES, 24)          \
written:

// SPELL_UNITS spells the units in V4 and V5 for PUT_THREES, and weights in V1 what to skip:
// one byte for those below U+0800, which V0 marks, and one more for ASCII, which V2 marks.
#define SPELL_UNITS \
	VUSHR $6, V5.B16, V6.B16                             \
	VSLI  $2, V4.B16, V6.B16                             \
	VBIF  V24.B16, V23.B16, V6.B16                       \
	WORD  $0x6e243780 /* cmhi v0.16b, v28.16b, v4.16b */ \
	VAND  V13.B16, V0.B16, V2.B16                        \
	VORR  V2.B16, V6.B16, V6.B16                         \
	VAND  V23.B16, V5.B16, V2.B16                        \
	VORR  V4.B16, V2.B16, V2.B16                         \
	VCMEQ V22.B16, V2.B16, V2.B16                        \
	VMOV  V5.B16, V7.B16                                 \
	VBIF  V24.B16, V23.B16, V7.B16                       \
	VBIT  V2.B16, V5.B16, V7.B16                         \
	VMOV  V12.B16, V5.B16                                \
	VSRI  $4, V4.B16, V5.B16                             \
	VAND  V31.B16, V0.B16, V0.B16                        \
	VAND  V31.B16, V2.B16, V2.B16                        \
	VADD  V0.B16, V2.B16, V1.B16

#define PUT_UNITS \
	SPELL_UNITS                          \
	GATHER_PAIRS                         \
	PUT_THREES(mixedUnits, unitsWritten)

#define PUT_UNTAGGED \
	SPELL_UNITS                                \
	VAND V31.B16, V3.B16, V3.B16               \
	VORR V3.B16, V1.B16, V1.B16                \
	VADD V3.B16, V3.B16, V3.B16                \
	VORR V3.B16, V1.B16, V1.B16                \
	GATHER_PAIRS                               \
	PUT_THREES(mixedUntagged, untaggedWritten)

// A window lies in up to three rows of 64. R23 is the length of its characters, V8 turns
// a byte into its place counted from the first row, V9 is that row's last byte but one,
// and V10 its first.
#define SET_WINDOW \
	MOVD  decodeTables_utf8Rows(R6), R13 \
	LSR   $6, R11, R12                   \
	ADD   R12<<3, R13                    \
	MOVWU utf8Row_first(R13), R12        \
	LSR   $24, R12, R23                  \
	AND   $(const_rowLen-1), R11         \
	SUB   $const_windowSize, R11         \
	VDUP  R11, V8.B16                    \
	VDUP  R12, V10.B16                   \
	LSR   $8, R12, R13                   \
	CMP   $2, R23                        \
	CSEL  EQ, R12, R13, R12              \
	VDUP  R12, V9.B16

// SPELL_TAILS puts the last two bytes of the window's characters in V6 and V7.
#define SPELL_TAILS \
	VADD  V8.B16, V0.B16, V7.B16   \
	VUSHR $6, V7.B16, V6.B16       \
	VADD  V9.B16, V6.B16, V6.B16   \
	VBIF  V24.B16, V23.B16, V7.B16

// The table of two bytes counts the lanes from R10 on as ASCII, so they are taken back.
#define PUT_BYTES \
	VCMTST V23.B16, V0.B16, V3.B16        \
	TBNZ   $0, R23, threeBytes            \
	GATHER_BITS(V3)                       \
	FIRST_LANES                           \
	CBZ    R11, ascii                     \
	SPELL_TAILS                           \
	VBIF   V3.B16, V0.B16, V6.B16         \
	VZIP1  V7.B16, V6.B16, V4.B16         \
	VZIP2  V7.B16, V6.B16, V5.B16         \
	STORE_LANES(V4, TWOS, 0)              \
	STORE_LANES(V5, TWOS, 8)              \
	SUB    $16, R0                        \
	B      advance                        \
threeBytes:                               \
	VAND   V31.B16, V3.B16, V1.B16        \
	GATHER_PAIRS                          \
	CBZW   R11, ascii                     \
	MVNW   R11<<1, R11                    \
	ANDW   $0xAAAAAAAA, R11               \
	SPELL_TAILS                           \
	VBIF   V3.B16, V0.B16, V7.B16         \
	VMOV   V10.B16, V5.B16                \
	PUT_THREES(mixedBytes, threesWritten) \
	B      written                        \
ascii:                                    \
	FMOVQ  F0, (R0)                       \
advance:                                  \
	ADD    R10, R0                        \
written:

// func decodeUTF8NEON(dst, src []byte, s *decodeState, tables *decodeTables, reset rune) (nDst, nSrc int)
TEXT ·decodeUTF8NEON(SB), NOSPLIT, $64-88
#include "decode_loop_arm64.h"

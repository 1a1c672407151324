//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// NEON has no instruction that gathers a bit from each byte. Shifting each pair of
// bytes right by four and narrowing it gathers four bits from each instead.

// The controls that pass, NUL aside, as a table for VTBL.
DATA narrowPassing<>+0(SB)/8, $0
DATA narrowPassing<>+8(SB)/8, $0x0000FF0000FFFF00
GLOBL narrowPassing<>(SB), RODATA|NOPTR, $16

// BYTE_CONSTANTS prepares REFUSED, and fills V29 with 0x80 and V28 with zero.
#define BYTE_CONSTANTS \
	MOVD  $narrowPassing<>(SB), R5 \
	VLD1  (R5), [V31.B16]          \
	VMOVI $0x20, V30.B16           \
	VMOVI $0x80, V29.B16           \
	VMOVI $0, V28.B16

// REFUSED marks in V4 the bytes of V0 that are tags or zeros. It clobbers V5.
#define REFUSED \
	WORD $0x6e2037c4 /* cmhi v4.16b, v30.16b, v0.16b */ \
	VTBL V0.B16, [V31.B16], V5.B16 \
	VEOR V5.B16, V4.B16, V4.B16

// NIBBLES gathers the marks of V4 in R5.
#define NIBBLES \
	WORD $0x0f0c8484 /* shrn v4.8b, v4.8h, #4 */ \
	FMOVD F4, R5

// BEFORE_FIRST counts the nibbles of R5 that come before its first mark.
#define BEFORE_FIRST \
	RBIT R5, R5 \
	CLZ  R5, R5 \
	LSR  $2, R5

// WINDOW_BYTES leaves in V2 the bytes for the units in V2 and V3, less the start of
// the window, and zero for those that it does not hold. Narrowing saturates, so just
// the places in the window come out below 0x80.
#define WINDOW_BYTES \
	WORD $0x2e214842 /* uqxtn v2.8b, v2.8h */ \
	WORD $0x6e214862 /* uqxtn2 v2.16b, v3.8h */ \
	VEOR V29.B16, V2.B16, V2.B16 \
	WORD $0x4e3c6c42 /* smin v2.16b, v2.16b, v28.16b */

// JOIN_ASCII joins the ASCII among the units in V0 and V1 with V2's bytes, in V0.
#define JOIN_ASCII \
	WORD $0x2e214800 /* uqxtn v0.8b, v0.8h */ \
	WORD $0x6e214820 /* uqxtn2 v0.16b, v1.8h */ \
	WORD $0x4e3c6400 /* smax v0.16b, v0.16b, v28.16b */ \
	VORR V2.B16, V0.B16, V0.B16

// START loads the arguments of the kernels that count units. R2 is the count, and R3
// the start of the last block.
#define START \
	MOVD dst+0(FP), R0    \
	MOVD src+8(FP), R1    \
	MOVD units+16(FP), R3 \
	SUB  $16, R3          \
	MOVD ZR, R2

// ENTER prepares the kernels that take slices. They keep the next output at R0 and
// the next input at R1, and the last places that leave a block of each at R2 and R3.
#define ENTER(read) \
	MOVD dst_base+0(FP), R0      \
	MOVD dst_len+8(FP), R2       \
	ADD  R0, R2                  \
	SUB  $16, R2                 \
	MOVD src_base+24(FP), R1     \
	MOVD src_len+32(FP), R3      \
	ADD  R1, R3                  \
	SUB  $read, R3               \
	MOVD $·keepBytes(SB), R4     \
	MOVD $0x8040201008040201, R5 \
	VDUP R5, V16.D2              \
	BYTE_CONSTANTS

#define NEED_BLOCK \
	CMP R2, R0 \
	BHI done   \
	CMP R3, R1 \
	BHI done

#define LEAVE \
	MOVD dst_base+0(FP), R2  \
	SUB  R2, R0              \
	MOVD R0, nDst+56(FP)     \
	MOVD src_base+24(FP), R3 \
	SUB  R3, R1              \
	MOVD R1, nSrc+64(FP)

// KEEP writes the bytes of V0 that V6 marks, or goes to done if V4 marks any. V16 has
// a bit for each byte of a half, and three pairwise sums join those and V4's marks.
#define KEEP \
	VAND  V16.B16, V6.B16, V6.B16 \
	VADDP V4.B16, V6.B16, V6.B16  \
	VADDP V6.B16, V6.B16, V6.B16  \
	VADDP V6.B16, V6.B16, V6.B16  \
	FMOVS F6, R5                  \
	VCNT  V6.B8, V6.B8            \
	FMOVS F6, R6                  \
	TST   $0xFFFF0000, R5         \
	BNE   done                    \
	AND   $0xFF, R5, R7           \
	LSR   $8, R5                  \
	FMOVD (R4)(R7<<3), F6         \
	FMOVD (R4)(R5<<3), F7         \
	VDUP  V0.D[1], V1.D2          \
	VTBL  V6.B8, [V0.B16], V0.B8  \
	VTBL  V7.B8, [V1.B16], V1.B8  \
	FMOVD F0, (R0)                \
	ADD   R6.UXTB, R0             \
	FMOVD F1, (R0)                \
	ADD   R6>>8, R0

// func narrowWindow(dst, src *byte, units int, start rune, level simd.Level) (taken int)
TEXT ·narrowWindow(SB), NOSPLIT, $0-40
	START
	BYTE_CONSTANTS
	MOVWU start+24(FP), R5
	VDUP  R5, V27.H8

block:
	ADD   R2<<1, R1, R6
	FLDPQ (R6), (F0, F1)
	VSUB  V27.H8, V0.H8, V2.H8
	VSUB  V27.H8, V1.H8, V3.H8
	WINDOW_BYTES
	JOIN_ASCII
	WORD $0x3ca26800 // str q0, [x0, x2]
	REFUSED
	NIBBLES
	CBNZ  R5, stop
	CMP   R3, R2
	BEQ   stop
	ADD   $16, R2
	CMP   R3, R2
	CSEL  GT, R3, R2, R2 // the last block overlaps the one before
	B     block

stop:
	BEFORE_FIRST
	ADD  R5, R2
	MOVD R2, taken+32(FP)
	RET

// Units are judged by their high bytes, but for the high surrogates of ideographs. A low
// surrogate is taken: had it been half of a pair to refuse, the high one would have
// ended the run. A block's last two units only tell what follows the others.
//
// func narrowUnicode(dst, src *byte, units int, level simd.Level) (taken int)
TEXT ·narrowUnicode(SB), NOSPLIT, $0-40
	START
	VMOVI $0x34, V31.B16        // wide
	VMOVI $(0xD8-0x34), V30.B16
	VMOVI $0xD8, V29.B16        // surrogates, and the units that look like tags
	VMOVI $(0xF3-0xD8), V28.B16
	VMOVI $0xDC, V27.B16        // low surrogates
	VMOVI $4, V26.B16
	VMOVI $0x40, V25.B16        // D840 to D8BF start the ideographs of planes 2 and 3

block:
	ADD    R2<<1, R1, R6
	ADD    R2<<1, R0, R7
	FLDPQ  (R6), (F0, F1)
	VREV16 V0.B16, V2.B16
	VREV16 V1.B16, V3.B16
	FSTPQ  (F2, F3), (R7)
	VUZP2  V1.B16, V0.B16, V2.B16 // high bytes
	VSUB   V31.B16, V2.B16, V4.B16
	WORD $0x6e2437c4 // cmhi v4.16b, v30.16b, v4.16b
	VSUB   V29.B16, V2.B16, V3.B16
	WORD $0x6e233785 // cmhi v5.16b, v28.16b, v3.16b
	WORD $0x0f0c84a5 // shrn v5.8b, v5.8h, #4
	FMOVD  F5, R8
	MOVD   ZR, R9
	CBNZ   R8, surrogates

judge:
	NIBBLES
	ORR  R5>>4, R5, R6
	ORR  R5>>8, R6, R6
	BIC  R8, R6, R6    // near a wide character, and no surrogate or tag
	ORR  R9, R6, R6
	MVN  R6, R5
	CMP  R3, R2
	BEQ  stop
	TST  $(1<<(4*14)-1), R5
	BNE  stop
	ADD  $14, R2
	CMP  R3, R2
	CSEL GT, R3, R2, R2 // the last block overlaps the one before
	B    block

	// Mark in R9 those that are taken all the same.
surrogates:
	VUZP1 V1.B16, V0.B16, V0.B16
	VSUB  V25.B16, V0.B16, V0.B16
	WORD $0x6e208800 // cmge v0.16b, v0.16b, #0
	VCMEQ V29.B16, V2.B16, V1.B16
	VAND  V1.B16, V0.B16, V0.B16
	VORR  V0.B16, V4.B16, V4.B16
	VSUB  V27.B16, V2.B16, V1.B16
	WORD $0x6e213741 // cmhi v1.16b, v26.16b, v1.16b
	VORR  V1.B16, V0.B16, V0.B16
	WORD $0x0f0c8400 // shrn v0.8b, v0.8h, #4
	FMOVD F0, R9
	B     judge

stop:
	BEFORE_FIRST
	ADD  R5, R2
	MOVD R2, taken+32(FP)
	RET

// A pair of the window is found at its high surrogate, which is replaced by the byte
// that encodes it. A low surrogate must follow just those, and is dropped.
//
// func narrowExtended(dst, src []byte, first uint32) (nDst, nSrc int)
TEXT ·narrowExtended(SB), NOSPLIT, $0-72
	ENTER(34)
	MOVWU first+48(FP), R5
	VDUP  R5, V27.H8 // the high surrogate
	LSR   $16, R5
	VDUP  R5, V26.H8 // the first low one
	VMOVI $0, V17.B16

block:
	NEED_BLOCK
	FLDPQ (R1), (F0, F1)
	FMOVQ 2(R1), F2
	FMOVQ 18(R1), F3
	VSUB  V26.H8, V2.H8, V2.H8
	VSUB  V26.H8, V3.H8, V3.H8
	WINDOW_BYTES
	VCMEQ V27.H8, V0.H8, V6.H8
	VCMEQ V27.H8, V1.H8, V7.H8
	VUZP1 V7.B16, V6.B16, V6.B16
	VAND  V6.B16, V2.B16, V2.B16
	JOIN_ASCII
	REFUSED
	VEXT  $15, V2.B16, V17.B16, V6.B16 // V17 is the last block's V2
	VCMEQ V28.B16, V6.B16, V6.B16      // all but the low surrogates
	VAND  V6.B16, V4.B16, V4.B16
	KEEP
	VMOV  V2.B16, V17.B16
	ADD   $32, R1
	B     block

done:
	VMOV V17.B[15], R5 // a pair that began in the last block
	LSR  $7, R5
	ADD  R5<<1, R1
	LEAVE
	RET

// A character of the window is found at its first byte, as utf8Window tells, which is
// replaced by the byte that encodes it. No continuation byte may follow a character,
// so if src does not start with one, none goes unchecked.
//
// func narrowWindowUTF8NEON(dst, src []byte, w *utf8Window) (nDst, nSrc int)
TEXT ·narrowWindowUTF8NEON(SB), NOSPLIT, $0-72
	ENTER(20)
	MOVD  w+48(FP), R5
	MOVWU utf8Window_size(R5), R10
	SUB   $1, R10, R9              // the offset of a character's last byte
	SUB   $2, R10, R8              // and of the one before
	MOVWU utf8Window_lift(R5), R6
	ADD   $0x80, R6
	VDUP  R6, V27.B16
	MOVWU utf8Window_base(R5), R6
	LSR   $8, R6
	VDUP  R6, V26.B16              // the last byte but one of the base
	LSR   $8, R6
	VDUP  R6, V25.B16              // the byte before that
	LSR   $8, R6
	VDUP  R6, V24.B16              // and before that
	VMOVI $0xC0, V23.B16
	VMOVI $3, V22.B16

block:
	NEED_BLOCK
	FMOVQ (R1), F0
	FMOVQ 1(R1), F1
	VORR  V0.B16, V1.B16, V2.B16
	REFUSED
	VORR  V4.B16, V2.B16, V2.B16
	WORD $0x6e22a442 // umaxp v2.16b, v2.16b, v2.16b
	FMOVD F2, R5
	TST   $0x8080808080808080, R5
	BNE   mixed
	VST1.P [V0.B16], 16(R0)
	ADD   $16, R1
	B     block

	// Taken as signed, only continuation bytes are below 0xC0.
mixed:
	NEED_BLOCK
	FMOVQ (R1), F0
	FMOVQ 1(R1), F1
	WORD $0x3ce86822 // ldr q2, [x1, x8]
	WORD $0x3ce96823 // ldr q3, [x1, x9]
	WORD $0x3cea6828 // ldr q8, [x1, x10]
	REFUSED
	WORD $0x4e2136e5 // cmgt v5.16b, v23.16b, v1.16b
	VORR  V5.B16, V4.B16, V4.B16  // what is wrong with ASCII
	VSUB  V26.B16, V2.B16, V2.B16 // sixty-fours above the base
	WORD $0x6e2236c6 // cmhi v6.16b, v22.16b, v2.16b
	WORD $0x4e2336e7 // cmgt v7.16b, v23.16b, v3.16b
	VAND  V7.B16, V6.B16, V6.B16
	WORD $0x4e373d07 // cmge v7.16b, v8.16b, v23.16b
	VAND  V7.B16, V6.B16, V6.B16
	VSLI  $6, V2.B16, V3.B16
	VSUB  V27.B16, V3.B16, V3.B16 // the place in the window, plus 0x80
	VAND  V3.B16, V6.B16, V6.B16
	CBZ   R8, judge
	VCMEQ V25.B16, V0.B16, V7.B16
	TBNZ  $0, R8, head
	VCMEQ V24.B16, V0.B16, V7.B16
	VCMEQ V25.B16, V1.B16, V8.B16
	VAND  V8.B16, V7.B16, V7.B16

head:
	VAND V7.B16, V6.B16, V6.B16

judge:
	WORD $0x6e2088c7 // cmge v7.16b, v6.16b, #0
	WORD $0x6e208808 // cmge v8.16b, v0.16b, #0
	WORD $0x4e373c06 // cmge v6.16b, v0.16b, v23.16b
	VBIF V8.B16, V7.B16, V4.B16 // what is wrong with any first byte
	VAND V6.B16, V4.B16, V4.B16
	VBIF V8.B16, V3.B16, V0.B16
	KEEP
	ADD  $16, R1
	AND  R7, R5
	CMP  $0xFF, R5
	BNE  mixed                  // after a block with continuation bytes, expect another
	B    block

	// Pass the rest of a character that began in the last block.
rest:
	ADD $1, R1

done:
	MOVBU (R1), R5
	AND   $0xC0, R5
	CMP   $0x80, R5
	BEQ   rest
	LEAVE
	RET

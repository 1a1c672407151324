//go:build !purego

#include "textflag.h"
#include "go_asm.h"

// In all three kernels R0 walks dst and R1 walks src.

// The check is the one told in kernel_tables.go, with the tables' bits reversed.
// That makes unled 1, which a comparison's -1 cancels by addition.
#define CHECK_CONSTANTS \
	MOVD  $·nibbleTables(SB), R4            \
	VLD1  (R4), [V16.B16, V17.B16, V18.B16] \
	VRBIT V16.B16, V16.B16                  \
	VRBIT V17.B16, V17.B16                  \
	VRBIT V18.B16, V18.B16                  \
	VMOVI $0x0F, V19.B16                    \
	VMOVI $0xE0, V20.B16                    \
	VMOVI $0xF0, V21.B16

// CHECK_THREE judges the bytes in cur by those one and two before them, in V5 and
// V6, where no character has four. It leaves out zero in each byte that is right.
#define CHECK_THREE(cur, out) \
	VUSHR $4, V5.B16, V8.B16                             \
	VAND  V19.B16, V5.B16, V9.B16                        \
	VUSHR $4, cur.B16, V10.B16                           \
	VTBL  V8.B16, [V16.B16], V8.B16                      \
	VTBL  V9.B16, [V17.B16], V9.B16                      \
	VTBL  V10.B16, [V18.B16], V10.B16                    \
	VAND  V9.B16, V8.B16, V8.B16                         \
	VAND  V10.B16, V8.B16, V8.B16                        \
	WORD  $0x6e343cc9 /* cmhs v9.16b, v6.16b, v20.16b */ \
	VADD  V9.B16, V8.B16, out.B16

// CHECK is CHECK_THREE for any text, and takes the bytes three before in V7.
#define CHECK(cur, out) \
	CHECK_THREE(cur, out)                               \
	WORD $0x6e353ce9 /* cmhs v9.16b, v7.16b, v21.16b */ \
	VADD V9.B16, out.B16, out.B16

// CHECK_AT is CHECK for the bytes in cur, which lie at base+at.
#define CHECK_AT(at, base, cur, out) \
	FMOVQ (at-1)(base), F5 \
	FMOVQ (at-2)(base), F6 \
	FMOVQ (at-3)(base), F7 \
	CHECK(cur, out)

// FOLD gives in R4 the greater of each two neighbouring bytes of V11.
#define FOLD \
	WORD  $0x6e2ba56b /* umaxp v11.16b, v11.16b, v11.16b */ \
	FMOVD F11, R4

// func validNEON(dst, src []byte) int
//
// It takes blocks of four vectors, and single ones to find a fault or the end.
TEXT ·validNEON(SB), NOSPLIT, $0-56
	MOVD dst_base+0(FP), R0
	MOVD src_base+24(FP), R1
	MOVD src_len+32(FP), R2
	SUB  R1, R0              // from a byte to its copy: zero if none is wanted
	ADD  R1, R2
	SUB  $16, R2             // the last place for a vector
	SUB  $48, R2, R3         // and for a block

	CHECK_CONSTANTS
	FMOVQ (R1), F0
	VMOVI $0, V7.B16
	VEXT  $15, V0.B16, V7.B16, V5.B16
	VEXT  $14, V0.B16, V7.B16, V6.B16
	VEXT  $13, V0.B16, V7.B16, V7.B16
	CHECK(V0, V11)
	FOLD
	CBNZ  R4, done
	CBZ   R0, 3(PC)
	ADD   R0, R1, R4
	FMOVQ F0, (R4)
	ADD   $16, R1
	CMP   R3, R1
	BHI   single

block:
	VLD1  (R1), [V0.B16, V1.B16, V2.B16, V3.B16]
	MOVWU -4(R1), R5                             // a character here may be unfinished
	VORR  V0.B16, V1.B16, V11.B16
	VORR  V2.B16, V3.B16, V12.B16
	VORR  V12.B16, V11.B16, V11.B16
	FOLD
	ORR   R5, R4
	TST   $0x8080808080808080, R4
	BEQ   valid
	CHECK_AT(0, R1, V0, V11)
	CHECK_AT(16, R1, V1, V12)
	CHECK_AT(32, R1, V2, V13)
	CHECK_AT(48, R1, V3, V14)
	VORR  V12.B16, V11.B16, V11.B16
	VORR  V14.B16, V13.B16, V13.B16
	VORR  V13.B16, V11.B16, V11.B16
	FOLD
	CBNZ  R4, single

valid:
	CBZ  R0, 3(PC)
	ADD  R0, R1, R4
	VST1 [V0.B16, V1.B16, V2.B16, V3.B16], (R4)
	ADD  $64, R1
	CMP  R3, R1
	BLS  block

single:
	CMP   R2, R1
	CSEL  HI, R2, R1, R1 // the last vector overlaps the one before
	FMOVQ (R1), F0
	CHECK_AT(0, R1, V0, V11)
	FOLD
	CBNZ  R4, done
	CBZ   R0, 3(PC)
	ADD   R0, R1, R4
	FMOVQ F0, (R4)
	CMP   R2, R1
	ADD   $16, R1
	BNE   single

done:
	MOVD src_base+24(FP), R4
	SUB  R4, R1
	MOVD R1, ret+48(FP)
	RET

// CHECK_TWO is CHECK for the bytes at R7+at, where no character has more than two,
// into V10. A continuation must follow C2 or above, and any other byte
// less than C0.
#define CHECK_TWO(at) \
	FMOVQ (at)(R7), F4                                    \
	FMOVQ (at-1)(R7), F5                                  \
	WORD  $0x4e2436c8 /* cmgt v8.16b, v22.16b, v4.16b */  \
	WORD  $0x6e2536e9 /* cmhi v9.16b, v23.16b, v5.16b */  \
	WORD  $0x6e363caa /* cmhs v10.16b, v5.16b, v22.16b */ \
	VBIT  V8.B16, V9.B16, V10.B16

// The PLANES macros decode, at each of the 16 bytes at R7+at, the character that
// would end there. V0, V1 and V2 get the low, middle and high bytes of the values.
// Less the fixed bits of a lead, with saturation, any lesser byte is zero.

#define PLANES_TWO(at) \
	FMOVQ (at)(R7), F0                                    \
	FMOVQ (at-1)(R7), F5                                  \
	WORD  $0x6e362ca5 /* uqsub v5.16b, v5.16b, v22.16b */ \
	VAND  V24.B16, V0.B16, V0.B16                         \
	VSHL  $6, V5.B16, V8.B16                              \
	VORR  V8.B16, V0.B16, V0.B16                          \
	VUSHR $2, V5.B16, V1.B16

// LOW_PLANES takes the top four bits of the middle bytes from the bottom of V6.
#define LOW_PLANES(at) \
	FMOVQ (at)(R7), F0                              \
	FMOVQ (at)(R7), F4                              \
	WORD  $0x4e20a808 /* cmlt v8.16b, v0.16b, #0 */ \
	VSLI  $6, V5.B16, V4.B16                        \
	VBIT  V8.B16, V4.B16, V0.B16                    \
	VUSHR $2, V5.B16, V1.B16                        \
	VSLI  $4, V6.B16, V1.B16                        \
	VAND  V8.B16, V1.B16, V1.B16

#define PLANES_THREE(at) \
	FMOVQ (at-1)(R7), F5                                  \
	FMOVQ (at-2)(R7), F6                                  \
	WORD  $0x6e342cc6 /* uqsub v6.16b, v6.16b, v20.16b */ \
	LOW_PLANES(at)

#define PLANES_FOUR(at) \
	FMOVQ (at-1)(R7), F5                                  \
	FMOVQ (at-2)(R7), F6                                  \
	FMOVQ (at-3)(R7), F7                                  \
	WORD  $0x6e353ce9 /* cmhs v9.16b, v7.16b, v21.16b */  \
	WORD  $0x6e352ce7 /* uqsub v7.16b, v7.16b, v21.16b */ \
	VUSHR $4, V6.B16, V2.B16                              \
	VSLI  $2, V7.B16, V2.B16                              \
	VAND  V9.B16, V2.B16, V2.B16                          \
	WORD  $0x4e2536c9 /* cmgt v9.16b, v22.16b, v5.16b */  \
	VAND  V9.B16, V6.B16, V6.B16                          \
	LOW_PLANES(at)

#define TWO_PLANES [V0.B16, V1.B16]
#define THREE_PLANES [V0.B16, V1.B16, V2.B16]

// FIND_ENDS points R4 to the shuffles, and gives in R5 the size, for the characters
// that end in the eight bytes at R7+at. It gathers the index as swar.GatherMarks
// does, since the vector units are the busier ones.
#define FIND_ENDS(at, shuffles) \
	MOVD  (at+1)(R7), R4          \
	BIC   R4<<1, R4, R4           \
	AND   $0x8080808080808080, R4 \
	MUL   R11, R4                 \
	LSR   $56, R4                 \
	MOVBU (R10)(R4), R5           \
	ADD   R4<<5, shuffles, R4

// COMPACT writes those characters.
#define COMPACT(at, shuffles) \
	FIND_ENDS(at, shuffles)          \
	FLDPQ (R4), (F8, F9)             \
	VTBL  V8.B16, TWO_PLANES, V8.B16 \
	VTBL  V9.B16, TWO_PLANES, V9.B16 \
	FSTPQ (F8, F9), (R0)             \
	ADD   R5, R0

// COMPACT_FEW is COMPACT for text in which they are seldom more than four.
#define COMPACT_FEW(at, shuffles, planes) \
	FIND_ENDS(at, shuffles)      \
	FMOVQ (R4), F8               \
	VTBL  V8.B16, planes, V8.B16 \
	FMOVQ F8, (R0)               \
	CMP   $16, R5                \
	BLS   4(PC)                  \
	FMOVQ 16(R4), F9             \
	VTBL  V9.B16, planes, V9.B16 \
	FMOVQ F9, 16(R0)             \
	ADD   R5, R0

// WIDEN_ASCII writes the 16 characters at R7+at.
#define WIDEN_ASCII(at) \
	FMOVQ (at)(R7), F0              \
	VTBL  V25.B16, [V0.B16], V4.B16 \
	VTBL  V26.B16, [V0.B16], V5.B16 \
	VTBL  V27.B16, [V0.B16], V6.B16 \
	VTBL  V28.B16, [V0.B16], V7.B16 \
	FSTPQ (F4, F5), (4*at)(R0)      \
	FSTPQ (F6, F7), (4*at+32)(R0)

// func widenNEON(dst, src []byte, table *compactionTable) (nDst, nSrc int)
//
// It reads windows of 32 bytes, each by the shortest code that its greatest byte
// allows. A window owns the characters that end in it, so it judges its bytes 1 to
// 32, and reads from -3. R7 points to the window. The first is a copy, behind zeros.
TEXT ·widenNEON(SB), NOSPLIT, $64-72
	MOVD dst_base+0(FP), R0
	MOVD dst_len+8(FP), R3
	MOVD src_base+24(FP), R1
	MOVD src_len+32(FP), R2
	SUBS $128, R3
	BLT  done
	MOVB (R1), R4
	CMN  $0x40, R4
	BLT  done                // src starts with a continuation
	ADD  R0, R3              // the last places for a window
	ADD  R1, R2
	SUB  $33, R2

	CHECK_CONSTANTS
	VMOVI $0xC0, V22.B16                  // as signed bytes, just continuations are less
	VMOVI $0xC2, V23.B16
	VMOVI $0x7F, V24.B16
	MOVD  table+48(FP), R8
	ADD   $compactionTable_second, R8, R9
	ADD   $compactionTable_sizes, R8, R10
	MOVD  $0x0002040810204081, R11        // every seventh bit
	FLDPQ (R8), (F25, F26)                // the shuffles for 16 ends
	FLDPQ (R9), (F27, F28)

	MOVD  $first-48(SP), R7
	FLDPQ (R1), (F0, F1)
	MOVBU 32(R1), R4
	MOVD  ZR, -8(R7)
	FSTPQ (F0, F1), (R7)
	MOVB  R4, 32(R7)

window:
	FMOVQ -3(R7), F11
	FMOVQ 1(R7), F2
	FMOVQ 17(R7), F3
	VUMAX V2.B16, V11.B16, V11.B16
	VUMAX V3.B16, V11.B16, V11.B16
	WORD  $0x6e30a96b              // umaxv b11, v11.16b
	FMOVS F11, R6
	TBZ   $7, R6, ascii
	CMP   $0xE0, R6
	BHS   three

	CHECK_TWO(1)
	VMOV V10.B16, V11.B16
	CHECK_TWO(17)
	VORR V10.B16, V11.B16, V11.B16
	FOLD
	CBNZ R4, stop
	PLANES_TWO(0)
	COMPACT(0, R8)
	COMPACT(8, R9)
	PLANES_TWO(16)
	COMPACT(16, R8)
	COMPACT(24, R9)

next:
	ADD  $32, R1, R7
	ADD  $32, R1
	CMP  R2, R1
	CCMP LS, R0, R3, $2 // else "higher"
	BLS  window

stop:
	// Go back to the start of the character that the last window left unfinished.
	MOVB (R1), R4
	CMN  $0x40, R4
	BGE  done
	SUB  $1, R1
	B    stop

ascii:
	WIDEN_ASCII(0)
	WIDEN_ASCII(16)
	ADD $128, R0
	B   next

three:
	CMP   $0xF0, R6
	BHS   four
	FMOVQ (R7), F5
	FMOVQ -1(R7), F6
	CHECK_THREE(V2, V11)
	FMOVQ 16(R7), F5
	FMOVQ 15(R7), F6
	CHECK_THREE(V3, V12)
	VORR  V12.B16, V11.B16, V11.B16
	FOLD
	CBNZ  R4, stop
	PLANES_THREE(0)
	COMPACT_FEW(0, R8, TWO_PLANES)
	COMPACT_FEW(8, R9, TWO_PLANES)
	PLANES_THREE(16)
	COMPACT_FEW(16, R8, TWO_PLANES)
	COMPACT_FEW(24, R9, TWO_PLANES)
	B     next

four:
	CHECK_AT(1, R7, V2, V11)
	CHECK_AT(17, R7, V3, V12)
	VORR V12.B16, V11.B16, V11.B16
	FOLD
	CBNZ R4, stop
	PLANES_FOUR(0)
	COMPACT_FEW(0, R8, THREE_PLANES)
	COMPACT_FEW(8, R9, THREE_PLANES)
	PLANES_FOUR(16)
	COMPACT_FEW(16, R8, THREE_PLANES)
	COMPACT_FEW(24, R9, THREE_PLANES)
	B    next

done:
	MOVD dst_base+0(FP), R4
	MOVD src_base+24(FP), R5
	SUB  R4, R0
	SUB  R5, R1
	MOVD R0, nDst+56(FP)
	MOVD R1, nSrc+64(FP)
	RET

// PACK writes the characters in v, whose index in a packTable is byte k of R4.
#define PACK(v, k, shuffles, sizes) \
	UBFX  $(8*k), R4, $8, R5        \
	MOVD  (sizes)(R5<<3), R6        \
	ADD   R5<<4, shuffles, R5       \
	FMOVQ (R5), F15                 \
	VTBL  V15.B16, [v.B16], V15.B16 \
	FMOVQ F15, (R0)                 \
	ADD   R6, R0

// CONTINUE_LAST makes continuation bytes of the low bytes in V0, where V5 is set.
#define CONTINUE_LAST \
	VAND V16.B16, V5.B16, V5.B16 \
	VBIT V5.B16, V17.B16, V0.B16

// func narrowNEON(dst, src []byte, tables *packTables) (nDst, nSrc int)
//
// It takes 16 characters at a time. The load sorts their bytes into V0 to V3, from
// the lowest, and each byte of UTF-8 is then made for all 16 in one vector.
TEXT ·narrowNEON(SB), NOSPLIT, $0-72
	MOVD dst_base+0(FP), R0
	MOVD dst_len+8(FP), R3
	MOVD src_base+24(FP), R1
	MOVD src_len+32(FP), R2
	SUBS $64, R3
	BLT  done
	ADD  R0, R3               // the last places for a step
	ADD  R1, R2
	SUB  $const_minNarrow, R2

	MOVD  tables+48(FP), R8
	ADD   $(packTables_twoByteLanes+packTable_sizes), R8, R9
	ADD   $(packTables_fourByteLanes+packTable_shuffles), R8, R10
	ADD   $packTable_sizes, R10, R11
	VMOVI $0xC0, V16.B16
	VMOVI $0x80, V17.B16
	VMOVI $0x01, V18.B16
	MOVD  $0x8040201008040201, R4                                 // each character's bit in an index for eight
	VDUP  R4, V19.D2
	MOVD  $0x08040201, R4                                         // its low bit in an index for four,
	VDUP  R4, V20.S4
	VSHL  $4, V20.B16, V21.B16                                    // and its high bit
	VMOVI $0xF8, V22.B16
	VMOVI $0xD8, V23.B16
	VMOVI $0xE0, V24.B16
	VMOVI $0x40, V25.B16

step:
	VLD4  (R1), [V0.B16, V1.B16, V2.B16, V3.B16]
	WORD  $0x6e21a404                            // umaxp v4.16b, v0.16b, v1.16b
	WORD  $0x6e23a445                            // umaxp v5.16b, v2.16b, v3.16b
	WORD  $0x6e25a48b                            // umaxp v11.16b, v4.16b, v5.16b
	FOLD                                         // two maxima each, of V0 to V3
	TST   $0xFFFFFFFFFFFF0000, R4
	BNE   mixed
	TSTW  $0x80808080, R4
	BNE   mixed
	FMOVQ F0, (R0)
	ADD   $16, R0

next:
	ADD  $64, R1
	CMP  R2, R1
	CCMP LS, R0, R3, $2 // else "higher"
	BLS  step

done:
	MOVD dst_base+0(FP), R4
	MOVD src_base+24(FP), R5
	SUB  R4, R0
	SUB  R5, R1
	MOVD R0, nDst+56(FP)
	MOVD R1, nSrc+64(FP)
	RET

mixed:
	VUSHR $6, V0.B16, V4.B16
	VSLI  $2, V1.B16, V4.B16      // bits 6 to 13
	WORD  $0x6e323485             // cmhi v5.16b, v4.16b, v18.16b
	VORR  V16.B16, V4.B16, V4.B16 // the lead of two bytes
	LSR   $32, R4, R7
	AND   $0xF8F8F8F8F8F8F8F8, R4
	ORR   R4>>16, R7, R4
	CBNZ  R4, wide                // some value is above U+07FF

	VAND  V19.B16, V5.B16, V11.B16
	VADDP V11.B16, V11.B16, V11.B16
	FMOVD F11, R4
	ADD   R4>>8, R4
	ADD   R4>>16, R4                // the indexes are in bytes 0 and 4
	CONTINUE_LAST
	VZIP1 V0.B16, V4.B16, V8.B16
	VZIP2 V0.B16, V4.B16, V9.B16
	PACK(V8, 0, R8, R9)
	PACK(V9, 4, R8, R9)
	B     next

wide:
	VCMTST V22.B16, V1.B16, V6.B16   // three bytes or more
	VAND   V22.B16, V1.B16, V12.B16
	VCMEQ  V23.B16, V12.B16, V12.B16 // faults: surrogates
	VUSHR  $4, V1.B16, V7.B16
	VAND   V20.B16, V5.B16, V11.B16
	VBIT   V6.B16, V21.B16, V11.B16  // each character's bits of the index
	CBNZ   R7, four
	VORR   V24.B16, V7.B16, V7.B16   // the lead of three bytes

spell:
	// Sum the index bits, and the faults, in fours.
	VADDP V12.B16, V11.B16, V11.B16
	VADDP V11.B16, V11.B16, V11.B16
	FMOVD F11, R4
	TST   $0xFFFFFFFF00000000, R4
	BNE   done

	VORR  V6.B16, V5.B16, V5.B16
	CONTINUE_LAST
	VAND  V25.B16, V6.B16, V6.B16
	VEOR  V6.B16, V4.B16, V4.B16  // 11xxxxxx becomes 10xxxxxx
	VZIP1 V7.B16, V2.B16, V8.B16
	VZIP2 V7.B16, V2.B16, V9.B16
	VZIP1 V0.B16, V4.B16, V10.B16
	VZIP2 V0.B16, V4.B16, V11.B16
	VZIP1 V10.H8, V8.H8, V0.H8
	VZIP2 V10.H8, V8.H8, V1.H8
	VZIP1 V11.H8, V9.H8, V2.H8
	VZIP2 V11.H8, V9.H8, V3.H8
	PACK(V0, 0, R10, R11)
	PACK(V1, 1, R10, R11)
	PACK(V2, 2, R10, R11)
	PACK(V3, 3, R10, R11)
	B     next

four:
	TST    $0xFFFF0000, R7          // a highest byte is set
	BNE    done
	VCMTST V2.B16, V2.B16, V8.B16   // four bytes
	VMOVI  $0x10, V9.B16            // the last plane
	WORD   $0x6e293449              // cmhi v9.16b, v2.16b, v9.16b
	VBIT   V8.B16, V9.B16, V12.B16  // their only fault is a higher one
	VORR   V8.B16, V6.B16, V6.B16
	VORR   V20.B16, V21.B16, V9.B16
	VBIT   V8.B16, V9.B16, V11.B16
	VSLI   $4, V2.B16, V7.B16       // bits 12 to 19
	VORR   V24.B16, V7.B16, V9.B16
	VBIT   V16.B16, V17.B16, V7.B16
	VBIF   V8.B16, V9.B16, V7.B16   // a continuation, or the lead of three bytes
	VUSHR  $2, V2.B16, V2.B16
	VMOVI  $0xF0, V9.B16
	VORR   V9.B16, V2.B16, V2.B16   // the lead of four
	B      spell

//go:build !purego

#include "textflag.h"

// Each of 16 bytes is taken for the first of a character, and decoded with the two
// after it. The units at continuation bytes are then dropped. A first byte is followed
// by just the continuation bytes that it calls for, so if src starts with one, no
// continuation byte goes unchecked.
//
// func convertNEON(dst, src []byte) (nDst, nSrc int)
TEXT ·convertNEON(SB), NOSPLIT, $0-64
	MOVD  dst_base+0(FP), R0
	MOVD  dst_len+8(FP), R2
	ADD   R0, R2
	SUB   $32, R2                 // the last place with room for a block
	MOVD  src_base+24(FP), R1
	MOVD  src_len+32(FP), R3
	ADD   R1, R3
	SUB   $19, R3                 // and the last with a block to read
	MOVD  $·keepUnits(SB), R4
	VMOVI $0xC0, V31.B16
	VMOVI $0xE0, V30.B16
	VMOVI $0xC2, V29.B16
	VMOVI $(0xF0-0xC2), V28.B16
	VMOVI $0x1F, V27.B16
	VMOVI $0xF8, V26.B16
	VMOVI $0xD8, V25.B16
	MOVD  $0x8040201008040201, R5
	VDUP  R5, V24.D2              // a bit for each byte of a half

block:
	CMP   R2, R0
	BHI   done
	CMP   R3, R1
	BHI   done
	FMOVQ (R1), F0
	FMOVQ 1(R1), F1
	VORR  V0.B16, V1.B16, V4.B16
	WORD $0x6e24a484 // umaxp v4.16b, v4.16b, v4.16b
	FMOVD F4, R5
	TST   $0x8080808080808080, R5
	BNE   mixed
	VUXTL  V0.B8, V4.H8
	VUXTL2 V0.B16, V5.H8
	VST1.P [V4.B16, V5.B16], 32(R0)
	ADD    $16, R1
	B      block

mixed:
	FMOVQ 2(R1), F2
	FMOVQ 3(R1), F3
	WORD $0x6e3f3c04 // cmhs v4.16b, v0.16b, v31.16b
	WORD $0x6e3e3c05 // cmhs v5.16b, v0.16b, v30.16b

	// V4 marks the leads of two bytes or more, and V5 those of three or more. Taken as
	// signed, only continuation bytes are below 0xC0.
	WORD $0x4e3f3c06 // cmge v6.16b, v0.16b, v31.16b
	WORD $0x4e2137e7 // cmgt v7.16b, v31.16b, v1.16b
	WORD $0x4e2237e8 // cmgt v8.16b, v31.16b, v2.16b
	WORD $0x4e2337e9 // cmgt v9.16b, v31.16b, v3.16b

	VAND  V27.B16, V0.B16, V10.B16
	VBIT  V5.B16, V1.B16, V10.B16  // the last byte but one
	VBIT  V5.B16, V2.B16, V1.B16   // the last
	VSLI  $6, V10.B16, V1.B16
	VBIF  V4.B16, V0.B16, V1.B16   // low bytes
	VUSHR $2, V10.B16, V10.B16
	VAND  V5.B16, V0.B16, V11.B16
	VSLI  $4, V11.B16, V10.B16
	VAND  V4.B16, V10.B16, V10.B16 // high bytes

	VAND  V26.B16, V10.B16, V11.B16
	VCMEQ V25.B16, V11.B16, V12.B16 // a surrogate
	WORD $0x4e20996b // cmeq v11.16b, v11.16b, #0
	VORR  V12.B16, V11.B16, V11.B16 // or three bytes where two would do
	VORR  V9.B16, V11.B16, V11.B16
	WORD $0x4ee81d6b // orn v11.16b, v11.16b, v8.16b
	VBIT  V5.B16, V11.B16, V8.B16   // what is wrong after a lead's first continuation byte
	VSUB  V29.B16, V0.B16, V11.B16
	WORD $0x6e3c3d6b // cmhs v11.16b, v11.16b, v28.16b
	VORR  V11.B16, V8.B16, V8.B16   // a lead that is overlong, or of four bytes
	WORD $0x4ee71d08 // orn v8.16b, v8.16b, v7.16b
	VBIT  V4.B16, V8.B16, V7.B16
	VAND  V6.B16, V7.B16, V7.B16    // the first bytes of faulty characters

	// Sum the bits of the first bytes, and count them, beside what is left of the faults.
	VAND  V24.B16, V6.B16, V6.B16
	VADDP V7.B16, V6.B16, V6.B16
	VADDP V6.B16, V6.B16, V6.B16
	VADDP V6.B16, V6.B16, V6.B16
	FMOVS F6, R5
	VCNT  V6.B8, V6.B8
	FMOVS F6, R6
	TST   $0xFFFF0000, R5
	BNE   done

	VZIP1 V10.B16, V1.B16, V4.B16
	VZIP2 V10.B16, V1.B16, V5.B16
	AND   $0xFF, R5, R7
	LSR   $8, R5
	WORD $0x3ce77886 // ldr q6, [x4, x7, lsl #4]
	WORD $0x3ce57887 // ldr q7, [x4, x5, lsl #4]
	VTBL  V6.B16, [V4.B16], V4.B16
	VTBL  V7.B16, [V5.B16], V5.B16
	FMOVQ F4, (R0)
	ADD   R6.UXTB<<1, R0
	FMOVQ F5, (R0)
	LSR   $8, R6
	ADD   R6<<1, R0
	ADD   $16, R1
	B     block

	// Pass the rest of a character that began in the last block.
rest:
	ADD $1, R1

done:
	MOVBU (R1), R5
	AND   $0xC0, R5
	CMP   $0x80, R5
	BEQ   rest
	MOVD  dst_base+0(FP), R2
	SUB   R2, R0
	MOVD  R0, nDst+48(FP)
	MOVD  src_base+24(FP), R3
	SUB   R3, R1
	MOVD  R1, nSrc+56(FP)
	RET

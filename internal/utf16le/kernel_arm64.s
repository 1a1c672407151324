//go:build !purego

#include "textflag.h"

// A WORD is an instruction that Go's assembler lacks, and its comment gives it in Arm's
// syntax. In both kernels R0 and R1 walk through dst and src, and R2 is the end of dst.

// fromUTF8NEON takes each of 16 bytes for the first of a character, and decodes it with
// the two after it. It then drops the units at continuation bytes. It checks that each first
// byte is followed by exactly the continuation bytes that it calls for, so none goes
// unchecked as long as src starts with a first byte. It stops before a block that has a
// fault or a character of four bytes.
//
// func fromUTF8NEON(dst, src []byte, order Order) (nDst, nSrc int)
TEXT ·fromUTF8NEON(SB), NOSPLIT, $0-72
	MOVD  dst_base+0(FP), R0
	MOVD  dst_len+8(FP), R2
	ADD   R0, R2
	MOVD  src_base+24(FP), R1
	MOVD  src_len+32(FP), R3
	ADD   R1, R3
	SUB   $19, R3                 // the last place with a block to read, and 3 bytes after it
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
	MOVBU order+48(FP), R8
	VDUP  R8, V23.B16             // swaps the bytes that a shuffle takes of each unit, or not
	VMOVI $0, V22.B16

block:
	ADD   $32, R0, R5
	CMP   R2, R5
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
	ADD   $16, R1
	CBNZ  R8, bigEndianASCII
	VZIP1 V22.B16, V0.B16, V4.B16
	VZIP2 V22.B16, V0.B16, V5.B16
	VST1.P [V4.B16, V5.B16], 32(R0)
	B     block

bigEndianASCII:
	VZIP1 V0.B16, V22.B16, V4.B16
	VZIP2 V0.B16, V22.B16, V5.B16
	VST1.P [V4.B16, V5.B16], 32(R0)
	B     block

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

	// Gather a bit for each first byte into the low half of R5, and the faults into its
	// high half. R6 counts the first bytes among each eight.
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
	VEOR  V23.B16, V6.B16, V6.B16
	VEOR  V23.B16, V7.B16, V7.B16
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
	MOVD  R0, nDst+56(FP)
	MOVD  src_base+24(FP), R3
	SUB   R3, R1
	MOVD  R1, nSrc+64(FP)
	RET

// SQUEEZE writes the bytes of v that the entry of the table at shuffles keeps. Byte n of R7
// is the entry's index, and byte n of R8 its size.
#define SQUEEZE(v, shuffles, n) \
	UBFX  $(8*n), R7, $8, R9       \
	ADD   R9<<4, shuffles, R9      \
	FMOVQ (R9), F20                \
	VTBL  V20.B16, [v.B16], V20.B16 \
	FMOVQ F20, (R0)                \
	UBFX  $(8*n), R8, $8, R9       \
	ADD   R9, R0

// toUTF8NEON takes 16 units at a time, with their low bytes in V0 and their high ones in V1.
// It stops before a block that has a lone surrogate.
//
// func toUTF8NEON(dst, src []byte, order Order) (nDst, nSrc int)
TEXT ·toUTF8NEON(SB), NOSPLIT, $0-72
	MOVD  dst_base+0(FP), R0
	MOVD  dst_len+8(FP), R2
	ADD   R0, R2
	MOVD  src_base+24(FP), R1
	MOVD  src_len+32(FP), R3
	ADD   R1, R3
	SUB   $32, R3            // the last place with a block to read
	MOVBU order+48(FP), R10
	MOVD  $·packTwoBytes(SB), R4
	MOVD  $·packThreeBytes(SB), R5
	VMOVI $0xC0, V31.B16
	VMOVI $0x80, V30.B16
	VMOVI $0xF8, V29.B16
	VMOVI $0xD8, V28.B16
	VMOVI $0xE0, V27.B16
	VMOVI $0x04, V26.B16
	VMOVI $0x10, V25.B16
	VMOVI $0, V24.B16
	MOVD  $0x8040201008040201, R6
	VDUP  R6, V23.D2         // a bit for each of eight units
	MOVD  $0x40100401, R6
	VDUP  R6, V22.S4         // the lower of two bits for each of four
	VSHL  $1, V22.B16, V21.B16

block:
	ADD  $(3*12+16), R0, R6 // three groups of four units, and a whole store
	CMP  R2, R6
	BHI  done
	CMP  R3, R1
	BHI  done
	VLD2 (R1), [V0.B16, V1.B16]
	CBZ  R10, loaded
	VMOV V0.B16, V2.B16
	VMOV V1.B16, V0.B16
	VMOV V2.B16, V1.B16

loaded:
	VAND   V30.B16, V0.B16, V2.B16
	VORR   V1.B16, V2.B16, V2.B16
	VCMTST V2.B16, V2.B16, V2.B16  // the units of two bytes or more
	VCMTST V29.B16, V1.B16, V3.B16 // those of three, and surrogates
	VAND   V29.B16, V1.B16, V4.B16
	VCMEQ  V28.B16, V4.B16, V4.B16 // surrogates
	WORD $0x6e23a445 // umaxp v5.16b, v2.16b, v3.16b
	FMOVD  F5, R6
	CBNZ   R6, notASCII
	VST1.P [V0.B16], 16(R0)
	ADD    $32, R1
	B      block

notASCII:
	VUSHR $6, V0.B16, V6.B16
	VSLI  $2, V1.B16, V6.B16       // the last byte but one, without its top two bits
	VMOV  V0.B16, V7.B16
	VBIT  V31.B16, V30.B16, V7.B16 // the last byte
	VMOV  V5.D[1], R6
	CBNZ  R6, threeBytes

	VORR  V31.B16, V6.B16, V6.B16
	VBIT  V2.B16, V6.B16, V0.B16
	VZIP1 V7.B16, V0.B16, V8.B16
	VZIP2 V7.B16, V0.B16, V9.B16
	VAND  V23.B16, V2.B16, V2.B16
	VADDP V2.B16, V2.B16, V2.B16
	VADDP V2.B16, V2.B16, V2.B16
	VADDP V2.B16, V2.B16, V2.B16
	FMOVS F2, R7
	VCNT  V2.B8, V2.B8
	FMOVS F2, R8
	ADD   $0x0808, R8
	SQUEEZE(V8, R4, 0)
	SQUEEZE(V9, R4, 1)
	ADD   $32, R1
	B     block

threeBytes:
	VMOV  V3.B16, V8.B16
	VBSL  V31.B16, V30.B16, V8.B16
	VBIT  V31.B16, V8.B16, V6.B16  // a lead of two bytes, or a continuation byte
	MOVD  ZR, R11                  // the size of a high surrogate that ends the block
	WORD $0x6e24a485 // umaxp v5.16b, v4.16b, v4.16b
	FMOVD F5, R6
	CBNZ  R6, pairs

pack:
	VMOV  V27.B16, V8.B16
	VSRI  $4, V1.B16, V8.B16       // the lead of three bytes
	VZIP1 V7.B16, V0.B16, V10.B16
	VZIP2 V7.B16, V0.B16, V11.B16
	VZIP1 V6.B16, V8.B16, V12.B16
	VZIP2 V6.B16, V8.B16, V13.B16
	VZIP1 V12.H8, V10.H8, V14.H8
	VZIP2 V12.H8, V10.H8, V15.H8
	VZIP1 V13.H8, V11.H8, V16.H8
	VZIP2 V13.H8, V11.H8, V17.H8
	VAND  V22.B16, V2.B16, V2.B16
	VBIT  V21.B16, V3.B16, V2.B16
	VADDP V2.B16, V2.B16, V2.B16
	VADDP V2.B16, V2.B16, V2.B16
	FMOVS F2, R7
	VCNT  V2.B8, V2.B8
	VADD  V26.B8, V2.B8, V2.B8
	FMOVS F2, R8
	SQUEEZE(V14, R5, 0)
	SQUEEZE(V15, R5, 1)
	SQUEEZE(V16, R5, 2)
	SQUEEZE(V17, R5, 3)
	ADD   $32, R1
	SUB   R11, R0                  // a last high surrogate is left for the next block
	SUB   R11, R1
	B     block

	// Each surrogate gives two of its character's four bytes.
pairs:
	VEOR   V4.B16, V3.B16, V3.B16
	VCMTST V26.B16, V1.B16, V8.B16
	VAND   V4.B16, V8.B16, V8.B16  // low surrogates
	VEOR   V8.B16, V4.B16, V4.B16  // high ones
	VEXT   $15, V4.B16, V24.B16, V5.B16
	VEOR   V8.B16, V5.B16, V5.B16  // those without their partner
	WORD $0x6e25a4a5 // umaxp v5.16b, v5.16b, v5.16b
	FMOVD  F5, R6
	CBNZ   R6, done
	VMOV   V4.B[15], R11
	AND    $2, R11

	VEXT  $15, V0.B16, V24.B16, V9.B16
	VMOV  V6.B16, V10.B16
	VSLI  $4, V9.B16, V10.B16      // with the last two bits of the high surrogate
	VBIT  V31.B16, V30.B16, V10.B16
	VBIT  V8.B16, V10.B16, V6.B16  // the third byte
	VUSHR $2, V0.B16, V9.B16
	VSLI  $6, V1.B16, V9.B16       // the character's bits from 12 up, less 0x10
	VADD  V25.B16, V9.B16, V10.B16
	VBIT  V31.B16, V30.B16, V10.B16
	VBIT  V4.B16, V10.B16, V7.B16  // the second byte
	WORD $0x6e390529 // uhadd v9.16b, v9.16b, v25.16b
	VORR  V27.B16, V25.B16, V10.B16
	VSRI  $5, V9.B16, V10.B16
	VBIT  V4.B16, V10.B16, V6.B16  // the first
	B     pack

done:
	MOVD dst_base+0(FP), R2
	SUB  R2, R0
	MOVD R0, nDst+56(FP)
	MOVD src_base+24(FP), R3
	SUB  R3, R1
	MOVD R1, nSrc+64(FP)
	RET

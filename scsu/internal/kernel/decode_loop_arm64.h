// The body of the two decoding kernels. See decode.go for the method. A step takes 16
// bytes of single-byte mode or 16 units, and keeps the low and the high bytes of units
// in a vector each.
//
// Each kernel defines how it writes text. These advance R0, and may use R11 to R15 and
// V0 to V7:
//
//	PUT_BYTES             the first R10 bytes of V0, which are no tags
//	PUT_SUPPLEMENTARY     the same, if V3 marks those of a supplementary window
//	PUT_UNITS             the first R10 units, with their high bytes in V4 and low ones in V5
//	PUT_UNTAGGED          the same, but for those that V3 marks
//	PUT_UNIT              the unit in R11
//	ENCODE_SUPPLEMENTARY  writes nothing, but turns R11 into its four bytes of text
//
// It also defines SETUP, which runs first and owns R19 to R25; SET_WINDOW, which prepares
// V8 to V11 for the start in R11; FIRST_STOP, the first high byte that Unicode
// mode cannot simply pass on; and STOP_AT_SURROGATE.
//
// R0  the next output               V12, V13  SETUP's
// R1  the last R0 with ROOM         V14, V15  FIRST_STOP, and how many stops follow
// R2  the next input                V16, V17  all ones at each byte that does not pass
// R3  the end of the input          V18       all ones at each SQn from a BMP window
// R4  where the last block starts   V19       all ones at n, for each SCn to one
// R5  marks lanes beyond the end    V20, V21  the low and high bytes of the 16 starts
// R6  the tables                    V22       zero
// R7  the state                     V23-V28   bytes of 0x80, 0x3F, 0x0A, SC0, 7 and 8
// R8  the mode                      V29-V31   weights<>
// R9  reset

	MOVD  dst_base+0(FP), R0
	MOVD  dst_len+8(FP), R1
	ADD   R0, R1
	SUB   $ROOM, R1
	MOVD  src_base+24(FP), R2
	MOVD  src_len+32(FP), R3
	ADD   R2, R3
	SUB   $const_decodeBlock, R3, R4
	MOVD  ZR, R5
	MOVD  s+48(FP), R7
	MOVD  tables+56(FP), R6
	MOVBU decodeState_Mode(R7), R8
	MOVWU reset+64(FP), R9

	VMOVI $FIRST_STOP, V14.B16
	VMOVI $(const_tagUReserved-FIRST_STOP), V15.B16
	MVNW  R9, R11
	LSR   $31, R11                                  // 1 for a line feed, 0 for NoRune
	ADD   R11<<4, R6, R11
	FMOVQ decodeTables_passing(R11), F16
	VMOVI $0xFF, V17.B16
	VEOR  V17.B16, V16.B16, V16.B16
	VMOVI $0, V22.B16
	VMOVI $0x80, V23.B16
	VMOVI $0x3F, V24.B16
	VMOVI $0x0A, V25.B16
	VMOVI $const_tagSC0, V26.B16
	VMOVI $(const_windowCount-1), V27.B16
	VMOVI $const_windowCount, V28.B16
	MOVD  $weights<>(SB), R11
	VLD1  (R11), [V29.B16, V30.B16, V31.B16]
	SETUP

windows:
	VLD4  (R7), [V0.B8, V1.B8, V2.B8, V3.B8]            // the starts come first in the state
	FMOVQ decodeTables_staticLow(R6), F20
	FMOVQ decodeTables_staticHigh(R6), F21
	VORR  V0.B16, V20.B16, V20.B16
	VORR  V1.B16, V21.B16, V21.B16
	VCMEQ V22.B8, V2.B8, V19.B8
	VEXT  $(16-const_tagSQ0), V19.B16, V22.B16, V18.B16

	// A line often starts with a tag, or with several.
	CMP   $const_unicodeMode, R8
	BEQ   units
	CMP   R4, R2
	BGT   window
	CMP   R1, R0
	BGT   done
	MOVBU (R2), R11
	TST   $ABOVE_CONTROLS, R11
	BEQ   sequence

resume:
	CMP $const_unicodeMode, R8
	BEQ units

window:
	MOVWU (R7)(R8<<2), R11
	CMP   $const_firstSupplementary, R11
	BHS   supplementaryWindow
	SET_WINDOW

bytes:
	CMP R4, R2
	BGT bytesTail

bytesBlock:
	CMP  R1, R0
	BGT  done
	LOAD_BYTES
	MOVZ $16, R10
	CBNZ R11, firstTag

untagged:
	PUT_BYTES
	ADD R10, R2
	CMP $16, R10
	BEQ bytes

	// One sequence of single-byte mode, which starts with a control byte. R13 is how
	// much input is left, and R12 the number of the tag's window.
sequence:
	SUBS  R2, R3, R13
	BEQ   done
	MOVBU (R2), R11
	CMP   $const_tagSCU, R11
	BEQ   toUnicode
	CMP   $const_tagSQU, R11
	BEQ   quoteUnit
	SUB   $const_tagSC0, R11, R12
	CMP   $const_windowCount, R12
	BLO   change
	SUB   $const_tagSD0, R11, R12
	CMP   $const_windowCount, R12
	BLO   define
	SUB   $const_tagSQ0, R11, R12
	CMP   $const_windowCount, R12
	BLO   quote
	CMP   $const_tagSDX, R11
	BEQ   defineExtended
	CMP   $const_tagReserved, R11
	BEQ   done
	ADD   $1, R2

unit:
	CMP R9, R11
	BEQ lineFeed
	PUT_UNIT
	B   resume

lineFeed:
	PUT_UNIT
	ADD   $decodeTables_initialStarts, R6, R11
	FLDPQ (R11), (F0, F1)
	FSTPQ (F0, F1), decodeState_Starts(R7)
	MOVD  ZR, R8
	B     windows

firstTag:
	COUNT_LANES
	MOVBU (R2)(R10), R12
	MOVD  $(0xFF<<const_tagSQ0|0xFF<<const_tagSC0), R13
	LSRW  R12, R13
	TBZ   $0, R13, untagged

	// Tell quotes, their arguments and changes apart. Of three bytes in a row that
	// look like quotes the third is left over, and so ends the block.
	VTBL   V0.B16, [V18.B16], V3.B16    // like a quote
	VEXT   $15, V3.B16, V22.B16, V2.B16
	VBIT   V2.B16, V22.B16, V3.B16      // the quotes
	WORD   $0x0f0c8462                  // shrn v2.8b, v3.8h, #4
	FMOVD  F2, R14
	VAND   V0.B16, V3.B16, V2.B16
	VEXT   $15, V2.B16, V22.B16, V4.B16 // at each argument, its tag
	VCMTST V4.B16, V4.B16, V5.B16       // the arguments
	VEOR   V26.B16, V0.B16, V6.B16
	VTBL   V6.B16, [V19.B16], V7.B16
	VBIT   V5.B16, V22.B16, V7.B16      // the changes
	WORD   $0x0f0c84e2                  // shrn v2.8b, v7.8h, #4
	FMOVD  F2, R15
	VORR   V7.B16, V3.B16, V3.B16

	// The block ends at the first other tag, at an argument that may mean a line feed,
	// or before a quote that it would cut.
	VEOR  V3.B16, V1.B16, V1.B16
	VCMEQ V25.B16, V0.B16, V2.B16
	VBIT  V5.B16, V2.B16, V1.B16
	MARK_V1
	MOVD  $-1, R12
	EXTR  $4, R11, R12, R12
	AND   R14, R12
	ORR   R12, R11
	COUNT_LANES

	// The window at each byte is that of the last change before it. With its rank above
	// it that is the largest number so far, which doubling steps carry along.
	VORR  V29.B16, V6.B16, V6.B16
	VAND  V7.B16, V6.B16, V6.B16
	VEXT  $15, V6.B16, V22.B16, V2.B16
	VUMAX V2.B16, V6.B16, V6.B16
	VEXT  $14, V6.B16, V22.B16, V2.B16
	VUMAX V2.B16, V6.B16, V6.B16
	VEXT  $12, V6.B16, V22.B16, V2.B16
	VUMAX V2.B16, V6.B16, V6.B16
	VEXT  $8, V6.B16, V22.B16, V2.B16
	VUMAX V2.B16, V6.B16, V6.B16
	VDUP  R8, V2.B16
	VUMAX V2.B16, V6.B16, V6.B16       // before the first change, the mode

	// An argument takes its quote's window. Below 0x80 that is a static one, as is
	// the window of ASCII.
	VCMTST V23.B16, V0.B16, V7.B16
	VAND   V27.B16, V6.B16, V6.B16
	VBIF   V7.B16, V28.B16, V6.B16
	VADD   V5.B16, V4.B16, V4.B16  // a tag less one is its window
	VAND   V27.B16, V5.B16, V5.B16
	VBIT   V5.B16, V4.B16, V6.B16

	// A unit is its window's start plus its byte's low seven bits.
	VBIT V23.B16, V22.B16, V0.B16
	VTBL V6.B16, [V20.B16], V5.B16
	VTBL V6.B16, [V21.B16], V4.B16
	VADD V0.B16, V5.B16, V5.B16
	WORD $0x6e253402               // cmhi v2.16b, v0.16b, v5.16b
	VSUB V2.B16, V4.B16, V4.B16    // the carry

	// The last change, if there is one, sets the mode.
	SUB   $1, R11, R12
	BIC   R11, R12
	ANDS  R12, R15
	ORR   $1, R15
	CLZ   R15, R15
	LSR   $2, R15
	EOR   $15, R15
	MOVBU (R2)(R15), R15
	SUB   $const_tagSC0, R15
	CSEL  NE, R15, R8, R8

	PUT_UNTAGGED
	ADD R10, R2
	CMP $15, R10
	BHS window
	B   sequence

toUnicode:
	ADD  $1, R2
	MOVD $const_unicodeMode, R8

units:
	CMP R4, R2
	BGT unitsTail

unitsBlock:
	CMP   R1, R0
	BGT   done
	VLD2  (R2), [V4.B16, V5.B16]
	VSUB  V14.B16, V4.B16, V1.B16
	WORD  $0x6e213de1             // cmhs v1.16b, v15.16b, v1.16b
	TBNZ  $31, R9, unitsMarked    // no reset
	VCMEQ V25.B16, V5.B16, V2.B16
	VCMEQ V22.B16, V4.B16, V3.B16
	VAND  V3.B16, V2.B16, V2.B16
	VORR  V2.B16, V1.B16, V1.B16

unitsMarked:
	MARK_V1
	MOVZ $16, R10
	CBZ  R11, untaggedUnits
	COUNT_LANES

untaggedUnits:
	PUT_UNITS
	ADD R10<<1, R2
	CMP $16, R10
	BEQ units

	// One sequence of Unicode mode, with R13 and R12 as in the other.
	SUBS   R2, R3, R13
	BEQ    done
	MOVBU  (R2), R11
	SUB    $const_tagUC0, R11, R12
	CMP    $const_windowCount, R12
	BLO    change
	SUB    $const_tagUD0, R11, R12
	CMP    $const_windowCount, R12
	BLO    define
	CMP    $const_tagUDX, R11
	BEQ    defineExtended
	CMP    $const_tagUQU, R11
	BEQ    quoteUnit
	CMP    $const_tagUReserved, R11
	BEQ    done
	CMP    $2, R13
	BLO    done
	MOVHU  (R2), R11
	REV16W R11, R11
	STOP_AT_SURROGATE(pair)
	ADD    $2, R2
	B      unit

pair:
	CMP   $4, R13
	BLO   done
	MOVWU (R2), R12
	REVW  R12, R12
	EORW  $(const_firstSurrogate<<16|const_firstLowSurrogate), R12
	TSTW  $((0x10000-(1<<const_surrogateBits))*0x10001), R12
	BNE   done
	ADD   $4, R2
	LSR   $16, R12, R11
	BFI   $const_surrogateBits, R11, $22, R12
	ADD   $const_firstSupplementary, R12, R11

supplementaryCharacter:
	ENCODE_SUPPLEMENTARY
	MOVW.P R11, 4(R0)
	B      resume

change:
	ADD  $1, R2
	MOVD R12, R8
	B    window

define:
	CMP   $2, R13
	BLO   done
	MOVBU 1(R2), R11
	ADD   R11<<2, R6, R11
	MOVWU decodeTables_startOfIndex(R11), R11
	CBZ   R11, done
	ADD   $2, R2

defined:
	MOVD R12, R8
	MOVW R11, (R7)(R8<<2)
	B    windows

defineExtended:
	CMP    $3, R13
	BLO    done
	MOVHU  1(R2), R11
	REV16W R11, R11
	ADD    $3, R2
	LSR    $const_extendedStartBits, R11, R12
	UBFIZ  $7, R11, $const_extendedStartBits, R11 // times the size of a window
	ADD    $const_firstSupplementary, R11
	B      defined

quoteUnit:
	CMP    $3, R13
	BLO    done
	MOVHU  1(R2), R11
	REV16W R11, R11
	STOP_AT_SURROGATE(done)
	ADD    $3, R2
	B      unit

quote:
	CMP   $2, R13
	BLO   done
	MOVBU 1(R2), R11
	ADD   $2, R2
	ADD   $decodeTables_staticStarts, R6, R13
	TST   $const_windowSize, R11
	CSEL  NE, R7, R13, R13
	MOVWU (R13)(R12<<2), R13
	AND   $(const_windowSize-1), R11
	ADD   R13, R11
	CMP   $const_firstSupplementary, R11
	BLO   unit
	B     supplementaryCharacter

	// Emoji and rare Han characters often come alone, and are then not worth a block.
supplementaryWindow:
	CMP   R4, R2
	BGT   supplementaryRun
	CMP   R1, R0
	BGT   done
	MOVBU (R2), R12
	TST   $ABOVE_CONTROLS, R12
	BEQ   sequence
	MOVBU 1(R2), R13
	TST   $ABOVE_CONTROLS, R13
	BNE   supplementaryRun
	SUBS  $const_windowSize, R12
	BLO   supplementaryRun
	ADD   R12, R11
	ADD   $1, R2
	B     supplementaryCharacter

	// V8 to V11 each repeat one byte of the window's first character.
supplementaryRun:
	ENCODE_SUPPLEMENTARY
	FMOVS R11, F0
	VDUP  V0.B[0], V8.B16
	VDUP  V0.B[1], V9.B16
	VDUP  V0.B[2], V10.B16
	VDUP  V0.B[3], V11.B16

supplementary:
	CMP R4, R2
	BGT supplementaryTail

supplementaryBlock:
	CMP  R1, R0
	BGT  done
	LOAD_BYTES
	MOVZ $16, R10
	CBZ  R11, untaggedSupplementary
	COUNT_LANES

untaggedSupplementary:
	VCMTST V23.B16, V0.B16, V3.B16
	PUT_SUPPLEMENTARY
	ADD    R10, R2
	CMP    $16, R10
	BEQ    supplementary
	B      sequence

bytesTail:
	ENTER_TAIL(0, bytesBlock)

unitsTail:
	ENTER_TAIL(1, unitsBlock)

supplementaryTail:
	ENTER_TAIL(0, supplementaryBlock)

done:
	MOVB R8, decodeState_Mode(R7)
	MOVD dst_base+0(FP), R11
	SUB  R11, R0
	MOVD R0, nDst+72(FP)
	MOVD src_len+32(FP), R11
	SUB  R3, R2
	ADD  R11, R2
	MOVD R2, nSrc+80(FP)
	RET

// The body of the four decoding kernels. See decode.go for the method.
//
// Each kernel defines how it writes text. These advance DI, and may use AX, BX, DX,
// R15 and Y0 to Y7:
//
//	PUT_BYTES             the first CX bytes of Y0, which are no tags
//	PUT_ASCII             the same, if they are all ASCII
//	PUT_SUPPLEMENTARY     the same, if BX marks those of a supplementary window
//	PUT_UNITS             the first CX bytes of Y1, which are little-endian units
//	PUT_UNTAGGED          the first CX units of Y1 and Y2, but for the tags that the
//	                      bytes of Y3 mark; DX marks the units to write
//	PUT_UNIT              the unit in AX
//	ENCODE_SUPPLEMENTARY  writes nothing, but turns AX into its four bytes of text
//
// It also defines SETUP, which runs once; WINDOW, which is Y14 or Z14; and
// STOP_AT_SURROGATE. The units that Unicode mode cannot simply pass on are firstStop<>
// and the moreStops<> after it. The input is at least a block.
//
// SI   the next input               Y8   reset, in each unit
// R9   the end of the input         Y9   zero
// R10  where the last block starts  Y10  all ones at n, for each SCn to a BMP window
// R11  marks bytes beyond the end   Y11  all ones at each SQn from a BMP window
// DI   the next output              Y12  the high bytes of the 16 windows' starts
// R8   the last DI with ROOM        Y13  the low bytes
// R12  the tables                   Y14  what to add for the active window
// R13  the mode                     Y15  the tables' passing
// R14  the state
//
// Japanese changes mode every few bytes, and each run would wait for a load and several
// vector steps to tell where it ends. So a change to Unicode mode surveys the next two
// blocks, and notes on the stack where a run of either mode would stop. The runs that
// end within the survey take their lengths from those bits.
//
// surveyed   where the survey starts
// byteStops  its tags of single-byte mode
// unitStops  its bytes that may start a unit which Unicode mode cannot pass on

	MOVQ    dst_base+0(FP), DI
	MOVQ    dst_len+8(FP), R8
	LEAQ    -ROOM(DI)(R8*1), R8
	MOVQ    src_base+24(FP), SI
	MOVQ    src_len+32(FP), R9
	ADDQ    SI, R9
	LEAQ    -const_decodeBlock(R9), R10
	XORL    R11, R11
	MOVQ    R11, surveyed-72(SP)
	MOVQ    s+48(FP), R14
	MOVQ    tables+56(FP), R12
	MOVBLZX decodeState_Mode(R14), R13
	VPXOR   Y9, Y9, Y9

	MOVL           reset+64(FP), AX
	VMOVD          AX, X8
	VPBROADCASTW   X8, Y8
	NOTL           AX
	SHRL           $31, AX                              // 1 for a line feed, 0 for NoRune
	SHLL           $4, AX
	VBROADCASTI128 decodeTables_passing(R12)(AX*1), Y15
	SETUP

windows:
	VMOVDQU        decodeState_Starts(R14), Y0
	VPSHUFB        transposeBytes<>(SB), Y0, Y0
	VMOVDQU        transposeHalves<>(SB), Y1
	VPERMD         Y0, Y1, Y0
	VBROADCASTI128 decodeTables_staticLow(R12), Y1
	VBROADCASTI128 decodeTables_staticHigh(R12), Y2
	VPERMQ         $0xCC, Y0, Y13                   // the fourth bytes are all zero
	VPERMQ         $0xDD, Y0, Y12
	VPERMQ         $0xAA, Y0, Y10
	VPOR           Y1, Y13, Y13
	VPOR           Y2, Y12, Y12
	VPCMPEQB       Y9, Y10, Y10
	VPSRLDQ        $const_windowCount, Y10, Y10
	VPSLLDQ        $const_tagSQ0, Y10, Y11

	// A line often starts with a tag, or with several.
	CMPL R13, $const_unicodeMode
	JEQ  units
	CMPQ SI, R10
	JGT  window
	CMPQ DI, R8
	JGT  done
	CMPB (SI), $0x20
	JB   sequence

resume:
	CMPL R13, $const_unicodeMode
	JEQ  units

window:
	MOVL         decodeState_Starts(R14)(R13*4), AX
	CMPL         AX, $const_firstSupplementary
	JAE          supplementaryWindow
	ADDL         $const_windowSize, AX
	VMOVD        AX, X14
	VPBROADCASTW X14, WINDOW
	IN_SURVEY
	JB           surveyedBytes

bytes:
	CMPQ SI, R10
	JGT  bytesTail

bytesBlock:
	CMPQ  DI, R8
	JGT   done
	LOAD_BYTES
	MOVL  $const_decodeBlock, CX
	TESTL AX, AX
	JNZ   firstTag

untagged:
	PUT_BYTES
	ADDQ CX, SI
	CMPL CX, $const_decodeBlock
	JEQ  bytes

	// One sequence of single-byte mode, which starts with a control byte. DX is how
	// much input is left, and BX the number of the tag's window.
sequence:
	MOVQ    R9, DX
	SUBQ    SI, DX
	JEQ     done
	MOVBLZX (SI), AX
	CMPL    AX, $const_tagSCU
	JEQ     toUnicode
	CMPL    AX, $const_tagSQU
	JEQ     quoteUnit
	LEAL    -const_tagSC0(AX), BX
	CMPL    BX, $const_windowCount
	JB      change
	LEAL    -const_tagSD0(AX), BX
	CMPL    BX, $const_windowCount
	JB      define
	LEAL    -const_tagSQ0(AX), BX
	CMPL    BX, $const_windowCount
	JB      quote
	CMPL    AX, $const_tagSDX
	JEQ     defineExtended
	CMPL    AX, $const_tagReserved
	JEQ     done
	INCQ    SI

unit:
	CMPL AX, reset+64(FP)
	JEQ  lineFeed
	PUT_UNIT
	JMP  resume

lineFeed:
	PUT_UNIT
	VMOVDQU decodeTables_initialStarts(R12), Y0
	VMOVDQU Y0, decodeState_Starts(R14)
	XORL    R13, R13
	JMP     windows

firstTag:
	TZCNTL  AX, CX
	MOVBLZX (SI)(CX*1), BX
	MOVL    $(0xFF<<const_tagSQ0|0xFF<<const_tagSC0), DX
	BTL     BX, DX
	JCC     untagged

	// Tell quotes, their arguments and changes apart. Of three bytes in a row that
	// look like quotes the third is left over, and so ends the block.
	VPSHUFB   Y1, Y11, Y1              // like a quote
	NEXT_BYTE(Y1, Y2)
	VPANDN    Y1, Y2, Y1               // the quotes
	VPAND     Y0, Y1, Y2
	NEXT_BYTE(Y2, Y4)                  // at each argument, its tag
	VPCMPGTB  Y9, Y4, Y5               // the arguments
	VPXOR     changeTags<>(SB), Y0, Y6
	VPADDUSB  from10<>(SB), Y6, Y2
	VPSHUFB   Y2, Y10, Y2
	VPANDN    Y2, Y5, Y2               // the changes
	VPOR      Y1, Y2, Y3
	VPCMPEQB  lineFeeds<>(SB), Y0, Y7
	VPAND     Y5, Y7, Y7               // arguments that may mean a line feed
	VPMOVMSKB Y1, BX
	VPMOVMSKB Y3, DX
	VPMOVMSKB Y7, R15

	// The block ends at the first other tag, at one of those arguments, or before a
	// quote that it would cut.
	LEAQ   (BX)(BX*1), CX
	ORQ    DX, CX
	MOVL   CX, CX
	ANDNQ  AX, CX, AX
	ORQ    R11, AX
	ORQ    R15, AX
	MOVQ   AX, CX
	SHRQ   $1, CX
	ANDQ   BX, CX
	ORQ    CX, AX
	TZCNTQ AX, CX

	// The window at each byte is that of the last change before it. With its rank above
	// it that is the largest number so far, which doubling steps carry along.
	VPOR         ranks<>(SB), Y6, Y6
	VPAND        Y2, Y6, Y6
	VPSLLQ       $8, Y6, Y7
	VPMAXUB      Y7, Y6, Y6
	VPSLLQ       $16, Y6, Y7
	VPMAXUB      Y7, Y6, Y6
	VPSLLQ       $32, Y6, Y7
	VPMAXUB      Y7, Y6, Y6
	VPSHUFB      eighthOnward<>(SB), Y6, Y7
	VPMAXUB      Y7, Y6, Y6
	VMOVD        R13, X7
	VPBROADCASTB X7, X7
	VPMAXUB      Y7, Y6, Y6                 // before the first change, the mode
	VPSHUFB      lastByte<>(SB), X6, X7
	VPAND        windowBits<>(SB), X7, X7
	VINSERTI128  $1, X7, Y9, Y7
	VPMAXUB      Y7, Y6, Y6                 // and in the second half, where the first ends

	// An argument takes its quote's window. Below 0x80 that is a static one, as is
	// the window of ASCII.
	VPCMPGTB Y0, Y9, Y7
	VPAND    windowBits<>(SB), Y6, Y6
	VPAND    Y7, Y6, Y6
	VPANDN   Y6, Y5, Y6
	VPADDB   Y5, Y4, Y4               // a tag less one is its window
	VPANDN   staticBit<>(SB), Y7, Y7
	VPOR     Y4, Y6, Y6
	VPOR     Y7, Y6, Y6

	// A unit is its window's start plus its byte's low seven bits.
	VPERMQ     $0xD8, Y6, Y6          // so that unpacking keeps the order
	VPERMQ     $0xD8, Y0, Y0
	VPAND      lowSeven<>(SB), Y0, Y0
	VPSHUFB    Y6, Y13, Y4
	VPSHUFB    Y6, Y12, Y5
	VPUNPCKLBW Y5, Y4, Y1
	VPUNPCKHBW Y5, Y4, Y2
	VPUNPCKLBW Y9, Y0, Y4
	VPUNPCKHBW Y9, Y0, Y5
	VPADDW     Y4, Y1, Y1
	VPADDW     Y5, Y2, Y2

	// The last change, if there is one, sets the mode.
	ANDNL   DX, BX, BX
	BZHIL   CX, BX, BX
	MOVL    BX, AX
	ORL     $1, AX
	BSRL    AX, AX
	MOVBLZX (SI)(AX*1), AX
	SUBL    $const_tagSC0, AX
	TESTL   BX, BX
	CMOVLNE AX, R13

	NOTL  DX
	BZHIL CX, DX, DX
	PUT_UNTAGGED
	ADDQ  CX, SI
	CMPL  CX, $(const_decodeBlock-1)
	JAE   window
	JMP   sequence

toUnicode:
	INCQ SI
	MOVL $const_unicodeMode, R13
	IN_SURVEY
	JAE   survey
	SHRXQ BX, unitStops-88(SP), AX
	ANDL  $UNIT_STARTS, AX
	JNZ   surveyedUnits

	// A whole block must follow the survey, for a run that starts at its end.
survey:
	LEAQ  SURVEY(SI), AX
	CMPQ  AX, R10
	JGT   units
	MOVQ  SI, surveyed-72(SP)
	SURVEY_BLOCK(0, AX, CX)
	SURVEY_BLOCK(const_decodeBlock, BX, DX)
	SHLQ  $const_decodeBlock, BX
	SHLQ  $const_decodeBlock, DX
	ORQ   BX, AX
	ORQ   DX, CX
	NOTQ  AX
	MOVQ  AX, byteStops-80(SP)
	MOVQ  CX, unitStops-88(SP)
	MOVL  CX, AX
	ANDL  $UNIT_STARTS, AX
	JZ    units

surveyedUnits:
	CMPQ    DI, R8
	JGT     done
	TZCNTL  AX, CX
	VMOVDQU (SI), Y1
	VPSHUFB swapBytes<>(SB), Y1, Y1
	JMP     untaggedUnits

surveyedBytes:
	SHRXQ   BX, byteStops-80(SP), AX
	TZCNTL  AX, CX
	JCS     bytes
	CMPQ    DI, R8
	JGT     done
	VMOVDQU (SI), Y0
	JMP     untagged

units:
	CMPQ SI, R10
	JGT  unitsTail

unitsBlock:
	CMPQ      DI, R8
	JGT       done
	VMOVDQU   (SI), Y1
	VPSHUFB   swapBytes<>(SB), Y1, Y1
	VPSUBW    firstStop<>(SB), Y1, Y2
	VPMINUW   moreStops<>(SB), Y2, Y3
	VPCMPEQW  Y3, Y2, Y2
	VPCMPEQW  Y8, Y1, Y3
	VPOR      Y3, Y2, Y2
	VPMOVMSKB Y2, AX
	MOVL      $const_decodeBlock, CX
	ORL       R11, AX
	JZ        untaggedUnits
	TZCNTL    AX, CX
	ANDL      $-2, CX

untaggedUnits:
	PUT_UNITS
	ADDQ CX, SI
	CMPL CX, $const_decodeBlock
	JEQ  units

	// One sequence of Unicode mode, with DX and BX as in the other.
	MOVQ    R9, DX
	SUBQ    SI, DX
	JEQ     done
	MOVBLZX (SI), AX
	LEAL    -const_tagUC0(AX), BX
	CMPL    BX, $const_windowCount
	JB      change
	LEAL    -const_tagUD0(AX), BX
	CMPL    BX, $const_windowCount
	JB      define
	CMPL    AX, $const_tagUDX
	JEQ     defineExtended
	CMPL    AX, $const_tagUQU
	JEQ     quoteUnit
	CMPL    AX, $const_tagUReserved
	JEQ     done
	CMPQ    DX, $2
	JB      done
	MOVWLZX (SI), AX
	ROLW    $8, AX
	STOP_AT_SURROGATE(pair)
	ADDQ    $2, SI
	JMP     unit

pair:
	CMPQ    DX, $4
	JB      done
	MOVL    (SI), AX
	BSWAPL  AX
	XORL    $(const_firstSurrogate<<16|const_firstLowSurrogate), AX
	TESTL   $~(SURROGATE_MASK*0x10001), AX
	JNZ     done
	ADDQ    $4, SI
	MOVWLZX AX, BX
	SHRL    $16, AX
	SHLL    $const_surrogateBits, AX
	LEAL    const_firstSupplementary(AX)(BX*1), AX

supplementaryCharacter:
	ENCODE_SUPPLEMENTARY
	MOVL AX, (DI)
	ADDQ $4, DI
	JMP  resume

change:
	INCQ SI
	MOVL BX, R13
	JMP  window

define:
	CMPQ    DX, $2
	JB      done
	MOVBLZX 1(SI), AX
	MOVL    decodeTables_startOfIndex(R12)(AX*4), AX
	TESTL   AX, AX
	JZ      done
	ADDQ    $2, SI

defined:
	MOVL BX, R13
	MOVL AX, decodeState_Starts(R14)(R13*4)
	JMP  windows

defineExtended:
	CMPQ    DX, $3
	JB      done
	MOVWLZX 1(SI), AX
	ROLW    $8, AX
	ADDQ    $3, SI
	MOVL    AX, BX
	SHRL    $const_extendedStartBits, BX
	ANDL    $const_extendedStartMask, AX
	IMUL3L  $const_windowSize, AX, AX
	ADDL    $const_firstSupplementary, AX
	JMP     defined

quoteUnit:
	CMPQ    DX, $3
	JB      done
	MOVWLZX 1(SI), AX
	ROLW    $8, AX
	STOP_AT_SURROGATE(done)
	ADDQ    $3, SI
	JMP     unit

quote:
	CMPQ    DX, $2
	JB      done
	MOVBLZX 1(SI), AX
	ADDQ    $2, SI
	MOVL    decodeTables_staticStarts(R12)(BX*4), DX
	BTRL    $7, AX
	CMOVLCS decodeState_Starts(R14)(BX*4), DX
	ADDL    DX, AX
	CMPL    AX, $const_firstSupplementary
	JB      unit
	JMP     supplementaryCharacter

// Emoji and rare Han characters often come alone, and are then not worth a block.
supplementaryWindow:
	CMPQ    SI, R10
	JGT     supplementaryRun
	CMPQ    DI, R8
	JGT     done
	MOVWLZX (SI), BX
	TESTL   $ABOVE_CONTROLS, BX
	JZ      sequence
	XORL    $const_windowSize, BX
	TESTL   $(ABOVE_CONTROLS<<8|const_windowSize), BX
	JNZ     supplementaryRun
	MOVBLZX BX, BX
	ADDL    BX, AX
	INCQ    SI
	JMP     supplementaryCharacter

supplementaryRun:
	ENCODE_SUPPLEMENTARY
	VMOVD        AX, X14
	VPBROADCASTD X14, WINDOW

supplementary:
	CMPQ SI, R10
	JGT  supplementaryTail

supplementaryBlock:
	CMPQ   DI, R8
	JGT    done
	LOAD_BYTES
	MOVL   $const_decodeBlock, CX
	TESTL  AX, AX
	JZ     untaggedSupplementary
	TZCNTL AX, CX

untaggedSupplementary:
	VPMOVMSKB Y0, BX
	BZHIL     CX, BX, BX
	JZ        onlyASCII
	PUT_SUPPLEMENTARY

supplementaryWritten:
	ADDQ CX, SI
	CMPL CX, $const_decodeBlock
	JEQ  supplementary
	JMP  sequence

onlyASCII:
	PUT_ASCII
	JMP supplementaryWritten

bytesTail:
	ENTER_TAIL(bytesBlock)

unitsTail:
	ENTER_TAIL(unitsBlock)

supplementaryTail:
	ENTER_TAIL(supplementaryBlock)

done:
	MOVB R13, decodeState_Mode(R14)
	SUBQ dst_base+0(FP), DI
	MOVQ DI, nDst+72(FP)
	SUBQ R9, SI
	ADDQ src_len+32(FP), SI
	MOVQ SI, nSrc+80(FP)
	VZEROUPPER
	RET

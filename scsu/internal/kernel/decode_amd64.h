// The constants and macros of decode_loop_amd64.h.

// QUADS declares a vector of 32 bytes, and the other three one whose lanes are alike.
#define QUADS(name, a, b, c, d) \
DATA name+0(SB)/8, $(a) \
DATA name+8(SB)/8, $(b) \
DATA name+16(SB)/8, $(c) \
DATA name+24(SB)/8, $(d) \
GLOBL name(SB), RODATA|NOPTR, $32

#define DWORDS(name, v) QUADS(name, (v)*0x100000001, (v)*0x100000001, (v)*0x100000001, (v)*0x100000001)
#define WORDS(name, v) DWORDS(name, (v)*0x10001)
#define BYTES(name, v) WORDS(name, (v)*0x101)

// Added with saturation, these set the top bit of a byte from 0x10 or 0x20 up.
BYTES(from10<>, 0x80-0x10)
BYTES(from20<>, 0x80-0x20)

// The first makes the bytes from a surrogate's first to the last tag of Unicode mode the
// largest signed ones. The second is just below them then.
BYTES(stopsToTop<>, 0x17F-const_tagUReserved)
BYTES(belowStops<>, 0x7E-const_tagUReserved+(const_firstSurrogate>>8))

BYTES(changeTags<>, const_tagSC0)
BYTES(lineFeeds<>, 0x0A)
BYTES(windowBits<>, const_windowCount-1)
BYTES(staticBit<>, const_windowCount)
BYTES(lowSeven<>, 0x7F)
DWORDS(placeBits<>, const_windowSize-1)

// ranks has each byte's place in its half, from 1, above room for a window's number.
QUADS(ranks<>, 0x4038302820181008, 0x8078706860585048, 0x4038302820181008, 0x8078706860585048)

// Shuffles within each half. A byte of 0xFF gives zero.
QUADS(swapBytes<>, 0x0607040502030001, 0x0E0F0C0D0A0B0809, 0x0607040502030001, 0x0E0F0C0D0A0B0809)
QUADS(eighthOnward<>, -1, 0x0707070707070707, -1, 0x0707070707070707)
BYTES(lastByte<>, 15)

// These two transpose eight starts, to all their first bytes, all their second ones
// and so on: in each half, and then across the halves.
QUADS(transposeBytes<>, 0x0D0905010C080400, 0x0F0B07030E0A0602, 0x0D0905010C080400, 0x0F0B07030E0A0602)
QUADS(transposeHalves<>, 0x400000000, 0x500000001, 0x600000002, 0x700000003)

// A block's output with the last store's overhang, and one more character.
#define ROOM (4*const_decodeBlock+32)

#define ABOVE_CONTROLS 0xE0
#define SURROGATE_MASK ((1<<const_surrogateBits)-1)

// ENTER_TAIL moves SI and R9 to a copy of the input's end, from which a whole block
// can be loaded, and marks in R11 what lies beyond them. R10 is zero once they have
// moved. It goes on at block.
#define ENTER_TAIL(block) \
	MOVQ    R9, CX                     \
	SUBQ    SI, CX                     \
	JEQ     done                       \
	MOVQ    $-1, R11                   \
	SHLXQ   CX, R11, R11               \
	TESTQ   R10, R10                   \
	JZ      block                      \
	VMOVDQU -const_decodeBlock(R9), Y0 \
	VMOVDQU Y0, tail-64(SP)            \
	LEAQ    tail-32(SP), R9            \
	MOVQ    R9, SI                     \
	SUBQ    CX, SI                     \
	XORL    R10, R10                   \
	JMP     block

// LOAD_PASSING loads the block at(SI) to Y0, and marks its bytes that are no tags in
// single-byte mode. Y1 is Y0 as an index that finds nothing for a byte from 0x10 up.
#define LOAD_PASSING(at, marks) \
	VMOVDQU   at(SI), Y0           \
	VPADDUSB  from10<>(SB), Y0, Y1 \
	VPADDUSB  from20<>(SB), Y0, Y2 \
	VPSHUFB   Y1, Y15, Y3          \
	VPOR      Y3, Y2, Y2           \
	VPMOVMSKB Y2, marks

// LOAD_BYTES does so at SI, but marks in AX the tags, and all beyond the input's end.
#define LOAD_BYTES \
	LOAD_PASSING(0, AX) \
	NOTQ AX             \
	ORQ  R11, AX

#define SURVEY (2*const_decodeBlock)
#define UNIT_STARTS 0x55555555 // of the bits for a block's bytes

// IN_SURVEY sets BX to the place of SI in the survey, and compares that with its length.
#define IN_SURVEY \
	MOVQ SI, BX              \
	SUBQ surveyed-72(SP), BX \
	CMPQ BX, $SURVEY

// SURVEY_BLOCK is LOAD_PASSING, and also marks in stops the bytes that would start a tag
// or a surrogate in Unicode mode, or that come before a 0x0A. To mark too many is harmless.
#define SURVEY_BLOCK(at, passing, stops) \
	LOAD_PASSING(at, passing)              \
	VPADDB    stopsToTop<>(SB), Y0, Y0     \
	VPCMPGTB  belowStops<>(SB), Y0, Y0     \
	VMOVDQU   (at+1)(SI), Y1               \
	VPCMPEQB  lineFeeds<>(SB), Y1, Y1      \
	VPOR      Y1, Y0, Y0                   \
	VPMOVMSKB Y0, stops

// NEXT_BYTE moves the bytes of from one place on.
#define NEXT_BYTE(from, to) \
	VPERM2I128 $0x08, from, from, to \
	VPALIGNR   $15, to, from, to

// WIDEN_HALF turns the 16 bytes at(SI) into units. Those from 0x80 up, which Y7 marks,
// widen to negative numbers that count back from the end of the window, in Y14.
#define WIDEN_HALF(at, units) \
	VPMOVSXBW at(SI), units    \
	VPSRAW    $15, units, Y7   \
	VPAND     Y14, Y7, Y6      \
	VPADDW    Y6, units, units

// WIDEN_AVX512 does so for all of Y0, to Z1.
#define WIDEN_AVX512 \
	VPMOVSXBW Y0, Z1          \
	VPMOVB2M  Y0, K1          \
	VPADDW    Z14, Z1, K1, Z1

// STORE_LANES writes x by the entry of a shuffleTable that the low byte of marks chooses,
// and shifts the bits that it used out of marks. It clobbers R15 and spare.
#define STORE_LANES(x, table, marks, used, spare) \
	MOVBLZX marks, spare                                  \
	MOVBLZX (table+shuffleTable_sizes)(R12)(spare*1), R15 \
	SHLL    $4, spare                                     \
	VPSHUFB table(R12)(spare*1), x, x                     \
	VMOVDQU x, (DI)                                       \
	ADDQ    R15, DI                                       \
	SHRL    $used, marks

// PUT_BY_EIGHTS is PUT_SUPPLEMENTARY, given PLACE and a table of four lanes. PLACE
// moves the bits of each place in the window, in Y1, to where they go in a character.
// What it writes past CX bytes counts as ASCII, of narrow bytes each, and is taken back.
#define PUT_BY_EIGHTS(PLACE, table, narrow) \
	XORL         DX, DX                  \
eight:                                   \
	VPMOVSXBD    (SI)(DX*1), Y0          \
	VPAND        placeBits<>(SB), Y0, Y1 \
	PLACE                                \
	VPADDD       Y14, Y1, Y1             \
	VBLENDVPS    Y0, Y1, Y0, Y0          \
	VEXTRACTI128 $1, Y0, X1              \
	STORE_LANES(X0, table, BX, 4, AX)    \
	STORE_LANES(X1, table, BX, 4, AX)    \
	ADDL         $8, DX                  \
	CMPL         DX, CX                  \
	JB           eight                   \
	SUBL         CX, DX                  \
	IMUL3L       $narrow, DX, DX         \
	SUBQ         DX, DI

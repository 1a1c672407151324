//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "decode_amd64.h"

// The kernels that decode to UTF-8. decode_loop_amd64.h says what each macro does.

// Surrogates stop Unicode mode, and the tags follow right after them.
WORDS(firstStop<>, const_firstSurrogate)
WORDS(moreStops<>, (const_tagUReserved<<8)+0xFF-const_firstSurrogate)

WORDS(aboveOneByte<>, 0xFF80)
WORDS(aboveTwoBytes<>, 0xF800)
WORDS(firstByte<>, 0x00FF)
WORDS(sixBits<>, 0x003F)
WORDS(secondSixBits<>, 0x3F00)
WORDS(continuation<>, 0x0080)
WORDS(twoByteForm<>, 0x80C0)
WORDS(threeByteForm<>, 0x80E0)
WORDS(secondLeads<>, 0x4000)      // makes a continuation byte the first of two
DWORDS(lastSixBits<>, 0x3F000000)

#define STOP_AT_SURROGATE(label) \
	LEAL -const_firstSurrogate(AX), BX \
	CMPL BX, $(2<<const_surrogateBits) \
	JB   label

// As putUnit does it.
#define PUT_UNIT \
	MOVQ  decodeTables_utf8Rows(R12), DX \
	MOVL  AX, BX                         \
	SHRL  $6, BX                         \
	ANDL  $(const_rowLen-1), AX          \
	IMULL utf8Row_step(DX)(BX*8), AX     \
	ADDL  utf8Row_first(DX)(BX*8), AX    \
	MOVL  AX, (DI)                       \
	SHRL  $24, AX                        \
	ADDQ  AX, DI

// The four groups of six bits each go to a byte, by two steps. To add 15 or 3 times
// some bits to themselves moves them up by four places or by two.
#define ENCODE_SUPPLEMENTARY \
	MOVL   AX, BX          \
	ANDL   $0xFFF000, BX   \
	IMUL3L $15, BX, BX     \
	ADDL   BX, AX          \
	MOVL   AX, BX          \
	ANDL   $0x0FC00FC0, BX \
	LEAL   (BX)(BX*2), BX  \
	ADDL   BX, AX          \
	ORL    $0xF0808080, AX \
	BSWAPL AX

// A place's low six bits go to a character's fourth byte, and the seventh to its third.
#define PLACE \
	VPSRLD $6, Y1, Y2                \
	VPSLLD $24, Y1, Y1               \
	VPSLLD $16, Y2, Y2               \
	VPAND  lastSixBits<>(SB), Y1, Y1 \
	VPOR   Y2, Y1, Y1

#define PUT_ASCII \
	VMOVDQU Y0, (DI) \
	ADDQ    CX, DI

// IF_ASCII runs PUT and goes to label, if the first CX bytes of Y0 are ASCII. Otherwise it
// marks the others in BX.
#define IF_ASCII(PUT, label) \
	VPMOVMSKB Y0, BX     \
	BZHIL     CX, BX, BX \
	JNZ       mixed      \
	PUT                  \
	JMP       label      \
mixed:

#define SETUP
#define WINDOW Y14
#define PUT_SUPPLEMENTARY PUT_BY_EIGHTS(PLACE, decodeTables_oneOrFour, 1)

// PUT_SIXTEEN writes the units in u, but for those whose two bits in DX are set. Each is
// spelled in three bytes, of which a shorter character skips the first or the first two.
// The last is the smaller of the unit itself and its continuation byte. In Y4, the top bits
// of a unit's two bytes count those to skip: 10 for ASCII, and 01 below U+0800.
#define PUT_SIXTEEN(u) \
	VPAND        aboveOneByte<>(SB), u, Y4             \
	VPAND        aboveTwoBytes<>(SB), u, Y5            \
	VPCMPEQW     Y9, Y4, Y4                            \
	VPCMPEQW     Y9, Y5, Y5                            \
	VPAND        firstByte<>(SB), Y5, Y6               \
	VPXOR        Y6, Y4, Y4                            \
	VPMOVMSKB    Y4, AX                                \
	ORL          DX, AX                                \
	VPSRLW       $12, u, Y4                            \
	VPSLLW       $2, u, Y6                             \
	VPAND        secondSixBits<>(SB), Y6, Y6           \
	VPAND        secondLeads<>(SB), Y5, Y5             \
	VPOR         threeByteForm<>(SB), Y4, Y4           \
	VPOR         Y6, Y5, Y5                            \
	VPOR         Y5, Y4, Y4                            \
	VPAND        sixBits<>(SB), u, Y5                  \
	VPOR         continuation<>(SB), Y5, Y5            \
	VPMINUW      u, Y5, Y5                             \
	VPUNPCKHWD   Y5, Y4, Y6                            \
	VPUNPCKLWD   Y5, Y4, Y4                            \
	VEXTRACTI128 $1, Y4, X5                            \
	VEXTRACTI128 $1, Y6, X7                            \
	STORE_LANES(X4, decodeTables_upToThree, AX, 8, BX) \
	STORE_LANES(X6, decodeTables_upToThree, AX, 8, BX) \
	STORE_LANES(X5, decodeTables_upToThree, AX, 8, BX) \
	STORE_LANES(X7, decodeTables_upToThree, AX, 8, BX)

// SKIP_FROM sets the bits of DX from bit n up, for n up to 64.
#define SKIP_FROM(n) \
	MOVQ  $-1, DX   \
	BZHIQ n, DX, DX \
	NOTQ  DX

#define PUT_UNITS \
	SKIP_FROM(CX)   \
	PUT_SIXTEEN(Y1)

#define PUT_UNTAGGED \
	LEAL       (CX)(CX*1), AX \
	SKIP_FROM(AX)             \
	VPERMQ     $0xD8, Y3, Y3  \
	VPUNPCKLBW Y3, Y3, Y4     \
	VPUNPCKHBW Y3, Y3, Y5     \
	VPMOVMSKB  Y4, AX         \
	VPMOVMSKB  Y5, BX         \
	SHLQ       $32, BX        \
	ORQ        AX, DX         \
	ORQ        BX, DX         \
	PUT_SIXTEEN(Y1)           \
	SHRQ       $32, DX        \
	PUT_SIXTEEN(Y2)

// PUT_SHORT writes the 16 bytes at(SI), in a window whose characters have two bytes.
#define PUT_SHORT(at) \
	WIDEN_HALF(at, Y1)                                \
	VPSRLW       $6, Y1, Y4                           \
	VPSLLW       $8, Y1, Y5                           \
	VPAND        secondSixBits<>(SB), Y5, Y5          \
	VPOR         twoByteForm<>(SB), Y4, Y4            \
	VPOR         Y5, Y4, Y4                           \
	VPBLENDVB    Y7, Y4, Y1, Y1                       \
	VEXTRACTI128 $1, Y1, X4                           \
	STORE_LANES(X1, decodeTables_oneOrTwo, BX, 8, AX) \
	STORE_LANES(X4, decodeTables_oneOrTwo, BX, 8, AX)

// Characters below U+0800 are short. PUT_SHORT counts the bytes from CX on as ASCII, so
// they are taken back.
#define PUT_BYTES \
	IF_ASCII(PUT_ASCII, written)                \
	CMPL decodeState_Starts(R14)(R13*4), $0x800 \
	JAE  threeBytes                             \
	PUT_SHORT(0)                                \
	PUT_SHORT(16)                               \
	LEAQ -const_decodeBlock(DI)(CX*1), DI       \
	JMP  written                                \
threeBytes:             \
	LEAL (CX)(CX*1), AX \
	SKIP_FROM(AX)       \
	WIDEN_HALF(0, Y1)   \
	PUT_SIXTEEN(Y1)     \
	CMPL CX, $16        \
	JBE  written        \
	SHRQ $32, DX        \
	WIDEN_HALF(16, Y1)  \
	PUT_SIXTEEN(Y1)     \
written:

// func decodeUTF8AVX2(dst, src []byte, s *decodeState, tables *decodeTables, reset rune) (nDst, nSrc int)
TEXT ·decodeUTF8AVX2(SB), NOSPLIT, $88-88
#include "decode_loop_amd64.h"

// With VBMI2, a byte that is not wanted is set to 0xFF, which UTF-8 never has, and one
// instruction squeezes those out.

#undef SETUP
#undef WINDOW
#undef PUT_BYTES
#undef PUT_UNITS
#undef PUT_UNTAGGED
#undef PUT_SUPPLEMENTARY

// The order of quadwords after which unpacking keeps the order of units.
QUADS(interleaved<>, 0x0703060205010400, 0, 0, 0)

WORDS(shortenToTwo<>, 0x40FF-0xE0) // turns the E0 80 that starts three bytes into FF C0
BYTES(spaces<>, 0x20)
DWORDS(lastThree<>, 0xFFFFFF00)    // of an ASCII lane

#define WINDOW Z14

#define SETUP \
	VPTERNLOGD   $0xFF, Z9, Z9, Z16       \
	VPMOVZXBQ    interleaved<>(SB), Z17   \
	VPBROADCASTD aboveOneByte<>(SB), Z18  \
	VPBROADCASTD aboveTwoBytes<>(SB), Z19 \
	VPBROADCASTD secondSixBits<>(SB), Z20 \
	VPBROADCASTD threeByteForm<>(SB), Z21 \
	VPBROADCASTD shortenToTwo<>(SB), Z22  \
	VPBROADCASTD sixBits<>(SB), Z23       \
	VPBROADCASTD continuation<>(SB), Z24  \
	VPSLLW       $8, Z16, Z25             \
	VPBROADCASTD from10<>(SB), Z26        \
	VPBROADCASTD spaces<>(SB), Z27        \
	VSHUFI64X2   $0, Z15, Z15, Z28

// PUT_MUCH_ASCII follows a whole block of ASCII with any more, 64 bytes at a time, and moves
// SI along. Z28 is the table of passing bytes.
#define PUT_MUCH_ASCII \
	PUT_ASCII                           \
	CMPL      CX, $const_decodeBlock    \
	JNE       written                   \
moreASCII:                              \
	LEAQ      64(SI), AX                \
	CMPQ      AX, R10                   \
	JGT       written                   \
	LEAQ      64(DI), AX                \
	CMPQ      AX, R8                    \
	JGT       written                   \
	VMOVDQU8  const_decodeBlock(SI), Z0 \
	VPCMPGTB  Z0, Z27, K1               \
	VPADDUSB  Z26, Z0, Z1               \
	VPSHUFB   Z1, Z28, Z1               \
	VPTESTNMB Z1, Z1, K1, K1            \
	KORTESTQ  K1, K1                    \
	JNZ       written                   \
	VMOVDQU8  Z0, (DI)                  \
	ADDQ      $64, SI                   \
	ADDQ      $64, DI                   \
	JMP       moreASCII

// With these, VPTERNLOGD c, b, a gives a&b | c, and VPCMPB marks the bytes that differ.
#define AND_OR $0xEA
#define NOT_EQUAL $4

// SQUEEZE writes the wanted bytes of the first DX lanes of z, or all 16.
#define SQUEEZE(z) \
	VPCMPB      NOT_EQUAL, Z16, z, K1 \
	VPCOMPRESSB z, K1, z              \
	VMOVDQU8    z, (DI)               \
	KMOVQ       K1, AX                \
	LEAL        (DX*4), BX            \
	BZHIQ       BX, AX, AX            \
	POPCNTQ     AX, AX                \
	ADDQ        AX, DI

// PUT_PREFIX writes the first DX units of Z1. They are spelled as in PUT_SIXTEEN.
#define PUT_PREFIX(written) \
	VPERMQ     Z1, Z17, Z1          \
	VPTESTNMW  Z18, Z1, K1          \
	VPTESTNMW  Z19, Z1, K2          \
	VPSRLW     $12, Z1, Z4          \
	VPSLLW     $2, Z1, Z5           \
	VPTERNLOGD AND_OR, Z21, Z20, Z5 \
	VPORD      Z5, Z4, Z4           \
	VPADDW     Z22, Z4, K2, Z4      \
	VMOVDQU16  Z16, K1, Z4          \
	VMOVDQA64  Z1, Z5               \
	VPTERNLOGD AND_OR, Z24, Z23, Z5 \
	VPMINUW    Z1, Z5, Z5           \
	VPORD      Z25, Z5, Z5          \
	VPUNPCKLWD Z5, Z4, Z6           \
	SQUEEZE(Z6)                     \
	SUBL       $16, DX              \
	JLE        written              \
	VPUNPCKHWD Z5, Z4, Z6           \
	SQUEEZE(Z6)                     \
written:

#define PUT_BYTES \
	IF_ASCII(PUT_MUCH_ASCII, written) \
	WIDEN_AVX512                      \
	MOVL CX, DX                       \
	PUT_PREFIX(written)

#define PUT_UNITS \
	RORXL $1, CX, DX         \
	PUT_PREFIX(unitsWritten)

#define PUT_UNTAGGED \
	VINSERTI64X4 $1, Y2, Z1, Z1 \
	KMOVD        DX, K1         \
	VPCOMPRESSW  Z1, K1, Z1     \
	POPCNTL      DX, DX         \
	PUT_PREFIX(untaggedWritten)

// PUT_FOURS writes 16 bytes of a supplementary window.
#define PUT_FOURS(at) \
	VPMOVSXBD   at(SI), Z0                \
	VPMOVD2M    Z0, K1                    \
	VPANDD.BCST placeBits<>(SB), Z0, Z1   \
	VPSRLD      $6, Z1, Z2                \
	VPSLLD      $24, Z1, Z1               \
	VPSLLD      $16, Z2, Z2               \
	VPANDD.BCST lastSixBits<>(SB), Z1, Z1 \
	VPORD       Z1, Z2, Z2                \
	VPORD.BCST  lastThree<>(SB), Z0, Z0   \
	VPADDD      Z14, Z2, K1, Z0           \
	SQUEEZE(Z0)

#define PUT_SUPPLEMENTARY \
	MOVL CX, DX       \
	PUT_FOURS(0)      \
	SUBL $16, DX      \
	JLE  foursWritten \
	PUT_FOURS(16)     \
foursWritten:

// func decodeUTF8AVX512(dst, src []byte, s *decodeState, tables *decodeTables, reset rune) (nDst, nSrc int)
TEXT ·decodeUTF8AVX512(SB), NOSPLIT, $88-88
#include "decode_loop_amd64.h"

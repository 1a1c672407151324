// WINDOW_MASKS prepares EASY_PREFIX for the window at DX, whose characters have
// size bytes: R11 is size-1, R12 has size ones, and R13 and R14 waive the test of
// the third and the fourth byte from the end where there is none.
#define WINDOW_MASKS \
	MOVL  window_Size(DX), R11 \
	MOVL  $15, R12             \
	BZHIL R11, R12, R12        \
	DECL  R11                  \
	CMPL  R11, $2              \
	SBBQ  R13, R13             \
	ANDQ  $-2, R13             \
	CMPL  R11, $3              \
	SBBQ  R14, R14

// EASY_PREFIX finds how many bytes (CX) are ASCII or the window's characters, and
// which of them (DX) end a character. It takes masks of the ASCII that passes
// (AX), of the ends of pairs that could end a character of the window (DX), and of
// the bytes that match the third (BX) and the fourth (CX) from its end.
#define EASY_PREFIX \
	SHLQ   $2, BX      \
	SHLQ   $3, CX      \
	ORQ    R13, BX     \
	ORQ    R14, CX     \
	ANDQ   BX, DX      \
	ANDQ   CX, DX      \
	SHRXQ  R11, DX, CX \
	IMULQ  R12, CX     \
	ORQ    AX, CX      \
	NOTQ   CX          \
	TZCNTQ CX, CX      \
	ORQ    AX, DX      \
	BZHIQ  CX, DX, DX

// Constants to broadcast, each a unit twice over. A span is a range's last less its first.
#define CONSTANT(name, unit) \
	DATA  name<>+0(SB)/4, $(unit*0x10001); \
	GLOBL name<>(SB), RODATA|NOPTR, $4

CONSTANT(narrowWindowSize, 0x80)
CONSTANT(narrowSpace, 0x20)
CONSTANT(narrowPrintable, 0x60)
CONSTANT(narrowLastControl, 0x1F1F)
CONSTANT(narrowPassing, (0x8000>>9|0x8000>>10|0x8000>>13))
CONSTANT(narrowFirstWide, 0x3400)
CONSTANT(narrowWideSpan, (0xD7FF-0x3400))
CONSTANT(narrowFirstSurrogate, 0xD800)
CONSTANT(narrowRefusedSpan, (0xF2FF-0xD800))

// The shuffle that swaps the bytes of each unit.
DATA swapped<>+0(SB)/8, $0x0607040502030001
DATA swapped<>+8(SB)/8, $0x0E0F0C0D0A0B0809
GLOBL swapped<>(SB), RODATA|NOPTR, $16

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

// The constants and macros of decode_loop_arm64.h.
//
// NEON cannot move a bit of each byte to a general register. To find the first of some
// bytes, SHRN narrows each to four bits. To index a table, each is given a weight, and
// neighbours are added up.

// Each byte's place, from 1, above room for a window's number.
DATA weights<>+0(SB)/8, $0x4038302820181008
DATA weights<>+8(SB)/8, $0x8078706860585048

// A bit for each of eight bytes.
DATA weights<>+16(SB)/8, $0x8040201008040201
DATA weights<>+24(SB)/8, $0x8040201008040201

// The lower of two bits for each of four bytes.
DATA weights<>+32(SB)/8, $0x4010040140100401
DATA weights<>+40(SB)/8, $0x4010040140100401
GLOBL weights<>(SB), RODATA|NOPTR, $48

// A step's output with the last store's overhang, and one more character.
#define ROOM (4*16+32)

#define ABOVE_CONTROLS 0xE0

// ENTER_TAIL moves R2 and R3 to a copy of the input's end, from which a whole block can
// be loaded. It marks in R5 the lanes beyond them, each of 1<<log bytes, and goes on at block.
#define ENTER_TAIL(log, block) \
	SUBS  R2, R3, R10                      \
	BEQ   done                             \
	FLDPQ -const_decodeBlock(R3), (F0, F1) \
	MOVD  $tail-32(SP), R3                 \
	FSTPQ (F0, F1), -const_decodeBlock(R3) \
	SUB   R10, R3, R2                      \
	MOVD  ZR, R4                           \
	LSR   $log, R10                        \
	LSL   $2, R10                          \
	MOVD  $-1, R5                          \
	LSL   R10, R5                          \
	CMP   $64, R10                         \
	CSEL  LT, R5, ZR, R5                   \
	B     block

// MARK_V1 sets four bits of R11 for each byte that V1 marks, and each beyond the end.
#define MARK_V1 \
	WORD  $0x0f0c8422 /* shrn v2.8b, v1.8h, #4 */ \
	FMOVD F2, R11                                 \
	ORR   R5, R11

// COUNT_LANES sets R10 to the number of lanes before the first that R11 marks.
#define COUNT_LANES \
	RBIT R11, R10 \
	CLZ  R10, R10 \
	LSR  $2, R10

// LOAD_BYTES loads 16 bytes of single-byte mode to V0, and marks the tags in V1 and R11.
#define LOAD_BYTES \
	FMOVQ (R2), F0                           \
	VTBL  V0.B16, [V16.B16, V17.B16], V1.B16 \
	MARK_V1

// GATHER_BITS sets a bit of R11 for each byte that marks marks. It uses V2.
#define GATHER_BITS(marks) \
	VAND  V30.B16, marks.B16, V2.B16 \
	VADDP V2.B16, V2.B16, V2.B16     \
	VADDP V2.B8, V2.B8, V2.B8        \
	VADDP V2.B8, V2.B8, V2.B8        \
	FMOVS F2, R11

// FIRST_LANES clears the bits of R11 from bit R10 up.
#define FIRST_LANES \
	MOVD $-1, R12 \
	LSL  R10, R12 \
	BIC  R12, R11

// STORE_LANES writes v by the entry of a shuffleTable that the eight bits of R11 from bit
// up choose. LOOK_UP loads that entry's shuffle to V2, and its size to R12.
#define STORE_LANES(v, LOOK_UP, bit) \
	UBFX  $bit, R11, $8, R12      \
	LOOK_UP                       \
	VTBL  V2.B16, [v.B16], V2.B16 \
	FMOVQ F2, (R0)                \
	ADD   R12, R0

// Each kernel has a table for lanes of two bytes at R19, and one for lanes of four at R21.
#define TWOS \
	WORD  $0x3cec7a62 /* ldr q2, [x19, x12, lsl #4] */ \
	MOVBU (R20)(R12), R12

#define FOURS \
	WORD  $0x3cec7aa2 /* ldr q2, [x21, x12, lsl #4] */ \
	MOVBU (R22)(R12), R12

#define POINT_AT(table, shuffles, sizes) \
	ADD $table, R6, shuffles                 \
	ADD $shuffleTable_sizes, shuffles, sizes

// PUT_FOURS is PUT_SUPPLEMENTARY, given the first to fourth bytes of the characters in
// V4 to V7. What it writes past R10 bytes counts as ASCII, of narrow bytes each, and is
// taken back.
#define PUT_FOURS(narrow) \
	GATHER_BITS(V3)              \
	FIRST_LANES                  \
	VZIP1 V5.B16, V4.B16, V0.B16 \
	VZIP2 V5.B16, V4.B16, V1.B16 \
	VZIP1 V7.B16, V6.B16, V4.B16 \
	VZIP2 V7.B16, V6.B16, V5.B16 \
	VZIP1 V4.H8, V0.H8, V6.H8    \
	VZIP2 V4.H8, V0.H8, V7.H8    \
	STORE_LANES(V6, FOURS, 0)    \
	STORE_LANES(V7, FOURS, 4)    \
	VZIP1 V5.H8, V1.H8, V6.H8    \
	VZIP2 V5.H8, V1.H8, V7.H8    \
	STORE_LANES(V6, FOURS, 8)    \
	STORE_LANES(V7, FOURS, 12)   \
	SUB   $16, R10, R12          \
	ADD   R12<<(narrow-1), R0

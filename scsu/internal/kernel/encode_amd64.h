// What the encoder's kernels share. Those that take slices keep the next input at SI
// and its end at R9, the next output at DI and its end at R8, and keepBytes at R15.

#define ENTER \
	MOVQ dst_base+0(FP), DI  \
	MOVQ dst_len+8(FP), R8   \
	ADDQ DI, R8              \
	MOVQ src_base+24(FP), SI \
	MOVQ src_len+32(FP), R9  \
	ADDQ SI, R9              \
	LEAQ ·keepBytes(SB), R15

// LEAVE turns DI and SI into the results.
#define LEAVE \
	SUBQ dst_base+0(FP), DI  \
	SUBQ src_base+24(FP), SI \
	MOVQ DI, nDst+56(FP)     \
	MOVQ SI, nSrc+64(FP)     \
	VZEROUPPER

// NEED goes to done unless n bytes lie between at and end. It clobbers R10.
#define NEED(n, at, end) \
	LEAQ n(at), R10 \
	CMPQ R10, end   \
	JA   done

// The predicates of VPCMPU.
#define LESS $1
#define AT_MOST $2
#define UNEQUAL $4
#define GREATER $6

// Looked up by their low four bits, only tab, line feed and carriage return find
// themselves here. NUL passes too, but is left to Go: so zero can stand for no byte.
DATA passing<>+0(SB)/8, $0xFFFFFFFFFFFFFFFF
DATA passing<>+8(SB)/8, $0xFFFF0DFFFF0A09FF
GLOBL passing<>(SB), RODATA|NOPTR, $16

// TAGS marks in AX the bytes of v that are tags or zeros. It needs bytes of 0x1F in
// lastControl and passing<> in table, and clobbers a and b.
#define TAGS(v, lastControl, table, a, b) \
	VPMINUB   lastControl, v, a \
	VPCMPEQB  v, a, a           \
	VPSHUFB   v, table, b       \
	VPCMPEQB  v, b, b           \
	VPANDN    a, b, a           \
	VPMOVMSKB a, AX

// KEEP_SIXTEEN writes those of x's bytes whose bits are set in DX, and moves the next
// sixteen bits there. It clobbers AX, X2 and x.
#define KEEP_EIGHT(x) \
	MOVBLZX DX, AX          \
	VMOVQ   (R15)(AX*8), X2 \
	VPSHUFB X2, x, X2       \
	VMOVQ   X2, (DI)        \
	POPCNTL AX, AX          \
	ADDQ    AX, DI          \
	SHRL    $8, DX

#define KEEP_SIXTEEN(x) \
	KEEP_EIGHT(x)    \
	VPSRLDQ $8, x, x \
	KEEP_EIGHT(x)

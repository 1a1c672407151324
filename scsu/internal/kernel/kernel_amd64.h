// What the AVX2 and AVX-512 kernels share. All keep the next input at SI and its
// end at R9, and the next output at DI and its end at R8.

#define ENTER \
	MOVQ dst_base+0(FP), DI  \
	MOVQ dst_len+8(FP), R8   \
	ADDQ DI, R8              \
	MOVQ src_base+24(FP), SI \
	MOVQ src_len+32(FP), R9  \
	ADDQ SI, R9

// COUNTS turns DI and SI into the results.
#define COUNTS \
	SUBQ dst_base+0(FP), DI  \
	SUBQ src_base+24(FP), SI \
	VZEROUPPER

// NEED goes to done unless n bytes lie between at and end. It clobbers R10.
#define NEED(n, at, end) \
	LEAQ n(at), R10 \
	CMPQ R10, end   \
	JA   done

// Looked up by their low four bits, only tab, line feed and carriage return find
// themselves here. NUL passes too, but is left to Go: so zeros can pad a load.
DATA passing<>+0(SB)/8, $0xFFFFFFFFFFFFFFFF
DATA passing<>+8(SB)/8, $0xFFFF0DFFFF0A09FF
GLOBL passing<>(SB), RODATA|NOPTR, $16

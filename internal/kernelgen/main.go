// Kernelgen writes amd64 kernels in assembly, with avo. It is a module of its own, so
// that the library does not depend on avo. After a change, run
//
//	go -C internal/kernelgen generate
//
// Operands are in the order of Go's assembler, with the destination last.
package main

//go:generate go run . -out ../utf16le/kernel_gen_amd64.s utf16le
//go:generate go run . -out ../../utf8strict/kernel_gen_amd64.s utf8strict

//nolint:revive // avo is made for dot imports, so that a kernel reads as assembly does
import (
	"flag"
	"fmt"
	"log"
	"math"
	"os"
	"regexp"
	"strings"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

func main() {
	flag.Parse()
	ConstraintExpr("!purego")
	switch flag.Arg(0) {
	case "utf16le":
		toUTF8AVX2()
		fromUTF8AVX2()
		toUTF8AVX512()
		fromUTF8AVX512()
	case "utf8strict":
		isValidAVX2()
	default:
		log.Fatal("usage: kernelgen -out FILE utf16le|utf8strict")
	}
	Generate()
	checkRegisters(flag.Lookup("out").Value.String())
}

// checkRegisters fails if an AVX2 kernel uses more than 16 vectors. Avo would give it the
// registers of AVX-512 without a word, and the tests would pass where those exist.
func checkRegisters(path string) {
	source, err := os.ReadFile(path)
	if err != nil {
		log.Fatal(err)
	}
	highRegister := regexp.MustCompile(`\b[XY](1[6-9]|[23]\d)\b`)
	for function := range strings.SplitSeq(string(source), "\nTEXT ") {
		if name, _, _ := strings.Cut(function, "("); strings.HasSuffix(name, "AVX2") && highRegister.MatchString(function) {
			log.Fatalf("%s uses %s", name, highRegister.FindString(function))
		}
	}
}

// The sizes of vectors in bytes.
const (
	ymmSize = 32
	zmmSize = 64
)

// A conversion is a kernel in the making, with its places in the two buffers.
type conversion struct{ dst, dstEnd, src, srcEnd Register }

func beginConversion(name string) conversion {
	TEXT(name, NOSPLIT, "func(dst, src []byte, order uint8) (nDst, nSrc int)")
	var c conversion
	c.dst, c.dstEnd = bounds("dst")
	c.src, c.srcEnd = bounds("src")
	return c
}

func bounds(slice string) (start, end Register) {
	start, end = Load(Param(slice).Base(), GP64()), Load(Param(slice).Len(), GP64())
	ADDQ(start, end)
	return start, end
}

// finish returns how far the kernel has come.
func (c conversion) finish() {
	SUBQ(Load(Param("dst").Base(), GP64()), c.dst)
	SUBQ(Load(Param("src").Base(), GP64()), c.src)
	Store(c.dst, Return("nDst"))
	Store(c.src, Return("nSrc"))
	VZEROUPPER()
	RET()
}

// need jumps to a label unless there are size bytes between at and end.
func need(size int, at, end Register, otherwise LabelRef) {
	reach := GP64()
	LEAQ(Mem{Base: at, Disp: size}, reach)
	CMPQ(reach, end)
	JA(otherwise)
}

// left returns how many bytes of src are still to be read, and sets the flags by it.
func (c conversion) left() GPVirtual {
	n := copyOf(c.srcEnd)
	SUBQ(c.src, n)
	return n
}

// orderShuffle returns the 16 bytes that turn units in the kernel's byte order into
// little-endian ones, and back.
func orderShuffle() Mem {
	shuffles := table("byteOrders", 32, func(i int) int { return i%16 ^ i/16 })
	order := Load(Param("order"), GP64())
	SHLQ(Imm(4), order)
	return Mem{Base: addressOf(shuffles), Index: order, Scale: 1}
}

// loadShort returns the n bytes at src, from 0 to 32, with zeros after them. It has no
// branch, since the lengths of short strings cannot be predicted. A masked load takes
// the whole groups of four bytes. The rest comes from a load of the last four, which
// may begin before src: the buffer must be that long.
func loadShort(src Register, n GPVirtual) VecVirtual {
	ramp := table("ramp", 2*ymmSize, func(i int) int { return 0xFF * (1 - i/ymmSize) })
	minusN, wanted, whole, last := copyOf(n), YMM(), YMM(), GP32()
	NEGQ(minusN)
	VMOVDQU(Mem{Base: addressOf(ramp), Index: minusN, Scale: 1, Disp: ymmSize}, wanted)
	VPMASKMOVD(Mem{Base: src}, wanted, whole)
	SHLL(Imm(3), minusN.As32())
	SHRXL(minusN.As32(), Mem{Base: src, Index: n, Scale: 1, Disp: -4}, last)
	rest := YMM()
	VMOVD(last, rest.AsX())
	VPBROADCASTD(rest.AsX(), rest)
	VPAND(wanted, rest, rest)
	VBLENDVPS(wanted, whole, rest, whole)
	return whole
}

// tables holds the constants that have been emitted, by name.
var tables = map[string]Mem{}

// table returns a constant whose bytes are byteAt(0) to byteAt(size-1).
func table(name string, size int, byteAt func(i int) int) Mem {
	if _, ok := tables[name]; !ok {
		tables[name] = GLOBL(name, RODATA|NOPTR)
		for at := 0; at < size; at += 8 {
			var word U64
			for i := range 8 {
				word |= U64(byte(byteAt(at+i))) << (8 * i)
			}
			DATA(at, word)
		}
	}
	return tables[name]
}

// repeated returns a constant of size bytes that repeats value.
func repeated(size int, value uint32) Mem {
	return table(fmt.Sprintf("x%08X_%d", value, size), size, func(i int) int { return int(byte(value >> (i % 4 * 8))) })
}

// These return a 256-bit constant with a value in each byte, or in each 16-bit unit.

func eachByte(b uint32) Mem    { return repeated(ymmSize, b*0x01010101) }
func eachUnit(unit uint32) Mem { return repeated(ymmSize, unit*0x00010001) }

// goTable returns the address of a table that the kernel's package declares.
func goTable(name string) Register { return addressOf(NewDataAddr(Symbol{Name: "·" + name}, 0)) }

func addressOf(m Mem) Register {
	address := GP64()
	LEAQ(m, address)
	return address
}

func copyOf(r Op) GPVirtual {
	c := GP64()
	MOVQ(r, c)
	return c
}

func zero() GPVirtual {
	r := GP64()
	XORL(r.As32(), r.As32())
	return r
}

func shiftedLeft(r Register, count uint64) GPVirtual {
	shifted := copyOf(r)
	SHLQ(Imm(count), shifted)
	return shifted
}

// atMost returns the lesser of n and limit.
func atMost(n Register, limit int32) GPVirtual {
	least := copyOf(I32(limit))
	CMPQ(n, least)
	CMOVQLT(n, least)
	return least
}

// lowBits returns a mask of n bits, where n is below 256.
func lowBits(n Register) GPVirtual {
	mask := copyOf(U64(math.MaxUint64))
	BZHIQ(n, mask, mask)
	return mask
}

// ymm applies an instruction to a and b, and returns the new 256-bit vector.
func ymm(instruction func(...Op), a, b Op) VecVirtual {
	result := YMM()
	instruction(a, b, result)
	return result
}

// ofThree adapts an instruction whose every form has three operands.
func ofThree(instruction func(a, b, result Op)) func(...Op) {
	return func(ops ...Op) { instruction(ops[0], ops[1], ops[2]) }
}

func and(a, b Op) VecVirtual { return ymm(ofThree(VPAND), a, b) }
func or(a, b Op) VecVirtual  { return ymm(ofThree(VPOR), a, b) }
func xor(a, b Op) VecVirtual { return ymm(ofThree(VPXOR), a, b) }

// andNot returns a &^ b.
func andNot(a, b Op) VecVirtual { return ymm(ofThree(VPANDN), a, b) }

// blend takes the bytes of set where those of mask have their top bit set, and those
// of unset elsewhere.
func blend(mask, set, unset Op) VecVirtual {
	result := YMM()
	VPBLENDVB(mask, set, unset, result)
	return result
}

func load(m Mem) VecVirtual {
	v := YMM()
	VMOVDQU(m, v)
	return v
}

func zeroVector() VecVirtual {
	v := YMM()
	VPXOR(v, v, v)
	return v
}

func upperHalf(v VecVirtual) Register {
	half := XMM()
	VEXTRACTI128(Imm(1), v, half)
	return half
}

// topBits returns the top bit of each byte of v.
func topBits(v Op) GPVirtual {
	bits := GP64()
	VPMOVMSKB(v, bits.As32())
	return bits
}

// bytesFrom returns 32 of the 64 bytes of first and second, from an offset on. That is
// less than 16 from either end of first.
func bytesFrom(offset uint64, first, second VecVirtual) VecVirtual {
	middle := YMM()
	VPERM2I128(Imm(0x21), second, first, middle)
	if offset < 16 {
		VPALIGNR(Imm(offset), first, middle, middle)
	} else {
		VPALIGNR(Imm(offset-16), middle, second, middle)
	}
	return middle
}

package main

//nolint:revive // avo is made for dot imports, so that a kernel reads as assembly does
import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// isValidAVX2 says whether a short text, of at least four bytes, is valid UTF-8. Unlike
// the package's other kernels it does not look for the place of a fault, and it takes up
// to 31 bytes without a branch. The check is told in utf8strict/kernel_tables.go.
func isValidAVX2() {
	TEXT("isValidAVX2", NOSPLIT, "func(text []byte) bool")
	text, left := Load(Param("text").Base(), GP64()), GP64()
	Load(Param("text").Len(), left)
	var nibbleTables [3]VecVirtual
	for i := range nibbleTables {
		nibbleTables[i] = YMM()
		VBROADCASTI128(NewDataAddr(Symbol{Name: "·nibbleTables"}, 16*i), nibbleTables[i])
	}
	previous, faults := zeroVector(), zeroVector()

	check := func(bytes VecVirtual) {
		lookUp := func(table int, nibbles VecVirtual) VecVirtual {
			return ymm(VPSHUFB, and(eachByte(0x0F), nibbles), nibbleTables[table])
		}
		back := func(n uint64) VecVirtual { return bytesFrom(ymmSize-n, previous, bytes) }
		first := back(1)
		kinds := and(lookUp(0, ymm(VPSRLW, Imm(4), first)), lookUp(1, first))
		kinds = and(kinds, lookUp(2, ymm(VPSRLW, Imm(4), bytes)))
		due := or(ymm(VPSUBUSB, eachByte(0xE0-0x80), back(2)), ymm(VPSUBUSB, eachByte(0xF0-0x80), back(3)))
		VPOR(xor(kinds, and(eachByte(0x80), due)), faults, faults)
	}

	CMPQ(left, Imm(ymmSize))
	JB(LabelRef("last"))
	Label("whole")
	bytes := load(Mem{Base: text})
	notASCII := topBits(or(bytes, previous))
	TESTL(notASCII.As32(), notASCII.As32())
	JZ(LabelRef("checked"))
	check(bytes)
	Label("checked")
	VMOVDQA(bytes, previous)
	ADDQ(Imm(ymmSize), text)
	SUBQ(Imm(ymmSize), left)
	CMPQ(left, Imm(ymmSize))
	JAE(LabelRef("whole"))

	// The last vector has at least one zero after the text, which shows a cut character.
	Label("last")
	check(loadShort(text, left))
	valid := GP8()
	VPTEST(faults, faults)
	SETEQ(valid)
	Store(valid, ReturnIndex(0))
	VZEROUPPER()
	RET()
}

package main

//nolint:revive // avo is made for dot imports, so that a kernel reads as assembly does
import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// The ideas of these kernels are told in the comment of package utf16le.

const (
	firstHigh     = 0xD800
	firstLow      = 0xDC00
	surrogateMask = 0xF800                  // leaves firstHigh of any surrogate, and zero of a unit below U+0800
	halfMask      = 0xFC00                  // leaves firstHigh or firstLow
	highBias      = firstHigh - 0x10000>>10 // a high surrogate, less its character's bits from 10 up
	beyondASCII   = 0xFF80
)

// An avx2Kernel is a conversion in 256-bit vectors.
type avx2Kernel struct {
	conversion
	order VecVirtual
}

func beginAVX2(name string) avx2Kernel {
	k := avx2Kernel{beginConversion(name), YMM()}
	VBROADCASTI128(orderShuffle(), k.order)
	return k
}

func (k avx2Kernel) arrange(units Op) VecVirtual { return ymm(VPSHUFB, k.order, units) }

func (k avx2Kernel) loadUnits(offset int) VecVirtual {
	return k.arrange(load(Mem{Base: k.src, Disp: offset}))
}

// squeeze shuffles 16 bytes by the entry of shuffles that a byte of indexes chooses, and
// writes them. Dst advances by fixed bytes, and by perBit for each bit of the index.
func (k avx2Kernel) squeeze(bytes, shuffles Register, indexes GPVirtual, which, fixed int, perBit uint8) {
	entry, kept := GP64(), XMM()
	RORXL(Imm(uint64(8*which-4)%32), indexes.As32(), entry.As32())
	ANDL(U32(0xFF<<4), entry.As32())
	VPSHUFB(Mem{Base: shuffles, Index: entry, Scale: 1}, bytes, kept)
	VMOVDQU(kept, Mem{Base: k.dst})
	POPCNTL(entry.As32(), entry.As32())
	LEAQ(Mem{Base: k.dst, Index: entry, Scale: perBit, Disp: fixed}, k.dst)
}

// squeezeUnpacked squeezes the four halves of two vectors that have been unpacked.
func (k avx2Kernel) squeezeUnpacked(low, high VecVirtual, shuffles Register, indexes GPVirtual, fixed int, perBit uint8) {
	for i, half := range []Register{low.AsX(), high.AsX(), upperHalf(low), upperHalf(high)} {
		k.squeeze(half, shuffles, indexes, i, fixed, perBit)
	}
}

// toUTF8AVX2 takes two vectors at a time while they have no surrogates, and else one.
// Zeros fill the last vector, and their bytes are taken back.
func toUTF8AVX2() {
	const room = 3*12 + 16 // for one vector: three groups of four units, and a whole store
	k := beginAVX2("toUTF8AVX2")
	packTwo, packThree := goTable("packTwoBytes"), goTable("packThreeBytes")

	Label("double")
	need(2*ymmSize, k.src, k.srcEnd, "single")
	need(3*16+room, k.dst, k.dstEnd, "single")
	first, second := k.loadUnits(0), k.loadUnits(ymmSize)
	either := or(first, second)
	VPTEST(eachUnit(beyondASCII), either)
	JNZ(LabelRef("notASCII"))
	VMOVDQU(ymm(VPERMQ, Imm(0b11_01_10_00), ymm(VPACKUSWB, second, first)), Mem{Base: k.dst})
	ADDQ(Imm(ymmSize), k.dst)
	ADDQ(Imm(2*ymmSize), k.src)
	JMP(LabelRef("double"))

	Label("notASCII")
	VPTEST(eachUnit(surrogateMask), either)
	JNZ(LabelRef("threeBytes"))
	k.writeTwoBytes(first, second, packTwo)
	ADDQ(Imm(2*ymmSize), k.src)
	JMP(LabelRef("double"))

	Label("threeBytes")
	found := topBits(or(surrogatesIn(first), surrogatesIn(second)))
	TESTL(found.As32(), found.As32())
	JNZ(LabelRef("single"))
	k.writeThreeBytes(first, packThree)
	k.writeThreeBytes(second, packThree)
	ADDQ(Imm(2*ymmSize), k.src)
	JMP(LabelRef("double"))

	Label("single")
	need(room, k.dst, k.dstEnd, "done")
	size := atMost(k.left(), ymmSize)
	ANDL(I8(-2), size.As32()) // an odd byte is left
	JZ(LabelRef("done"))
	units := k.arrange(loadShort(k.src, size))
	isSurrogate := surrogatesIn(units)
	surrogates := topBits(isSurrogate)
	advance := func() {
		ADDQ(size, k.src)
		SHRL(Imm(1), size.As32())
		LEAQ(Mem{Base: k.dst, Index: size, Scale: 1, Disp: -ymmSize / 2}, k.dst)
		CMPQ(k.src, k.srcEnd)
		JEQ(LabelRef("end"))
	}
	// Cut has two bits set if the last vector ended in a high surrogate.
	cut, previous := zero(), zeroVector()
	TESTL(surrogates.As32(), surrogates.As32())
	JNZ(LabelRef("pairs"))
	k.writeThreeBytes(units, packThree)
	advance()
	JMP(LabelRef("single"))

	Label("pairs")
	isLow := ymm(VPCMPEQW, eachUnit(firstLow), and(eachUnit(halfMask), units))
	lows, due := topBits(isLow), GP32()
	XORL(lows.As32(), surrogates.As32())
	highs := surrogates
	LEAL(Mem{Base: cut, Index: highs, Scale: 4}, due)
	CMPL(due, lows.As32())
	JNE(LabelRef("end"))
	SHRL(Imm(30), highs.As32())
	MOVL(highs.As32(), cut.As32())
	k.writePairs(units, bytesFrom(ymmSize-2, previous, units), isSurrogate, isLow, packThree)
	advance()
	need(ymmSize, k.src, k.srcEnd, "afterPairs")
	need(room, k.dst, k.dstEnd, "afterPairs")
	MOVL(U32(ymmSize), size.As32())
	VMOVDQA(units, previous)
	VMOVDQA(k.loadUnits(0), units)
	VMOVDQA(surrogatesIn(units), isSurrogate)
	VPMOVMSKB(isSurrogate, surrogates.As32())
	TESTL(surrogates.As32(), surrogates.As32())
	JNZ(LabelRef("pairs"))

	// A high surrogate is two bytes in both buffers.
	takeBackCut := func() {
		ANDL(Imm(2), cut.As32())
		SUBQ(cut, k.src)
		SUBQ(cut, k.dst)
	}
	Label("afterPairs")
	takeBackCut()
	JMP(LabelRef("double"))
	Label("end")
	takeBackCut()
	Label("done")
	k.finish()
}

func surrogatesIn(units VecVirtual) VecVirtual {
	return ymm(VPCMPEQW, eachUnit(firstHigh), and(eachUnit(surrogateMask), units))
}

// writeTwoBytes writes two vectors of units that are below U+0800.
func (k avx2Kernel) writeTwoBytes(first, second VecVirtual, shuffles Register) {
	spell := func(units VecVirtual) (bytes, isTwo VecVirtual) {
		isTwo = ymm(VPCMPGTW, eachUnit(0x7F), units)
		payload := or(and(eachUnit(0x3F00), ymm(VPSLLW, Imm(8), units)), ymm(VPSRLW, Imm(6), units))
		return ymm(VPMAXUW, units, and(isTwo, or(eachUnit(0x80C0), payload))), isTwo
	}
	a, twoInA := spell(first)
	b, twoInB := spell(second)
	indexes := topBits(ymm(VPACKSSWB, twoInB, twoInA)) // which takes halves from each in turn
	k.squeeze(a.AsX(), shuffles, indexes, 0, 8, 1)
	k.squeeze(upperHalf(a), shuffles, indexes, 2, 8, 1)
	k.squeeze(b.AsX(), shuffles, indexes, 1, 8, 1)
	k.squeeze(upperHalf(b), shuffles, indexes, 3, 8, 1)
}

// atLeast sets the top bit of each unit that is limit or more.
func atLeast(limit uint32, units VecVirtual) VecVirtual {
	return ymm(VPADDUSW, eachUnit(0x8000-limit), units)
}

// writeThreeBytes writes any units but surrogates.
func (k avx2Kernel) writeThreeBytes(units VecVirtual, shuffles Register) {
	isThree := and(eachUnit(0x8000), atLeast(0x800, units))
	k.writeLanes(units, atLeast(0x80, units), isThree, isThree, shuffles)
}

// writePairs writes any units, given the unit before each. A surrogate is written as if
// it were a character of two bytes, whose twelve bits are those of its half of the four.
func (k avx2Kernel) writePairs(units, before, isSurrogate, isLow VecVirtual, shuffles Register) {
	const leadOfFour = 0x30 << 6 // makes F0 of the lead C0
	firstHalf := ymm(VPSRLW, Imm(2), ymm(VPSUBW, eachUnit(highBias-leadOfFour<<2), units))
	secondHalf := or(ymm(VPSLLW, Imm(10), before), and(eachUnit(0x3FF), units))
	values := blend(isSurrogate, blend(isLow, secondHalf, firstHalf), units)
	isThree := andNot(and(eachUnit(0x8000), atLeast(0x800, units)), isSurrogate)
	k.writeLanes(values, atLeast(0x80, units), isThree, or(isThree, ymm(VPSLLW, Imm(15), isLow)), shuffles)
}

// writeLanes spells each value in the four bytes that packThreeBytes picks from. The top
// bits of the other vectors say which take two bytes or more, which take three, and in
// which the last byte but one is a continuation byte. The last two have no other bits.
func (k avx2Kernel) writeLanes(values, notASCII, isThree, continues VecVirtual, shuffles Register) {
	lowTwice := ymm(VPSHUFB, table("lowByteTwice", ymmSize, func(i int) int { return i % 16 &^ 1 }), values)
	asciiAndLast := or(eachUnit(0x8000), and(eachUnit(0x3F7F), lowTwice))
	payload := or(ymm(VPSRLW, Imm(12), values), and(eachUnit(0x3F00), ymm(VPSLLW, Imm(2), values)))
	leadAndMiddle := xor(ymm(VPSRLW, Imm(1), continues), or(eachUnit(0xC0E0), payload))
	indexes := topBits(or(isThree, ymm(VPSRLW, Imm(8), notASCII)))
	low, high := ymm(VPUNPCKLWD, leadAndMiddle, asciiAndLast), ymm(VPUNPCKHWD, leadAndMiddle, asciiAndLast)
	k.squeezeUnpacked(low, high, shuffles, indexes, 4, 1)
}

// fromUTF8AVX2 takes the characters that start in a block of 32 bytes, and looks at two
// bytes more. Zeros fill the last block, and their units are taken back.
func fromUTF8AVX2() {
	const room = 2 * ymmSize
	k := beginAVX2("fromUTF8AVX2")
	keepUnits := goTable("keepUnits")
	used := zero() // a bit for each of a block's first bytes that the last block has used
	first, second, third := YMM(), YMM(), YMM()
	size := GP64()

	Label("block")
	need(room, k.dst, k.dstEnd, "done")
	need(ymmSize+2, k.src, k.srcEnd, "tail")
	VMOVDQU(Mem{Base: k.src}, first)
	notASCII := topBits(first)
	TESTL(notASCII.As32(), notASCII.As32())
	JNZ(LabelRef("mixed"))
	for half := range 2 {
		units := YMM()
		VPMOVZXBW(Mem{Base: k.src, Disp: 16 * half}, units)
		VMOVDQU(k.arrange(units), Mem{Base: k.dst, Disp: ymmSize * half})
	}
	ADDQ(Imm(ymmSize), k.src)
	ADDQ(Imm(room), k.dst)
	JMP(LabelRef("block"))

	Label("mixed")
	VMOVDQU(Mem{Base: k.src, Disp: 1}, second)
	VMOVDQU(Mem{Base: k.src, Disp: 2}, third)
	k.writeUnits("block", first, second, third, notASCII, used, keepUnits)
	ADDQ(Imm(ymmSize), k.src)
	JMP(LabelRef("block"))

	Label("tail")
	left := k.left()
	JZ(LabelRef("done"))
	MOVQ(atMost(left, ymmSize), size)
	VMOVDQA(loadShort(k.src, size), first)
	VPMOVMSKB(first, notASCII.As32())
	after := zeroVector()
	CMPQ(left, size)
	JEQ(LabelRef("shift"))
	VPINSRB(Imm(0), Mem{Base: k.src, Disp: ymmSize}, after.AsX(), after.AsX())
	Label("shift")
	VMOVDQA(bytesFrom(1, first, after), second)
	VMOVDQA(bytesFrom(2, first, after), third)
	k.writeUnits("tail", first, second, third, notASCII, used, keepUnits)
	LEAQ(Mem{Base: k.dst, Index: size, Scale: 2, Disp: -room}, k.dst)
	ADDQ(size, k.src)
	CMPQ(k.src, k.srcEnd)
	JNE(LabelRef("block"))

	Label("done")
	POPCNTL(used.As32(), used.As32())
	ADDQ(used, k.src)
	k.finish()
}

// writeUnits converts the characters that start in first, or goes to "done" if one is
// faulty. Second and third hold the bytes one and two places further on. Its labels
// start with name.
//
// The comparisons are signed, so ASCII counts as above every other byte.
func (k avx2Kernel) writeUnits(name string, first, second, third VecVirtual, notASCII, used GPVirtual, keepUnits Register) {
	lowestLead := load(eachByte(0xC0))
	continuations := topBits(ymm(VPCMPGTB, first, lowestLead))
	withNextTwo := shiftedLeft(topBits(ymm(VPCMPGTB, third, lowestLead)), 2)
	ORQ(continuations, withNextTwo)
	leads := copyOf(notASCII)
	XORL(continuations.As32(), leads.As32())
	isLong := and(first, ymm(VPCMPGTB, eachByte(0xDF), first)) // a lead of three or four bytes
	longLeads := topBits(isLong)
	isFour := and(first, ymm(VPCMPGTB, eachByte(0xEF), first))
	fourLeads := topBits(isFour)

	// check goes to "done" if faults has a bit set, or unless the continuation bytes are
	// just those that are due: one after each lead, and the later ones.
	check := func(faults, later GPVirtual) {
		due, wrong := GP64(), GP64()
		LEAQ(Mem{Base: leads, Index: leads, Scale: 1}, due)
		ORQ(later, due)
		ORQ(used, due)
		ANDNQ(due, withNextTwo, wrong)
		ORQ(wrong, faults)
		ANDNL(continuations.As32(), due.As32(), wrong.As32())
		ORQ(wrong, faults)
		JNZ(LabelRef("done"))
		SHRQ(Imm(32), due)
		MOVQ(due, used)
	}
	lowUnits, highUnits, kept := YMM(), YMM(), GP64()

	TESTL(fourLeads.As32(), fourLeads.As32())
	JZ(LabelRef(name + "Basic"))
	{
		// Of four bytes, the first three give the high surrogate and the last three the
		// low one. A character that starts at the block's last byte is left for the next.
		afterFour := bytesFrom(ymmSize-1, zeroVector(), isFour)
		low, high := decodeAtEachByte(first, second, third, or(isLong, afterFour))
		XORL(fourLeads.As32(), longLeads.As32())
		faults := badValues(first, high, leads, longLeads)
		plane := ymm(VPSUBB, eachByte(0x10000>>14), high)
		inRange := topBits(ymm(VPCMPEQB, plane, ymm(VPMINUB, eachByte(0xFFFFF>>14), plane)))
		ANDNL(fourLeads.As32(), inRange.As32(), inRange.As32())
		ORQ(inRange, faults)

		postponed := copyOf(fourLeads)
		ANDL(U32(1<<31-1), fourLeads.As32())
		XORL(fourLeads.As32(), postponed.As32())
		XORL(postponed.As32(), leads.As32())
		seconds := shiftedLeft(fourLeads, 1)
		ORQ(fourLeads, longLeads)
		ORQ(seconds, longLeads)
		check(faults, shiftedLeft(longLeads, 2))

		MOVL(continuations.As32(), kept.As32())
		ORL(postponed.As32(), kept.As32())
		NOTL(kept.As32())
		ORL(seconds.As32(), kept.As32())
		TESTL(postponed.As32(), postponed.As32())
		JZ(LabelRef(name + "Pairs")) // a branch, so that the next load need not wait for this block
		DECQ(k.src)
		Label(name + "Pairs")
		for i, unpack := range []func(...Op){VPUNPCKLBW, VPUNPCKHBW} {
			units := ymm(unpack, high, low)
			asHigh := ymm(VPADDW, eachUnit(highBias), ymm(VPSRLW, Imm(4), units))
			asLow := or(eachUnit(firstLow), and(eachUnit(0x3FF), units))
			units = blend(ymm(unpack, isFour, isFour), asHigh, units)
			VPBLENDVB(ymm(unpack, afterFour, afterFour), asLow, units, []Op{lowUnits, highUnits}[i])
		}
		JMP(LabelRef(name + "Keep"))
	}

	Label(name + "Basic")
	low, high := decodeAtEachByte(first, second, third, isLong)
	check(badValues(first, high, leads, longLeads), shiftedLeft(longLeads, 2))
	MOVL(continuations.As32(), kept.As32())
	NOTL(kept.As32())
	VPUNPCKLBW(high, low, lowUnits)
	VPUNPCKHBW(high, low, highUnits)

	Label(name + "Keep")
	k.squeezeUnpacked(k.arrange(lowUnits), k.arrange(highUnits), keepUnits, kept, 0, 2)
}

// decodeAtEachByte returns the low and high bytes of the unit that would start at each
// byte of first. IsLong marks where three bytes count. As the middle one of three, a lead
// of two bytes gives the same bits.
func decodeAtEachByte(first, second, third, isLong VecVirtual) (low, high VecVirtual) {
	middle, last := blend(isLong, second, and(eachByte(0x1F), first)), blend(isLong, third, second)
	low = or(and(eachByte(0xC0), ymm(VPSLLW, Imm(6), middle)), and(eachByte(0x3F), last))
	top := blend(isLong, and(eachByte(0xF0), ymm(VPSLLW, Imm(4), first)), zeroVector())
	high = or(top, and(eachByte(0x0F), ymm(VPSRLW, Imm(2), middle)))
	return blend(first, low, first), and(high, ymm(VPCMPGTB, first, zeroVector()))
}

// badValues marks the leads of two bytes where one would do, and the leads of three where
// two would do or that spell a surrogate.
func badValues(first, high VecVirtual, leads, threeLeads GPVirtual) GPVirtual {
	block := and(eachByte(surrogateMask>>8), high)
	faults := topBits(or(ymm(VPCMPEQB, eachByte(firstHigh>>8), block), ymm(VPCMPEQB, zeroVector(), block)))
	ANDL(threeLeads.As32(), faults.As32())
	overlong := topBits(ymm(VPCMPGTB, eachByte(0xC1), first))
	ANDNL(leads.As32(), overlong.As32(), overlong.As32())
	ORL(overlong.As32(), faults.As32())
	return faults
}

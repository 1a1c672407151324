package main

//nolint:revive // avo is made for dot imports, so that a kernel reads as assembly does
import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// AVX-512 closes gaps with VPCOMPRESSB, so these kernels need no tables of shuffles. Each
// has a loop for when both buffers have plenty left, and a careful one with masks.

// The predicates of VPCMP.
const (
	equal   = U8(0)
	less    = U8(1)
	notLess = U8(5)
)

// An avx512Kernel is a conversion in 512-bit vectors.
type avx512Kernel struct {
	conversion
	order VecVirtual
}

func beginAVX512(name string) avx512Kernel {
	k := avx512Kernel{beginConversion(name), ZMM()}
	VBROADCASTI32X4(orderShuffle(), k.order)
	return k
}

// zmm applies an instruction to its operands, and returns the new 512-bit vector.
func zmm(instruction func(...Op), operands ...Op) VecVirtual {
	result := ZMM()
	instruction(append(operands, result)...)
	return result
}

// test applies an instruction to its operands, and returns the new mask.
func test(instruction func(...Op), operands ...Op) OpmaskVirtual {
	result := K()
	instruction(append(operands, result)...)
	return result
}

// held has the constants that stay in registers throughout the loop being written.
var held = map[uint32]VecVirtual{}

// all32 returns a vector with value in each 32 bits. It must not be changed.
func all32(value uint32) VecVirtual {
	if v, ok := held[value]; ok {
		return v
	}
	return zmm(VPBROADCASTD, repeated(8, value))
}

func all16(unit uint32) VecVirtual { return all32(unit * 0x00010001) }
func all8(b uint32) VecVirtual     { return all32(b * 0x01010101) }

func vectorOf(name string, byteAt func(i int) int) VecVirtual {
	return zmm(VMOVDQU64, table(name, zmmSize, byteAt))
}

func maskOf(bits Register) OpmaskVirtual {
	mask := K()
	KMOVQ(bits, mask)
	return mask
}

func bitsOf(mask OpmaskVirtual) GPVirtual {
	bits := GP64()
	KMOVQ(mask, bits)
	return bits
}

func countOf(bits Register) GPVirtual {
	count := GP64()
	POPCNTQ(bits, count)
	return count
}

// andOr sets v to v&mask | set.
func andOr(v, mask, set VecVirtual) VecVirtual {
	VPTERNLOGD(U8(0xEA), set, mask, v)
	return v
}

// merge sets v to v&mask | other&^mask.
func merge(v, mask, other VecVirtual) VecVirtual {
	VPTERNLOGD(U8(0xE4), mask, other, v)
	return v
}

// fields fills the four bytes of each 32 bits with eight of its bits, from the given ones up.
func fields(name string, from [4]int, values VecVirtual) VecVirtual {
	return zmm(VPMULTISHIFTQB, values, vectorOf(name, func(i int) int { return i/4%2*32 + from[i%4] }))
}

// toUTF8AVX512 takes 32 units at a time while they are below U+0800, and else 16, each of
// which it spells in a lane of four bytes.
func toUTF8AVX512() {
	k := beginAVX512("toUTF8AVX512")
	used := zero() // 1 if the last block has used the low surrogate that this one starts with
	widen := func(units Op) VecVirtual { return zmm(VPMOVZXWD, ymm(VPSHUFB, k.order.AsY(), units)) }

	// Loads would set the pace of the loop. A short text skips it, and so these.
	need(zmmSize+2, k.src, k.srcEnd, "careful")
	for _, value := range []uint32{firstHigh, firstLow, halfMask, 0x80, 0x800, threePayload, threeForm, threeToTwo, leastKept} {
		held[value] = all32(value)
	}
	Label("block")
	need(zmmSize+2, k.src, k.srcEnd, "careful")
	need(2*zmmSize, k.dst, k.dstEnd, "careful")
	units := zmm(VPSHUFB, k.order, zmm(VMOVDQU64, Mem{Base: k.src}))
	notASCII := test(VPTESTMW, all16(beyondASCII), units)
	KORTESTD(notASCII, notASCII)
	JNZ(LabelRef("notASCII"))
	ascii := YMM()
	VPMOVWB(units, ascii)
	VMOVDQU(ascii, Mem{Base: k.dst})
	ADDQ(Imm(zmmSize/2), k.dst)
	ADDQ(Imm(zmmSize), k.src)
	JMP(LabelRef("block"))

	Label("notASCII")
	blocks := zmm(VPANDD, all16(surrogateMask), units)
	long := test(VPTESTMW, blocks, blocks)
	KORTESTD(long, long)
	JNZ(LabelRef("threeBytes"))
	two := andOr(zmm(VPORD, zmm(VPSLLW, Imm(8), units), zmm(VPSRLW, Imm(6), units)), all16(0x3F1F), all16(0x80C0))
	VMOVDQU16(two, notASCII, units)
	k.write(units, test(VPCMPUB, notLess, all16(0x0100), units)) // each low byte, and a high one that is set
	ADDQ(Imm(zmmSize), k.src)
	JMP(LabelRef("block"))

	Label("threeBytes")
	surrogates := test(VPCMPW, equal, all16(firstHigh), blocks)
	KORTESTD(surrogates, surrogates)
	JNZ(LabelRef("pairs"))
	for half := range 2 {
		k.write(spellBasic(widen(load(Mem{Base: k.src, Disp: ymmSize * half}))))
	}
	ADDQ(Imm(zmmSize), k.src)
	JMP(LabelRef("block"))

	Label("pairs")
	for range 2 {
		lanes, kept, nextUsed := spellAny(widen(load(Mem{Base: k.src})), widen(load(Mem{Base: k.src, Disp: 2})), used)
		k.write(lanes, kept)
		MOVQ(nextUsed, used)
		ADDQ(Imm(ymmSize), k.src)
	}
	JMP(LabelRef("block"))

	clear(held)
	Label("careful")
	left := k.left()
	SHRQ(Imm(1), left)
	JZ(LabelRef("done"))
	there, count := lowBits(atMost(left, 17)), atMost(left, 16)
	loadMasked := func(offset int, mask Register) VecVirtual {
		return widen(ymm(ofThree(VMOVDQU16_Z), Mem{Base: k.src, Disp: offset}, maskOf(mask)))
	}
	values, lanes, kept, nextUsed := loadMasked(0, there), ZMM(), GP64(), zero()
	surrogates = test(VPCMPD, equal, all32(firstHigh), zmm(VPANDD, all32(surrogateMask), values))
	KORTESTW(surrogates, surrogates)
	JZ(LabelRef("carefulBasic"))
	SHRL(Imm(1), there.As32())
	anyLanes, anyKept, anyUsed := spellAny(values, loadMasked(2, there), used)
	VMOVDQA64(anyLanes, lanes)
	KMOVQ(anyKept, kept)
	MOVQ(anyUsed, nextUsed)
	JMP(LabelRef("carefulWrite"))
	Label("carefulBasic")
	basicLanes, basicKept := spellBasic(values)
	VMOVDQA64(basicLanes, lanes)
	KMOVQ(basicKept, kept)
	Label("carefulWrite")
	bytes := zmm(ofThree(VPCOMPRESSB_Z), lanes, maskOf(kept))
	BZHIQ(shiftedLeft(count, 2), kept, kept)
	size, end := countOf(kept), GP64()
	LEAQ(Mem{Base: k.dst, Index: size, Scale: 1}, end)
	CMPQ(end, k.dstEnd)
	JA(LabelRef("done"))
	VMOVDQU8(bytes, maskOf(lowBits(size)), Mem{Base: k.dst})
	MOVQ(end, k.dst)
	MOVQ(nextUsed, used)
	LEAQ(Mem{Base: k.src, Index: count, Scale: 2}, k.src)
	CMPQ(count, left)
	JNE(LabelRef("careful"))

	Label("done")
	LEAQ(Mem{Base: k.src, Index: used, Scale: 2}, k.src)
	k.finish()
}

// write writes the bytes that kept marks, with a store of a whole vector.
func (k avx512Kernel) write(bytes VecVirtual, kept OpmaskVirtual) {
	VMOVDQU64(zmm(ofThree(VPCOMPRESSB_Z), bytes, kept), Mem{Base: k.dst})
	ADDQ(countOf(bitsOf(kept)), k.dst)
}

// Constants for a lane of four bytes, whose first is the lowest.
const (
	threePayload = 0x3F3F0F00
	threeForm    = 0x8080E000
	threeToTwo   = 0x0040E000 // how the fixed bits of two bytes differ from those
	leastKept    = 0x00010101 // a zero is dropped, unless it is the last byte
)

// lanesOfBasic spells each value below U+10000 at the end of its lane, with zeros before it.
func lanesOfBasic(values VecVirtual) VecVirtual {
	lanes := andOr(fields("threeFields", [4]int{0, 12, 6, 0}, values), all32(threePayload), all32(threeForm))
	VPXORD(all32(threeToTwo), lanes, test(VPCMPUD, less, all32(0x800), values), lanes)
	VPSLLD(Imm(24), values, test(VPCMPUD, less, all32(0x80), values), lanes)
	return lanes
}

// spellBasic spells units that are no surrogates, and marks the bytes to keep.
func spellBasic(values VecVirtual) (lanes VecVirtual, kept OpmaskVirtual) {
	lanes = lanesOfBasic(values)
	return lanes, test(VPCMPUB, notLess, all32(leastKept), lanes)
}

// spellAny is spellBasic for any units, given the unit after each. It spells a pair in the
// lane of its high surrogate, and goes to "done" if a surrogate is alone.
func spellAny(values, next VecVirtual, used GPVirtual) (lanes VecVirtual, kept OpmaskVirtual, nextUsed GPVirtual) {
	among := func(first uint32, v VecVirtual) OpmaskVirtual {
		return test(VPCMPD, equal, all32(first), zmm(VPANDD, all32(halfMask), v))
	}
	isHigh, isLow := among(firstHigh, values), among(firstLow, values)
	highs, lows, due := bitsOf(isHigh), shiftedLeft(bitsOf(among(firstLow, next)), 1), GP64()
	ORQ(bitsOf(isLow), lows)
	LEAQ(Mem{Base: used, Index: highs, Scale: 2}, due)
	CMPQ(due, lows)
	JNE(LabelRef("done"))
	SHRL(Imm(16), due.As32())

	characters := zmm(VPSUBD, all32(highBias<<10+firstLow), zmm(VPADDD, next, zmm(VPSLLD, Imm(10), values)))
	four := andOr(fields("fourFields", [4]int{18, 12, 6, 0}, characters), all32(0x3F3F3F07), all32(0x808080F0))
	lanes = lanesOfBasic(values)
	VMOVDQA32(four, isHigh, lanes)
	least := zmm(VPBLENDMD, all8(0xFF), all32(leastKept), isLow) // which no byte of UTF-8 reaches
	return lanes, test(VPCMPUB, notLess, least, lanes), due
}

// A window of 64 bytes owns the characters that start in its first 61, and so holds them
// whole. The fixed stride lets the processor load the next before it has judged this one.
const stride = zmmSize - 3

// fromUTF8AVX512 works as fromUTF8AVX2 does, a window at a time.
func fromUTF8AVX512() {
	k := beginAVX512("fromUTF8AVX512")
	used := zero() // a bit for each of a window's first bytes that the last window has used

	Label("window")
	need(zmmSize+2, k.src, k.srcEnd, "careful")
	need(2*zmmSize, k.dst, k.dstEnd, "careful")
	first, notASCII := zmm(VMOVDQU64, Mem{Base: k.src}), K()
	VPMOVB2M(first, notASCII)
	KORTESTQ(notASCII, notASCII)
	JNZ(LabelRef("mixed"))
	for half := range 2 {
		units := zmm(VPMOVZXBW, Mem{Base: k.src, Disp: ymmSize * half})
		VMOVDQU64(zmm(VPSHUFB, k.order, units), Mem{Base: k.dst, Disp: zmmSize * half})
	}
	ADDQ(Imm(zmmSize), k.src)
	ADDQ(U32(2*zmmSize), k.dst)
	JMP(LabelRef("window"))

	Label("mixed")
	second, third := zmm(VMOVDQU64, Mem{Base: k.src, Disp: 1}), zmm(VMOVDQU64, Mem{Base: k.src, Disp: 2})
	halves, count, nextUsed := decodeWindow("window", first, second, third, copyOf(U64(1<<stride-1)), used)
	for i, units := range halves {
		VMOVDQU64(zmm(VPSHUFB, k.order, units), Mem{Base: k.dst, Disp: zmmSize * i})
	}
	LEAQ(Mem{Base: k.dst, Index: count, Scale: 2}, k.dst)
	MOVQ(nextUsed, used)
	ADDQ(Imm(stride), k.src)
	JMP(LabelRef("window"))

	Label("careful")
	left := k.left()
	JZ(LabelRef("done"))
	there, size := lowBits(atMost(left, zmmSize)), atMost(left, stride)
	var bytes [3]VecVirtual
	for i := range bytes {
		if i > 0 {
			SHRQ(Imm(1), there)
		}
		bytes[i] = zmm(ofThree(VMOVDQU8_Z), Mem{Base: k.src, Disp: i}, maskOf(there))
	}
	halves, count, nextUsed = decodeWindow("careful", bytes[0], bytes[1], bytes[2], lowBits(size), used)
	end := GP64()
	LEAQ(Mem{Base: k.dst, Index: count, Scale: 2}, end)
	CMPQ(end, k.dstEnd)
	JA(LabelRef("done"))
	written := lowBits(count)
	VMOVDQU16(zmm(VPSHUFB, k.order, halves[0]), maskOf(written), Mem{Base: k.dst})
	SHRQ(Imm(32), written)
	JZ(LabelRef("written"))
	VMOVDQU16(zmm(VPSHUFB, k.order, halves[1]), maskOf(written), Mem{Base: k.dst, Disp: zmmSize})
	Label("written")
	MOVQ(end, k.dst)
	MOVQ(nextUsed, used)
	ADDQ(size, k.src)
	CMPQ(size, left)
	JNE(LabelRef("careful"))

	Label("done")
	ADDQ(countOf(used), k.src)
	k.finish()
}

// secondBytes returns the first of the bytes that may follow a lead, and how many may.
func secondBytes(lead int) (first, count int) {
	switch {
	case lead < 0xC2 || lead > 0xF4:
		return 0x80, 0
	case lead == 0xE0:
		return 0xA0, 0x20
	case lead == 0xED:
		return 0x80, 0x20
	case lead == 0xF0:
		return 0x90, 0x30
	case lead == 0xF4:
		return 0x80, 0x10
	}
	return 0x80, 0x40
}

// decodeWindow returns the units of the characters that start at the bytes which owned
// marks, or goes to "done" if one is faulty. Its label starts with name.
func decodeWindow(name string, first, second, third VecVirtual, owned, used GPVirtual) (halves [2]VecVirtual, count, nextUsed GPVirtual) {
	from := func(b uint32) OpmaskVirtual { return test(VPCMPUB, notLess, all8(b), first) }
	ownedOf := func(mask OpmaskVirtual) GPVirtual {
		bits := bitsOf(mask)
		ANDQ(owned, bits)
		return bits
	}
	notASCII, isLead := from(0x80), from(0xC0)
	continuations := bitsOf(test(VPCMPB, less, all8(0xC0), first))
	longLeads, seconds := ownedOf(from(0xE0)), shiftedLeft(ownedOf(from(0xF0)), 1)
	ORQ(seconds, longLeads) // the second of four bytes is read as a lead of three

	lowest := vectorOf("lowestSecond", func(i int) int { b, _ := secondBytes(0xC0 + i); return b })
	counts := vectorOf("countOfSeconds", func(i int) int { _, n := secondBytes(0xC0 + i); return n })
	aboveLowest := zmm(VPSUBB, zmm(VPERMB, lowest, first), second)
	faults := ownedOf(test(VPCMPUB, notLess, zmm(VPERMB, counts, first), aboveLowest, isLead))
	due, judged := shiftedLeft(ownedOf(isLead), 1), copyOf(owned)
	ORQ(shiftedLeft(longLeads, 2), due)
	ORQ(used, due)
	ORQ(due, judged)
	ANDQ(continuations, judged)
	XORQ(due, judged)
	ORQ(judged, faults)
	JNZ(LabelRef("done"))
	SHRQ(Imm(stride), due)

	isLong := maskOf(longLeads)
	middle, last := zmm(VPBLENDMB, second, zmm(VPANDD, all8(0x1F), first), isLong), zmm(VPBLENDMB, third, second, isLong)
	low := zmm(VPBLENDMB, merge(zmm(VPSLLW, Imm(6), middle), all8(0xC0), last), first, notASCII)
	top := zmm(VPSLLW, Imm(4), zmm(ofThree(VMOVDQU8_Z), first, isLong))
	high := zmm(ofThree(VMOVDQU8_Z), merge(zmm(VPSRLW, Imm(2), middle), all8(0x0F), top), notASCII)

	kept := GP64()
	ANDNQ(owned, continuations, kept)
	ORQ(seconds, kept)
	keep := maskOf(kept)
	low, high = zmm(ofThree(VPCOMPRESSB_Z), low, keep), zmm(ofThree(VPCOMPRESSB_Z), high, keep)
	for half, name := range []string{"zipFirstHalves", "zipSecondHalves"} {
		halves[half] = vectorOf(name, func(i int) int { return i%2*zmmSize + half*zmmSize/2 + i/2 })
		VPERMI2B(high, low, halves[half])
	}

	TESTQ(seconds, seconds)
	JZ(LabelRef(name + "Basic"))
	lows := GP64()
	PEXTQ(kept, seconds, lows)
	highs := copyOf(lows)
	SHRQ(Imm(1), highs)
	for half, units := range halves {
		if half > 0 {
			SHRQ(Imm(32), highs)
			SHRQ(Imm(32), lows)
		}
		VPADDW(all16(highBias), zmm(VPSRLW, Imm(4), units), maskOf(highs), units)
		VMOVDQU16(andOr(zmm(VMOVDQA64, units), all16(0x3FF), all16(firstLow)), maskOf(lows), units)
	}
	Label(name + "Basic")
	return halves, countOf(kept), due
}

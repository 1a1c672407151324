// Package widetext lets a format whose marks are all ASCII read UTF-16 and
// UTF-32 as it reads bytes, and at the same offsets.
package widetext

import "bytes"

// sniffLen is how many bytes it takes to know UTF-16 that has no byte-order mark.
const sniffLen = 16

// A Filter finds out how a text is encoded as it goes by. It need not hold
// anything back meanwhile: a byte-order mark has no ASCII in it, and ASCII in
// UTF-16 differs only by NULs. The zero value is at the start of a text.
type Filter struct {
	head    [sniffLen]byte
	form    form
	blanked [1024]byte
}

// A form is a wide encoding. The zero value stands for all the others.
type form struct {
	unitLen int
	lowByte int // its index in a unit
}

// Next returns a stand-in for a prefix of src, which starts offset bytes into
// the text. It is just as long, has each ASCII character at the offset of its
// unit, and has no other ASCII but NUL. It is empty only if src is less than a
// unit, and valid until the next call, whose src may start anywhere in it.
func (f *Filter) Next(src []byte, offset int64) []byte {
	if offset <= sniffLen {
		src = f.sniff(src, int(offset))
	}
	unitLen := f.form.unitLen
	if unitLen == 0 {
		return src
	}
	blanked := f.blanked[:min(len(src), len(f.blanked))]
	clear(blanked)
	at := min(int(-offset)&(unitLen-1), len(blanked))
	for ; at+unitLen <= len(blanked); at += unitLen {
		unit := src[at : at+unitLen]
		if low := unit[f.form.lowByte]; low < 0x80 && bytes.Count(unit, []byte{0}) == unitLen-1 {
			blanked[at] = low
		}
	}
	return blanked[:at]
}

// sniff judges the text by what came before src, and cuts src where the
// verdict may next change.
func (f *Filter) sniff(src []byte, offset int) []byte {
	f.form = formOf(f.head[:offset])
	if offset == sniffLen {
		return src
	}
	next := offset&^3 + 4
	if offset < 2 {
		next = 2
	}
	return src[:copy(f.head[offset:next], src)]
}

func formOf(head []byte) form {
	switch {
	case bytes.HasPrefix(head, []byte("\xFF\xFE\x00\x00")):
		return form{4, 0}
	case bytes.HasPrefix(head, []byte("\x00\x00\xFE\xFF")):
		return form{4, 3}
	case bytes.HasPrefix(head, []byte("\xFF\xFE")), isWideASCII(head, 0):
		return form{2, 0}
	case bytes.HasPrefix(head, []byte("\xFE\xFF")), isWideASCII(head, 1):
		return form{2, 1}
	}
	return form{}
}

func isWideASCII(head []byte, lowByte int) bool {
	if len(head) < sniffLen {
		return false
	}
	for i, b := range head {
		if b >= 0x80 || (b != 0) != (i%2 == lowByte) {
			return false
		}
	}
	return true
}

// Column returns the column of offset, from 1, in a line that starts at lineStart.
// It counts the text's units, and leaves out a byte-order mark.
func (f *Filter) Column(lineStart, offset int64) int64 {
	unitLen := int64(max(f.form.unitLen, 1))
	switch {
	case lineStart > 0:
	case bytes.HasPrefix(f.head[:], []byte("\xEF\xBB\xBF")):
		lineStart = 3
	case unitLen > 1 && f.head[f.form.lowByte] == 0xFF:
		lineStart = unitLen
	}
	return offset/unitLen - (lineStart+unitLen-1)/unitLen + 1
}

package marc8

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
)

// An ISO 2709 record is a leader, a directory with an entry for each field, and
// the fields. With ^ for the field terminator, $ for the subfield delimiter and #
// for the record terminator:
//
//	00063nam  2200049   4500   leader: the record's length, and at 12 the fields' base
//	001 0003 00000             entry: tag, length, and start from the base
//	245 0010 00003 ^
//	x1^
//	00$aCaf´e^ #
//
// So the fields' bounds are given twice, by numbers and by terminators. Exports get
// the numbers wrong far more often, by counting characters or by editing the text.
const (
	leaderSize, entrySize = 24, 12

	// The places of the leader's parts, and the widths of its numbers.
	statusAt, codingAt, countsAt, baseAt, entryMapAt = 5, 9, 10, 12, 20
	addressDigits, lengthDigits                      = 5, 4
	tagSize                                          = 3

	// In MARC 21, indicators and subfield codes have two bytes, and the entries are as above.
	marc21Counts, marc21EntryMap = "22", "4500"

	marc8Coding, unicodeCoding = ' ', 'a'

	maxFieldSize, maxRecordSize = 9_999, 99_999
)

// A record is the structure of some input, which it does not own.
type record struct {
	data   []byte
	base   int      // where the fields start
	fields []field  // in the directory's order
	placed []*field // in the order of their starts
}

// A field is an entry of the directory. Its size counts the terminator.
type field struct {
	tag         []byte
	start, size int // from the base; the size is -1 if either is no number
}

// text returns f's bytes, without the terminator.
func (r *record) text(f field) []byte { return r.data[r.base+f.start:][:f.size-1] }

func (r *record) claimsUnicode() bool { return r.data[codingAt] == unicodeCoding }

// readDirectory takes data for the record, and reports whether it has a directory.
func (r *record) readDirectory(data []byte) bool {
	r.data, r.fields, r.placed = data, r.fields[:0], r.placed[:0]
	size := bytes.IndexByte(data[min(leaderSize, len(data)):], fieldTerminator)
	if size < 0 || size%entrySize != 0 {
		return false
	}
	r.base = leaderSize + size + 1
	lastStart := 0
	for directory := data[leaderSize : r.base-1]; len(directory) >= entrySize; directory = directory[entrySize:] {
		entry := directory[:entrySize]
		f := field{entry[:tagSize], decimal(entry[tagSize+lengthDigits:]), decimal(entry[tagSize:][:lengthDigits])}
		if !isPrintable(f.tag[0]) || !isPrintable(f.tag[1]) || !isPrintable(f.tag[2]) {
			return false
		}
		if f.start < 0 {
			f.start, f.size = lastStart, -1
		}
		r.fields, lastStart = append(r.fields, f), f.start
	}
	for i := range r.fields {
		r.placed = append(r.placed, &r.fields[i])
	}
	if !slices.IsSortedFunc(r.placed, byStart) {
		slices.SortStableFunc(r.placed, byStart)
	}
	return true
}

func byStart(a, b *field) int { return cmp.Compare(a.start, b.start) }

// extent returns where the directory says that the fields end, from the base, or
// -1 if it has them overlap or leave gaps.
func (r *record) extent() (end int) {
	for _, f := range r.placed {
		if f.start != end || f.size < 1 {
			return -1
		}
		end += f.size
	}
	return end
}

// isSound reports whether the directory ends each field at a terminator, and
// leaves nothing out.
func (r *record) isSound() bool {
	body, end := r.data[r.base:], r.extent()
	if end < 0 || end > len(body) || slices.ContainsFunc(body[end:], isNotPadding) {
		return false
	}
	return !slices.ContainsFunc(r.fields, func(f field) bool { return body[f.start+f.size-1] != fieldTerminator })
}

// mend finds the fields by their terminators, if that leaves no doubt about their tags.
func (r *record) mend() error {
	body, terminated := bytes.CutSuffix(r.data[r.base:], []byte{recordTerminator})
	count := bytes.Count(body, []byte{fieldTerminator})
	tail := body[bytes.LastIndexByte(body, fieldTerminator)+1:]
	if slices.ContainsFunc(tail, isNotPadding) {
		count++ // the record's terminator may stand for the last field's
	} else {
		tail = nil
	}
	if count != len(r.fields) {
		return fmt.Errorf("the directory has %d entries for %d fields", len(r.fields), count)
	}

	// The starts give the fields' order if they agree with the lengths. If not, the
	// directory's own order must be borne out by the starts or by the lengths.
	needLengths := false
	if r.extent() < 0 {
		for i := range r.fields {
			needLengths = needLengths || r.placed[i] != &r.fields[i]
			r.placed[i] = &r.fields[i]
		}
	}
	if tail != nil && (!terminated || len(tail)+1 < r.placed[count-1].size) {
		return errors.New("the last field is cut short")
	}
	needLengths = needLengths && len(body) <= maxRecordSize // beyond which starts wrap around
	start := 0
	for _, f := range r.placed {
		text, _, _ := bytes.Cut(body[start:], []byte{fieldTerminator})
		if needLengths && f.size != len(text)+1 {
			return errors.New("the directory is wrong, and out of order")
		}
		f.start, f.size = start, len(text)+1
		start += f.size
	}
	return nil
}

// appendHead appends the leader and the directory, with their numbers still to be set.
func (r *record) appendHead(dst []byte, coding byte) []byte {
	dst = append(dst, r.data[:r.base]...)
	leader := dst[len(dst)-r.base:][:leaderSize]
	for i, b := range leader {
		if !isPrintable(b) {
			leader[i] = ' '
		}
	}
	leader[codingAt] = coding
	copy(leader[countsAt:], marc21Counts)
	copy(leader[entryMapAt:], marc21EntryMap)
	putDecimal(leader[baseAt:][:addressDigits], r.base)
	return dst
}

// putEntry sets the numbers of a directory's entry.
func putEntry(head []byte, index, start, size int) {
	entry := head[leaderSize+index*entrySize:][:entrySize]
	putDecimal(entry[tagSize:][:lengthDigits], size)
	putDecimal(entry[tagSize+lengthDigits:], start)
}

// decimal returns the value of digits, or -1.
func decimal(digits []byte) (n int) {
	for _, b := range digits {
		if !isDigit(rune(b)) {
			return -1
		}
		n = 10*n + int(b-'0')
	}
	return n
}

func putDecimal(digits []byte, n int) {
	for i, rest := len(digits)-1, uint32(n); i >= 0; i, rest = i-1, rest/10 {
		digits[i] = '0' + byte(rest%10)
	}
}

func isDigit(r rune) bool     { return '0' <= r && r <= '9' }
func isLetter(b byte) bool    { return 'a' <= b|0x20 && b|0x20 <= 'z' }
func isPrintable(b byte) bool { return b == ' ' || isGraphic(b) }

// isNotPadding rules out the bytes that files have around their records.
func isNotPadding(b byte) bool {
	const ctrlZ = 0x1A
	switch b {
	case 0, '\t', '\n', '\r', ctrlZ, recordTerminator, ' ':
		return false
	}
	return true
}

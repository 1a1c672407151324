package marc8

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"iter"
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
	statusAt, typeAt, codingAt, countsAt, baseAt, entryMapAt = 5, 6, 9, 10, 12, 20
	addressDigits, lengthDigits                              = 5, 4
	tagSize                                                  = 3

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
	labels
}

// A field is an entry of the directory. Its size counts the terminator.
type field struct {
	tag         [tagSize]byte
	start, size int // from the base; the size is -1 if either is no number
}

// text returns f's bytes, without the terminator.
func (r *record) text(f field) []byte { return r.data[r.base+f.start:][:f.size-1] }

func (r *record) body() []byte { return r.data[r.base:] }

func (f *field) is(tag string) bool { return string(f.tag[:]) == tag }

// find returns the first field with a tag, or nil.
func (r *record) find(tag string) *field {
	wanted := [tagSize]byte{tag[0], tag[1], tag[2]}
	for i := range r.fields {
		if r.fields[i].tag == wanted {
			return &r.fields[i]
		}
	}
	return nil
}

// subfields yields the content of each of a field's subfields, with its place in text.
// The code is the byte before that. First, at 0, comes what precedes the subfields:
// the indicators, or all of a control field.
func subfields(text []byte) iter.Seq2[int, []byte] {
	return func(yield func(int, []byte) bool) {
		for at := 0; ; {
			size := bytes.IndexByte(text[at:], subfieldDelimiter)
			if size < 0 {
				yield(at, text[at:])
				return
			}
			if !yield(at, text[at:at+size]) {
				return
			}
			at += size + 1
			if at < len(text) && isGraphic(text[at]) {
				at++
			}
		}
	}
}

// subfield returns the content of a field's first subfield with a code, or nil.
func subfield(text []byte, code byte) []byte {
	for at, content := range subfields(text) {
		if at > 0 && text[at-1] == code {
			return content
		}
	}
	return nil
}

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
		if !isPrintable(entry[0]) || !isPrintable(entry[1]) || !isPrintable(entry[2]) {
			return false
		}
		r.fields = append(r.fields, field{})
		f := &r.fields[len(r.fields)-1]
		f.tag, f.start, f.size = [tagSize]byte(entry), decimal(entry[tagSize+lengthDigits:]), decimal(entry[tagSize:][:lengthDigits])
		if f.start < 0 {
			f.start, f.size = lastStart, -1
		}
		lastStart = f.start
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
	body, end := r.body(), r.extent()
	if end < 0 || end > len(body) || slices.ContainsFunc(body[end:], isNotPadding) {
		return false
	}
	return !slices.ContainsFunc(r.fields, func(f field) bool { return body[f.start+f.size-1] != fieldTerminator })
}

// mend finds the fields by their terminators, if that leaves no doubt about their tags.
func (r *record) mend() error {
	body, terminated := bytes.CutSuffix(r.body(), []byte{recordTerminator})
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

// misstatement says which of r's numbers or terminators is wrong, now that its fields
// are found, or is empty. With oversize, nines are right for a number too great for them.
func (r *record) misstatement(sound, oversize bool) string {
	states := func(digits []byte, n int) bool {
		return decimal(digits) == n || oversize && decimal(digits) == capped(n, len(digits))
	}
	end := r.base + r.extent()
	switch {
	case end >= len(r.data) || r.data[len(r.data)-1] != recordTerminator:
		return "a terminator is missing at the end"
	case end+1 < len(r.data):
		return "padding follows the last field"
	case !states(r.data[:addressDigits], len(r.data)):
		return fmt.Sprintf("the leader gives the length %q for %d bytes", r.data[:addressDigits], len(r.data))
	case !states(r.data[baseAt:][:addressDigits], r.base):
		return fmt.Sprintf("the leader gives the base %q for %d", r.data[baseAt:][:addressDigits], r.base)
	case sound:
		return ""
	}
	for i, f := range r.fields {
		numbers := r.data[leaderSize+i*entrySize:][tagSize:entrySize]
		if !states(numbers[:lengthDigits], f.size) || !states(numbers[lengthDigits:], f.start) {
			return fmt.Sprintf("the directory is wrong about field %s", f.tag)
		}
	}
	return ""
}

// mendedLeader returns r's leader without unprintable bytes, and in MARC 21 with the
// values that the standard fixes.
func (r *record) mendedLeader() [leaderSize]byte {
	leader := [leaderSize]byte(r.data)
	for i, b := range leader {
		if !isPrintable(b) {
			leader[i] = ' '
		}
	}
	if !r.isUNIMARC {
		copy(leader[countsAt:], marc21Counts)
		copy(leader[entryMapAt:], marc21EntryMap)
	}
	return leader
}

// A draft is the converted fields of a record, which still lack a leader and a directory.
type draft struct {
	body   []byte
	fields []field // in the order of the body
	end    int     // of the last field

	// The spares take turns with those when a draft is rewritten.
	spareBody   []byte
	spareFields []field
}

func (d *draft) reset() { d.body, d.fields, d.end = d.body[:0], d.fields[:0], 0 }

// endField makes a field of what has been appended to the body since the last one.
func (d *draft) endField(tag *[tagSize]byte) {
	d.body, d.fields = append(d.body, fieldTerminator), append(d.fields, field{})
	f := &d.fields[len(d.fields)-1] // filled in place, since copying a tag stalls the processor
	f.tag, f.start, f.size = *tag, d.end, len(d.body)-d.end
	d.end = len(d.body)
}

// copyOf makes d the fields of r as they are, if they lie in the directory's order.
func (d *draft) copyOf(r *record) bool {
	for i, f := range r.placed {
		if f != &r.fields[i] {
			return false
		}
	}
	d.end = r.extent()
	d.body, d.fields = append(d.body[:0], r.body()[:d.end]...), append(d.fields[:0], r.fields...)
	if d.end > 0 {
		d.body[d.end-1] = fieldTerminator // a mended record may lack it
	}
	return true
}

func (d *draft) text(f field) []byte { return d.body[f.start:][:f.size-1] }

// find returns the text of the first field with a tag, or nil.
func (d *draft) find(tag string) []byte {
	for _, f := range d.fields {
		if f.is(tag) {
			return d.text(f)
		}
	}
	return nil
}

// appendRecord appends the whole record. A number too great for its digits becomes all nines.
func (d *draft) appendRecord(dst []byte, leader [leaderSize]byte) []byte {
	base := leaderSize + len(d.fields)*entrySize + 1
	size := base + len(d.body) + 1
	putDecimal(leader[:addressDigits], size)
	putDecimal(leader[baseAt:][:addressDigits], base)

	dst = append(slices.Grow(dst, size), leader[:]...)
	for i := range d.fields {
		f := &d.fields[i]
		dst = dst[:len(dst)+entrySize]
		entry := (*[entrySize]byte)(dst[len(dst)-entrySize:])
		*(*[tagSize]byte)(entry[:]) = f.tag
		start := min(f.start, maxRecordSize)
		putFourDigits(entry[tagSize:], min(f.size, maxFieldSize))
		entry[tagSize+lengthDigits] = '0' + byte(uint(start)/10_000)
		putFourDigits(entry[tagSize+lengthDigits+1:], int(uint(start)%10_000))
	}
	return append(append(append(dst, fieldTerminator), d.body...), recordTerminator)
}

// capped returns n, or all nines if it has more than the digits of a length or an address.
func capped(n, digits int) int {
	if digits == lengthDigits {
		return min(n, maxFieldSize)
	}
	return min(n, maxRecordSize)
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
	for i, rest := len(digits)-1, uint32(capped(n, len(digits))); i >= 0; i, rest = i-1, rest/10 {
		digits[i] = '0' + byte(rest%10)
	}
}

// putFourDigits is putDecimal for directories, which are much of a record. It divides
// both halves of the number by ten in one multiplication.
func putFourDigits(digits []byte, n int) {
	halves := uint32(n)/100 | uint32(n)%100<<16
	tens := halves * 103 >> 10 & 0x000F000F
	binary.LittleEndian.PutUint32(digits, tens|(halves-10*tens)<<8|0x30303030)
}

func isDigit(r rune) bool       { return '0' <= r && r <= '9' }
func isLetter(b byte) bool      { return 'a' <= b|0x20 && b|0x20 <= 'z' }
func isSmallLetter(b byte) bool { return 'a' <= b && b <= 'z' }
func isPrintable(b byte) bool   { return b == ' ' || isGraphic(b) }

// isNotPadding rules out the bytes that files have around their records.
func isNotPadding(b byte) bool {
	const ctrlZ = 0x1A
	switch b {
	case 0, '\t', '\n', '\r', ctrlZ, recordTerminator, ' ':
		return false
	}
	return true
}

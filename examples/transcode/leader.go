package main

import (
	"bytes"
	"slices"

	"golang.org/x/text/transform"
)

// An ISO 2709 record starts with a leader, in which two numbers of five digits
// stand at fixed places. A directory follows, and ends in a field terminator.
const (
	leaderSize      = 24
	numberSize      = 5
	typeAt          = 6  // a letter
	baseAddressAt   = 12 // the other number, the record's length, is at 0
	entrySize       = 12 // in the directory: a tag, then digits
	tagSize         = 3
	fieldTerminator = 0x1E
	longestRecord   = 99_999

	recordEnd = "\x1E\x1D"       // the last field's terminator, and the record's
	padding   = "\x00\t\n\r\x1A" // may stand between records
)

// A verdict says whether a stream is of MARC records, judged by its start.
type verdict uint8

const (
	no       verdict = iota
	possible         // more input will tell
	likely           // the same, but if there is none, it is a record cut short
	yes
)

// findLeader judges the unwrapped start of an input. It says no where records are
// only being stored or fetched: as any bytes, or from a form of Unicode that no
// catalogue uses.
func (r route) findLeader(head []byte) verdict {
	from, to := r.from.charset(), r.to.charset()
	isConverted := (from.has(codePage) || from.name == utf8Format.name) && !to.has(anyBytes)
	if !isConverted && !from.has(marc) && !to.has(marc) {
		return no
	}
	if !holdsRecords(from) {
		lenient := &options{replace: setting[bool]{value: true}}
		decoder, text := transform.Chain(from.decoder(lenient)...), make([]byte, len(head))
		n, _, _ := decoder.Transform(text, head, false) // as far as it gets
		head = text[:n]
	}
	// If the first record is past knowing, the second still tells.
	if _, second, ok := bytes.Cut(head, []byte(recordEnd)); ok && leaderIn(second) == yes {
		return yes
	}
	return leaderIn(head)
}

// leaderIn lets one of the two numbers or the first entry be damaged, as in real
// exports. The terminator tells records from a listing of them, or a table of numbers.
func leaderIn(head []byte) verdict {
	head = bytes.TrimPrefix(head, []byte(byteOrderMark))
	if len(head) == 0 {
		return possible
	}
	head = bytes.TrimLeft(head, padding)
	leader, rest := head[:min(len(head), leaderSize)], head[min(len(head), leaderSize):]
	if len(leader) == 0 || bytes.Contains(leader, []byte("\n")) {
		return no
	}
	hasLength := isNumber(leader[:min(len(leader), numberSize)])
	hasBase := len(leader) == leaderSize && isNumber(leader[baseAddressAt:][:numberSize])

	end := slices.IndexFunc(rest, func(b byte) bool { return b < ' ' })
	hasEntry := end == 0 || len(rest) >= entrySize && isNumber(rest[tagSize:entrySize])
	switch {
	case end >= 0 && rest[end] == fieldTerminator && (hasEntry && (hasLength || hasBase) || hasLength && hasBase):
		return yes
	case end >= 0 || !hasLength:
		return no
	case hasBase && 'a' <= leader[typeAt] && leader[typeAt] <= 'z':
		return likely
	}
	return possible
}

func isNumber(text []byte) bool {
	digits := bytes.Trim(text, " ")
	return len(digits) > 0 && len(bytes.Trim(digits, "0123456789")) == 0
}

package marc8

import (
	"bytes"
	"slices"
)

const (
	// maxInputRecord bounds the memory that a record can take.
	maxInputRecord = 4 << 20
	// maxFeed keeps padding from piling up before it is skipped.
	maxFeed = 64 << 10
	// maxInnerPadding may follow the last field of a record whose directory is to
	// outrank the leaders and terminators in its text.
	maxInnerPadding = 2 << 10
)

// A splitter collects input, and cuts it into records. A record ends at its
// terminator, whatever its leader says, with two exceptions: a terminator that a
// sound directory puts inside a field ends nothing, and a record that has lost its
// end stops where the next leader starts.
type splitter struct {
	buf    []byte
	start  int   // of the next record in buf
	offset int64 // of that record in the input

	searched int // so much of the record has no terminator
	wanted   int // so much of it must have come before it is looked at again
}

func (s *splitter) reset() { *s = splitter{buf: s.buf[:0]} }

// feed takes src up to the next record terminator.
func (s *splitter) feed(src []byte) (nSrc int) {
	src = src[:min(len(src), maxFeed)]
	if end := bytes.IndexByte(src, recordTerminator); end >= 0 {
		src = src[:end+1]
	}
	if s.start >= len(s.buf)-s.start { // only then, so that no byte is moved often
		s.buf, s.start = append(s.buf[:0], s.buf[s.start:]...), 0
	}
	s.buf = append(s.buf, src...)
	return len(src)
}

// skip moves past size bytes of input.
func (s *splitter) skip(size int) {
	s.start, s.offset = s.start+size, s.offset+int64(size)
	s.searched, s.wanted = max(s.searched-size, 0), 0
}

// next returns the next record, without skipping it, or nil for want of input. If
// sound is set, r holds its structure. A record that is too long is cut short
// after maxInputRecord+1 bytes.
func (s *splitter) next(r *record, atEOF bool) (data []byte, sound bool) {
	if !s.skipPadding(atEOF) {
		return nil, false
	}
	pending := s.buf[s.start:min(len(s.buf), s.start+maxInputRecord+1)]
	if len(pending) < s.wanted && !atEOF {
		return nil, false
	}
	data = pending
	if end := bytes.IndexByte(pending[s.searched:], recordTerminator); end >= 0 {
		s.searched += end
		data = pending[:s.searched+1]
	} else {
		s.searched = len(pending)
		if !atEOF && len(pending) <= maxInputRecord {
			return nil, false
		}
	}

	// Each test below costs no more than the bytes that the record then takes, so that
	// many small damaged records, each claiming to be long, take linear time.
	if r.readDirectory(data) {
		end := r.base + r.extent() + 1
		if len(data) <= end+maxInnerPadding && r.isSound() {
			return data, true
		}
		if stated := decimal(data[:addressDigits]); len(data) < stated && end <= stated && stated <= end+maxInnerPadding {
			s.wanted = stated
			if len(pending) < stated && !atEOF {
				return nil, false
			}
			r.data = pending[:min(stated, len(pending))]
			if r.data[len(r.data)-1] == recordTerminator && r.isSound() {
				return r.data, true
			}
		}
	}
	if at := nextLeader(data, 1); at >= 0 {
		data = data[:at]
	}
	return data, r.readDirectory(data) && r.isSound()
}

// endsWith reports whether data, which next returned, is all the input that has come.
func (s *splitter) endsWith(data []byte) bool { return s.start+len(data) == len(s.buf) }

// skipPadding moves past what lies between records, and reports whether one has begun.
func (s *splitter) skipPadding(atEOF bool) bool {
	for {
		rest := s.buf[s.start:]
		switch {
		case len(rest) == 0, len(rest) <= statusAt && !atEOF:
			return false
		case bytes.HasPrefix(rest, []byte(string(byteOrderMark))):
			s.skip(len(string(byteOrderMark)))
		case isNotPadding(rest[0]) && rest[0] != fieldTerminator, startsWithBlankLength(rest):
			return true
		default:
			s.skip(1)
		}
	}
}

// startsWithBlankLength tells the spaces in a leader's length from those before it.
func startsWithBlankLength(data []byte) bool {
	return data[0] == ' ' && len(data) > statusAt && isLetter(data[statusAt]) &&
		decimal(bytes.TrimLeft(data[:addressDigits], " ")) >= 0
}

// nextLeader returns the place of the first leader in data[at:] that a whole directory
// follows, or -1. Text does not pass that test by chance.
func nextLeader(data []byte, at int) int {
	for ; at < len(data)-leaderSize-entrySize; at++ {
		if isDigit(rune(data[at])) && startsWithLeader(data[at:]) && hasWholeDirectory(data[at:]) {
			return at
		}
	}
	return -1
}

// startsWithLeader reports whether data starts with a length, a status, a base that
// leaves room for whole entries, and the numbers of a first entry.
func startsWithLeader(data []byte) bool {
	if len(data) < leaderSize+entrySize || !isLetter(data[statusAt]) || decimal(data[:addressDigits]) < 0 {
		return false
	}
	end := decimal(data[baseAt:][:addressDigits]) - 1
	return end > leaderSize && end%entrySize == 0 && hasFirstEntry(data)
}

func hasFirstEntry(data []byte) bool {
	return len(data) >= leaderSize+entrySize && decimal(data[leaderSize+tagSize:][:entrySize-tagSize]) >= 0
}

// hasWholeDirectory reports whether the first field terminator stands where the leader
// that starts data says, with no other leader before it.
func hasWholeDirectory(data []byte) bool {
	end := decimal(data[baseAt:][:addressDigits]) - 1
	if end >= len(data) || data[end] != fieldTerminator {
		return false
	}
	for at := 0; at < end; at += entrySize {
		if bytes.IndexByte(data[at:][:entrySize], fieldTerminator) >= 0 || at > 0 && startsWithLeader(data[at:]) {
			return false
		}
	}
	return true
}

// HasRecords reports whether data, the start of a file, holds ISO 2709 records in an
// encoding that keeps ASCII. Such a file states its own lengths, so it needs a
// [RecordDecoder] or [RecordEncoder], and must not be converted as text.
//
// It is true once data starts with a leader and the first entry of its directory, 36
// bytes in all; blank space may come first. If a record follows a title or other text,
// or has a damaged number, data must reach the end of its directory. Once the result is
// true, more data never makes it false. Pass the first 128 KiB of the file: that
// reaches the second record even if the first is beyond recognition.
func HasRecords(data []byte) bool {
	for record := range bytes.SplitSeq(data, []byte{recordTerminator}) {
		record = bytes.TrimPrefix(record, []byte(string(byteOrderMark)))
		for len(record) > 0 && !isNotPadding(record[0]) && !startsWithBlankLength(record) {
			record = record[1:]
		}
		startsSoundly := startsWithLeader(record) && isLetter(record[typeAt]) && allPrintable(record[:leaderSize+tagSize])
		if startsSoundly || startsWithDamagedRecord(record) {
			return true
		}
	}
	return nextLeader(data, 0) >= 0
}

// startsWithDamagedRecord lets one of a leader's two numbers, or the first entry, be
// wrong. The terminator tells a record from a listing of one, or a table of numbers.
func startsWithDamagedRecord(data []byte) bool {
	end := bytes.IndexByte(data[min(leaderSize, len(data)):], fieldTerminator)
	if end < 0 || !allPrintable(data[leaderSize:][:end]) || bytes.IndexByte(data[:leaderSize], '\n') >= 0 {
		return false
	}
	isNumber := func(digits []byte) bool {
		digits = bytes.Trim(digits, " ")
		return len(digits) > 0 && decimal(digits) >= 0
	}
	hasLength, hasBase := isNumber(data[:addressDigits]), isNumber(data[baseAt:][:addressDigits])
	hasEntry := end == 0 || end >= entrySize && isNumber(data[leaderSize+tagSize:][:entrySize-tagSize])
	return hasLength && hasBase || hasEntry && (hasLength || hasBase)
}

func allPrintable(text []byte) bool {
	return !slices.ContainsFunc(text, func(b byte) bool { return !isPrintable(b) })
}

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
	} else if s.searched = len(pending); !atEOF && len(pending) <= maxInputRecord {
		return nil, false
	}
	if r.readDirectory(data) && r.isSound() {
		return data, true
	}

	if stated := decimal(data[:min(len(data), addressDigits)]); stated > len(data) {
		if s.wanted = stated; len(pending) < stated && !atEOF {
			return nil, false
		}
		if whole := pending[:min(stated, len(pending))]; whole[len(whole)-1] == recordTerminator && r.readDirectory(whole) && r.isSound() {
			return whole, true
		}
	}
	for at := 1; at < len(data)-leaderSize-entrySize; at++ {
		if isDigit(rune(data[at])) && isLetter(data[at+statusAt]) && startsWithLeader(data[at:]) {
			return data[:at], r.readDirectory(data[:at]) && r.isSound()
		}
	}
	return data, false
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

// startsWithLeader is a test that text does not pass by chance: there is a length,
// and a base that follows a directory of whole entries. Data is longer than a leader
// and one entry.
func startsWithLeader(data []byte) bool {
	end := decimal(data[baseAt:][:addressDigits]) - 1
	return decimal(data[:addressDigits]) >= 0 && leaderSize < end && end < len(data) && end%entrySize == 0 && data[end] == fieldTerminator &&
		decimal(data[leaderSize+tagSize:][:entrySize-tagSize]) >= 0 && !slices.Contains(data[:end], fieldTerminator)
}

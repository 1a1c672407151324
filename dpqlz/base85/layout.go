package base85

import (
	"bytes"

	"github.com/transcodec/transcodec/internal/stream"
)

// Mail quotes text with "> ", and Markdown puts it between lines of ``` or ~~~.
// All three marks are digits too, so only the shape of the lines tells them from
// data. Text that was merely wrapped has no space after its first digits, and no
// line that is longer than the one before. A line's margin is the part of it that
// is not data: its quote marks, or all of a fence.

const (
	lookahead = stream.MaxTail // how much of the text a line is judged by
	// maxPreface is how far into bare text a fence is looked for.
	maxPreface = 1 << 10
)

func isMark(c byte) bool { return c == '>' || c == '`' || c == '~' }

// A layout is what stands around the digits. The first line that is not blank decides it.
type layout struct {
	isKnown  bool
	depth    int  // the number of quote marks on each line
	fence    byte // ` or ~, or 0 if there is none
	isClosed bool // the second fence has passed
}

// mattersAt reports whether the start of a line at offset may be other than digits.
func (l *layout) mattersAt(offset int64) bool {
	return !l.isKnown || l.depth > 0 || l.fence != 0 || offset < maxPreface
}

// needsLookahead reports whether margin must see more than the first bytes of a line, text.
func (l *layout) needsLookahead(text []byte) bool {
	if !isMark(text[0]) {
		return l.depth > 0
	}
	afterMarks := bytes.TrimLeft(text, ">")
	mayBeQuote := !l.isKnown && (len(afterMarks) == 0 || text[0] == '>' && isSpace(afterMarks[0]))
	start := string(text[:min(len(text), 3)])
	return mayBeQuote || l.depth > 0 || start == "```"[:len(start)] || start == "~~~"[:len(start)]
}

// margin returns how many bytes to skip of the line that starts text, or else why
// that line cannot be read.
func (l *layout) margin(text []byte) (n int, problem string) {
	if l.fence == 0 && !l.needsLookahead(text) {
		l.isKnown = true
		return 0, ""
	}
	isFirst := !l.isKnown
	if isFirst {
		l.depth = quoteDepth(text)
	}
	line, following := cutLine(text)
	depth, content := cutQuote(line, l.depth)
	if len(content) == 0 {
		return len(line), ""
	}
	l.isKnown = true
	switch {
	case l.isClosed:
		return 0, "text follows the Markdown fence; remove it"
	case depth < l.depth:
		return 0, "the first line is quoted with >, but this one is not"
	case l.fence != 0 && isBareFence(content, l.fence):
		l.isClosed = true
		return len(line), ""
	case l.fence == 0 && opensFence(content, following, l.depth):
		if !isFirst {
			return 0, "a Markdown fence follows other text; remove that text"
		}
		l.fence = content[0]
		return len(line), ""
	}
	return len(line) - len(content), ""
}

// cutLine returns the first line of text, without white space at its end, and
// what follows from the next byte that is not white space.
func cutLine(text []byte) (line, following []byte) {
	end := lineEnd(text)
	return bytes.TrimRight(text[:end], whiteSpace), bytes.TrimLeft(text[end:], whiteSpace)
}

// lineEnd returns the index of the first CR or LF in text, or its length.
func lineEnd(text []byte) int {
	if i := bytes.IndexByte(text, '\n'); i >= 0 {
		text = text[:i]
	}
	if i := bytes.IndexByte(text, '\r'); i >= 0 {
		return i
	}
	return len(text)
}

// cutQuote takes at most limit quote marks from the start of line. Marks that no
// white space follows are digits.
func cutQuote(line []byte, limit int) (depth int, content []byte) {
	for {
		rest := bytes.TrimLeft(line, ">")
		marks := len(line) - len(rest)
		if marks == 0 || depth+marks > limit || len(rest) > 0 && !isSpace(rest[0]) {
			return depth, line
		}
		depth, line = depth+marks, bytes.TrimLeft(rest, whiteSpace)
	}
}

// quoteDepth returns the number of marks with which all lines of text are quoted.
func quoteDepth(text []byte) (depth int) {
	limit := lookahead
	for len(text) > 0 && limit > 0 {
		var line []byte
		line, text = cutLine(text)
		marks, content := cutQuote(line, limit)
		switch {
		case len(content) == 0:
		case marks < depth, !isFence(content) && bytes.ContainsAny(content, whiteSpace):
			return 0 // white space has been put anywhere
		default:
			depth, limit = marks, marks
		}
	}
	return depth
}

// isFence reports whether line is three or more of a fence's marks, and perhaps
// a word such as "text".
func isFence(line []byte) bool {
	const longest = lookahead / 3 // so that a longer line can be seen after it
	if len(line) > longest || !bytes.HasPrefix(line, []byte("```")) && !bytes.HasPrefix(line, []byte("~~~")) {
		return false
	}
	word := bytes.TrimLeft(line, string(line[:1])+" ")
	return len(bytes.Trim(word, alphabet[:lettersAndDigits]+"-_")) == 0
}

func isBareFence(line []byte, mark byte) bool {
	return isFence(line) && len(bytes.Trim(line, string(mark))) == 0
}

// opensFence reports whether line is a fence that cannot be wrapped digits: a
// longer line follows, or the closing fence does.
func opensFence(line, following []byte, depth int) bool {
	for isFence(line) && len(following) > 0 {
		var next []byte
		next, following = cutLine(following)
		_, next = cutQuote(next, depth)
		if len(next) > len(line) || isBareFence(next, line[0]) {
			return true
		}
	}
	return false
}

package cccii

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/transcodec/transcodec/internal/fault"
)

// hintSpan is how much input describe looks at. An error waits for that much,
// so that its message is the same however the input was split.
const hintSpan = 8

// designators are the bytes that follow ESC when ISO 2022 names a set.
const designators = "$(),-"

// describe returns the error for the size bytes that start src.
func describe(sentinel error, src []byte, size int, offset int64) error {
	src = src[:min(len(src), hintSpan)]
	err := fault.Showing(fault.At(codecName, offset, sentinel), fmt.Sprintf("[% X]", src[:size]))
	return fault.Hinting(err, likelyCause(sentinel, src, size, offset))
}

func likelyCause(sentinel error, src []byte, size int, offset int64) string {
	if hint := fault.WideTextHint(src); offset == 0 && hint != "" {
		return hint
	}
	next := src[size:]
	switch {
	case sentinel == ErrBadByte:
		at := slices.IndexFunc(src, func(b byte) bool { return b > del })
		return cmp.Or(fault.UTF8Hint(src, at), "CCCII has seven bits to a byte")
	case sentinel == ErrBadEscape && bytes.HasPrefix(src, []byte("\x1b$1")):
		return "the input looks like MARC-8, which package marc8 reads; if the set is CCCII, as marc-8-cccii: see marc8.CCCII"
	case sentinel == ErrBadEscape && isMARC8Escape(src):
		return "the input looks like MARC-8, which package marc8 reads"
	case sentinel == ErrIncompleteCode && next[0] == 0:
		return "the input may be UTF-16"
	case sentinel == ErrIncompleteCode:
		return fmt.Sprintf("cut off by %q: the input is damaged, or is not CCCII", next[0])
	case sentinel == ErrPlaneForgotten:
		return fmt.Sprintf("the stack keeps the newest %d planes", stackSize)
	case sentinel == ErrNotPlain:
		return "pass it through an Expander first"
	}
	return ""
}

func isMARC8Escape(src []byte) bool {
	if len(src) > 2 && src[1] == '$' {
		return strings.IndexByte("1,)-", src[2]) >= 0
	}
	return len(src) > 1 && strings.IndexByte("(),-bgps", src[1]) >= 0
}

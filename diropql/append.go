package diropql

import (
	"slices"

	"golang.org/x/text/transform"
)

// AppendEncode appends to dst a program that prints src. It ignores the
// options, which are all an [Interpreter]'s, and no input makes it fail.
//
// It may overwrite all of dst's spare capacity, which must not overlap src.
func AppendEncode(dst, src []byte, _ ...Option) ([]byte, error) {
	dst, _, err := transform.Append(NewEncoder(), dst, src)
	return dst, err
}

// AppendDecode runs the program src, and appends what it prints to dst. On an
// error, the result holds all that was printed before the fault.
//
// It may overwrite all of dst's spare capacity, which must not overlap src.
func AppendDecode(dst, src []byte, opts ...Option) ([]byte, error) {
	dst, _, err := transform.Append(NewInterpreter(opts...), slices.Grow(dst, 1), src) // or it would make room for len(src)
	return dst, err
}

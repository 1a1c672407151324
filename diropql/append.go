package diropql

import "golang.org/x/text/transform"

// AppendEncode appends to dst a program that prints src. It ignores all of
// today's options, and no input makes it fail.
//
// It may overwrite all of dst's spare capacity, which must not overlap src.
func AppendEncode(dst, src []byte, opts ...Option) ([]byte, error) {
	dst, _, err := transform.Append(NewEncoder(), dst, src)
	return dst, err
}

// AppendDecode runs the program src, and appends what it prints to dst. On an
// error, the result holds all that was printed before the fault.
//
// It may overwrite all of dst's spare capacity, which must not overlap src.
func AppendDecode(dst, src []byte, opts ...Option) ([]byte, error) {
	dst, _, err := transform.Append(NewInterpreter(opts...), dst, src)
	return dst, err
}

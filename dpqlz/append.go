package dpqlz

import "golang.org/x/text/transform"

// AppendEncode appends to dst a .dpqlz file whose program prints src, as an
// [Encoder] writes it. On an error it appends nothing.
//
// It may overwrite all of dst's spare capacity, which must not overlap src.
func AppendEncode(dst, src []byte, opts ...Option) ([]byte, error) {
	dst, _, err := transform.Append(NewEncoder(opts...), dst, src)
	return dst, err
}

// AppendDecode runs the program in the .dpqlz file src, as a [Decoder] does, and
// appends what it prints to dst. On an error, the result holds all that was
// printed before the fault.
//
// It may overwrite all of dst's spare capacity, which must not overlap src.
func AppendDecode(dst, src []byte, opts ...Option) ([]byte, error) {
	dst, _, err := transform.Append(NewDecoder(opts...), dst, src)
	return dst, err
}

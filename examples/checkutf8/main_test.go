package main

import (
	"errors"
	"fmt"
	"strings"
	"testing/iotest"
)

func Example() {
	fmt.Println(check(strings.NewReader("всё хорошо")))
	fmt.Println(check(strings.NewReader("a\xC0\x80b\xED\xA0\x80c\xD0")))
	fmt.Println(check(strings.NewReader("caf\xE9 noir")))
	_, err := check(iotest.ErrReader(errors.New("the disk is gone")))
	fmt.Println(err)
	// Output:
	// true <nil>
	// byte 1: overlong form
	// byte 4: surrogate
	// byte 8: the last character is cut short, so more may be missing
	// false <nil>
	// the rest is unchecked, after utf8strict: missing continuation byte [E9 20] at offset 3 (the input is damaged, or is not UTF-8)
	// false <nil>
	// the disk is gone
}

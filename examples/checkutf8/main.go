// Checkutf8 lists what is wrong with a file that should be UTF-8. It shows how
// to handle the library's errors: by their type, their offset and their sentinel.
//
// Usage:
//
//	checkutf8 < FILE
//
// The exit status is 1 unless the file is valid.
package main

import (
	"errors"
	"fmt"
	"io"
	"log"
	"os"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/utf8strict"
)

func main() {
	log.SetFlags(0)
	valid, err := check(os.Stdin)
	if err != nil {
		log.Fatal("checkutf8: ", err)
	}
	if !valid {
		os.Exit(1)
	}
}

// check prints the faults of file. Its error is for failing to read it.
func check(file io.Reader) (valid bool, err error) {
	valid = true
	validator := utf8strict.NewValidator(utf8strict.OnSoftError(func(fault *utf8strict.Error) {
		valid = false
		fmt.Printf("byte %d: %v\n", fault.Offset, fault.Err)
	}))
	_, err = io.Copy(io.Discard, transform.NewReader(file, validator))

	fault, ok := errors.AsType[*utf8strict.Error](err)
	switch {
	case !ok:
		return valid, err
	case errors.Is(err, io.ErrUnexpectedEOF):
		fmt.Printf("byte %d: the last character is cut short, so more may be missing\n", fault.Offset)
	default:
		fmt.Printf("the rest is unchecked, after %v\n", fault)
	}
	return false, nil
}

package utf8strict_test

import (
	"errors"
	"fmt"
	"io"
	"log"
	"strings"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/utf8strict"
)

func ExampleToUTF32LE() {
	units, err := io.ReadAll(transform.NewReader(strings.NewReader("x≤β"), utf8strict.ToUTF32LE()))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("% X\n", units)
	// Output: 78 00 00 00 64 22 00 00 B2 03 00 00
}

func ExampleFromUTF32LE() {
	text, _, err := transform.String(utf8strict.FromUTF32LE(), "x\x00\x00\x00\x64\x22\x00\x00\xB2\x03\x00\x00")
	fmt.Println(text, err)
	// Output: x≤β <nil>
}

func ExampleAppendUTF32LE() {
	units := []byte{0xFF, 0xFE, 0, 0} // a byte-order mark
	units, err := utf8strict.AppendUTF32LE(units, []byte("😂"))
	fmt.Printf("% X %v\n", units, err)
	// Output: FF FE 00 00 02 F6 01 00 <nil>
}

func ExampleAppendUTF8() {
	text, err := utf8strict.AppendUTF8([]byte("price: "), []byte{0xAC, 0x20, 0, 0, '5', 0, 0, 0})
	fmt.Println(string(text), err)
	// Output: price: €5 <nil>
}

func ExampleNewValidator() {
	// An overlong slash is a soft error, and Latin-1 is a hard one.
	text, _, err := transform.String(utf8strict.NewValidator(), "a\xC0\xAFb caf\xE9 noir")
	fmt.Printf("%+q\n", text)
	if fault, ok := errors.AsType[*utf8strict.Error](err); ok {
		fmt.Println(fault.Offset, fault.Err)
	}
	// Output:
	// "a\ufffdb caf"
	// 8 missing continuation byte
}

func ExampleValidator_Span() {
	fmt.Println(utf8strict.NewValidator().Span([]byte("nothing to copy"), true))
	fmt.Println(utf8strict.NewValidator().Span([]byte("cut: \xE2\x82"), true))
	// Output:
	// 15 <nil>
	// 5 utf8strict: input ends inside a character [E2 82] at offset 5
}

func ExampleStopAtSoftErrors() {
	_, _, err := transform.String(utf8strict.NewValidator(utf8strict.StopAtSoftErrors()), "..\xC0\xAFsecret")
	fmt.Println(err)
	fmt.Println(errors.Is(err, utf8strict.ErrOverlong))
	// Output:
	// utf8strict: overlong form [C0 AF] at offset 2
	// true
}

func ExampleOnSoftError() {
	report := utf8strict.OnSoftError(func(e *utf8strict.Error) { fmt.Println(e.Offset, e.Err) })
	units, err := utf8strict.AppendUTF32LE(nil, []byte("a\xED\xA0\x80b\xF4\x90\x80\x80"), report)
	fmt.Println(len(units)/4, "characters,", err)
	// Output:
	// 1 surrogate
	// 5 value above U+10FFFF
	// 4 characters, <nil>
}

func ExampleValidate() {
	fmt.Println(utf8strict.Validate([]byte("café")))
	fmt.Println(utf8strict.Validate([]byte("caf\xE9 noir")))
	// Output:
	// <nil>
	// utf8strict: missing continuation byte [E9 20] at offset 3 (the input is damaged, or is not UTF-8)
}

func ExampleValidateString() {
	if fault, ok := errors.AsType[*utf8strict.Error](utf8strict.ValidateString("..\xC0\xAFsecret")); ok {
		fmt.Println(fault.Offset, fault.Err)
	}
	// Output: 2 overlong form
}

func ExampleReplace() {
	report := utf8strict.OnSoftError(func(e *utf8strict.Error) { fmt.Println(e.Offset, e.Err) })
	text, _, err := transform.String(utf8strict.NewValidator(utf8strict.Replace(), report), "caf\xE9, 5\xE2\x82")
	fmt.Printf("%+q %v\n", text, err)
	// Output:
	// 3 missing continuation byte
	// 7 input ends inside a character
	// "caf\ufffd, 5\ufffd" <nil>
}

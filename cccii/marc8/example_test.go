package marc8_test

import (
	"fmt"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"
	"golang.org/x/text/unicode/norm"

	"github.com/transcodec/transcodec/cccii/marc8"
)

// One Decoder serves field after field, since transform.String resets it.
func ExampleNewDecoder() {
	decoder := transform.Chain(marc8.NewDecoder(), norm.NFC)
	for _, field := range []string{"T\xE5oky\xE5o :", "\x1b$1!D&!0a\x1b(B :", "\x1b(NmOSKWA\x1b(B"} {
		text, _, err := transform.String(decoder, field)
		fmt.Println(text, err)
	}
	// Output:
	// Tōkyō : <nil>
	// 東京 : <nil>
	// Москва <nil>
}

func ExampleNewDecoder_alreadyUTF8() {
	_, _, err := transform.String(marc8.NewDecoder(), "Tokyo 東京")
	fmt.Println(err)
	// Output: marc8: unknown code [9D] at offset 7 (the input looks like it is already UTF-8)
}

func ExampleNewEncoder() {
	field, _, err := transform.String(marc8.NewEncoder(), "Tōkyō 東京")
	fmt.Printf("%+q %v\n", field, err)
	// Output: "T\xe5oky\xe5o \x1b$1!D&!0a\x1b(B" <nil>
}

func ExampleCharRefs() {
	field, _, err := transform.String(marc8.NewEncoder(marc8.CharRefs()), "Gəncə")
	fmt.Println(field, err)
	text, _, err := transform.String(marc8.NewDecoder(marc8.CharRefs()), field)
	fmt.Println(text, err)
	// Output:
	// G&#x0259;nc&#x0259; <nil>
	// Gəncə <nil>
}

func ExampleReplace() {
	field, _, err := transform.String(marc8.NewEncoder(marc8.Replace()), "Gəncə")
	fmt.Println(field, err)
	// Output: G?nc? <nil>
}

func Example_encoding() {
	field, err := encoding.HTMLEscapeUnsupported(marc8.Encoding.NewEncoder()).String("一😀")
	fmt.Printf("%q %v\n", field, err)
	// Output: "\x1b$1!0!\x1b(B&#128512;" <nil>
}

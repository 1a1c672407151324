package base85_test

import (
	"fmt"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/dpqlz/base85"
)

func ExampleNewEncoder() {
	text, _, err := transform.String(base85.NewEncoder(), "hello world")
	fmt.Println(text, err)
	// Output: Xk~0{Zy<MXa%^M <nil>
}

func ExampleNewDecoder() {
	data, _, err := transform.String(base85.NewDecoder(), "Xk~0{Zy<\r\nMXa%^M\r\n")
	fmt.Println(data, err)
	// Output: hello world <nil>
}

func ExampleAppendEncode() {
	fmt.Printf("%s\n", base85.AppendEncode([]byte("key="), []byte{0, 0, 0, 1, 255}))
	// Output: key=00001{{
}

func ExampleAppendDecode() {
	data, err := base85.AppendDecode(nil, []byte("Xk~0{Zy<MX~~~~~"))
	fmt.Printf("%q %v\n", data, err)
	// Output: "hello wo" base85: group too large for four bytes at offset 10
}

func ExampleEncodedLen() {
	fmt.Println(base85.EncodedLen(4), base85.EncodedLen(11))
	// Output: 5 14
}

func ExampleMaxDecodedLen() {
	fmt.Println(base85.MaxDecodedLen(5), base85.MaxDecodedLen(14))
	// Output: 4 11
}

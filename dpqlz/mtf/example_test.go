package mtf_test

import (
	"fmt"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/dpqlz/mtf"
)

func ExampleNewEncoder() {
	places, _, err := transform.Bytes(mtf.NewEncoder(), []byte("aaabbba"))
	fmt.Printf("%v %v\n", places, err)
	// Output: [97 0 0 98 0 0 1] <nil>
}

func ExampleNewDecoder() {
	text, _, err := transform.Bytes(mtf.NewDecoder(), []byte{97, 0, 0, 98, 0, 0, 1})
	fmt.Println(string(text), err)
	// Output: aaabbba <nil>
}

func ExampleAlphabet() {
	places, _, err := transform.Bytes(mtf.NewEncoder(mtf.Alphabet("abn")), []byte("bandana"))
	fmt.Printf("%v %v\n", places, err)
	// Output: [1 1 2] mtf: the alphabet lacks the byte 0x64 at offset 3
}

func ExampleAppendEncode() {
	fmt.Println(mtf.AppendEncode(nil, []byte("bananaaa!\x00"), mtf.Alphabet("\x00!abn")))
	// Output: [3 3 4 1 1 1 0 0 4 4] <nil>
}

func ExampleAppendDecode() {
	text, err := mtf.AppendDecode(nil, []byte{3, 3, 4, 1, 1, 1, 0, 0, 4, 4}, mtf.Alphabet("\x00!abn"))
	fmt.Printf("%q %v\n", text, err)
	// Output: "bananaaa!\x00" <nil>
}

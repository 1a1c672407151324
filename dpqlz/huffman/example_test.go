package huffman_test

import (
	"fmt"
	"log"
	"strings"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/dpqlz/huffman"
)

func ExampleNewEncoder() {
	text := strings.Repeat("abracadabra", 100)
	stream, _, err := transform.String(huffman.NewEncoder(), text)
	fmt.Println(len(text), len(stream), err)
	// Output: 1100 329 <nil>
}

func ExampleNewDecoder() {
	stream, _, _ := transform.String(huffman.NewEncoder(), "abracadabra")
	text, _, err := transform.String(huffman.NewDecoder(), stream+"\n")
	fmt.Println(text)
	fmt.Println(err)
	// Output:
	// abracadabra
	// huffman: data after the end mark at offset 31 (a line ending was added to a binary stream)
}

func ExampleBuildCode() {
	message := []byte{5, 5, 6, 3, 3, 3, 1, 6, 6}
	code := huffman.BuildCode(message)
	lengths := code.Lengths()
	packed, padding, err := code.AppendEncode(nil, message)
	fmt.Printf("%v %08b %d %v\n", lengths[:10], packed, padding, err)
	// Output: [0 3 0 2 0 3 1 0 0 0] [11111101 01010110 00000000] 6 <nil>
}

func ExampleNewCode() {
	code, err := huffman.NewCode([]uint8{0, 3, 0, 2, 0, 3, 1, 0, 0, 0})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(code.AppendDecode(nil, []byte{0b11111101, 0b01010110, 0}, 6))
	// Output: [5 5 6 3 3 3 1 6 6] <nil>
}

func ExampleCode_Codeword() {
	code := huffman.BuildCode([]byte("banana"))
	for _, symbol := range []byte("abn") {
		bits, length := code.Codeword(symbol)
		fmt.Printf("%c %0*b\n", symbol, length, bits)
	}
	// Output:
	// a 0
	// b 10
	// n 11
}

func ExampleCode_Lengths() {
	lengths := huffman.BuildCode([]byte("banana")).Lengths()
	fmt.Println(lengths['a'], lengths['b'], lengths['c'], lengths['n'])
	// Output: 1 2 0 2
}

func ExampleCode_AppendEncode() {
	packed, padding, err := huffman.BuildCode([]byte("banana")).AppendEncode(nil, []byte("nab"))
	fmt.Printf("%08b %d %v\n", packed, padding, err)
	// Output: [11010000] 3 <nil>
}

func ExampleCode_AppendDecode() {
	message, err := huffman.BuildCode([]byte("banana")).AppendDecode(nil, []byte{0b11_0_10_000}, 3)
	fmt.Printf("%s %v\n", message, err)
	// Output: nab <nil>
}

package bwt_test

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/dpqlz/bwt"
)

func ExampleAppendEncode() {
	column, index, err := bwt.AppendEncode(nil, []byte("banana"))
	fmt.Printf("%q %d %v\n", column, index, err)
	// Output: "annb\x00aa" 4 <nil>
}

func ExampleAppendDecode() {
	text, err := bwt.AppendDecode(nil, []byte("annb\x00aa"), 4)
	fmt.Printf("%s %v\n", text, err)
	// Output: banana <nil>
}

func ExampleNewEncoder() {
	stream, _, err := transform.String(bwt.NewEncoder(), "banana")
	fmt.Println(len(stream), strings.Contains(stream, "annb\x00aa"), err)
	// Output: 30 true <nil>
}

func ExampleNewDecoder() {
	stream, _, _ := transform.String(bwt.NewEncoder(), "banana")
	text, _, err := transform.String(bwt.NewDecoder(), stream[:len(stream)-1])
	fmt.Println(text, errors.Is(err, io.ErrUnexpectedEOF))
	fmt.Println(err)
	// Output:
	// banana true
	// bwt: input is cut short at offset 23 (the block that starts there is incomplete)
}

// Damage loses the block that it is in, and none of those before.
func ExampleBlockSize() {
	stream, _, _ := transform.Bytes(bwt.NewEncoder(bwt.BlockSize(6)), []byte("bananapapaya"))
	stream[40]++
	text, _, err := transform.Bytes(bwt.NewDecoder(), stream)
	fmt.Println(string(text), errors.Is(err, bwt.ErrCorrupt))
	// Output: banana true
}

func ExampleConcurrency() {
	text := strings.Repeat("banana", 1000)
	alone, _, _ := transform.String(bwt.NewEncoder(bwt.BlockSize(1000)), text)
	together, _, _ := transform.String(bwt.NewEncoder(bwt.BlockSize(1000), bwt.Concurrency(2)), text)
	back, _, err := transform.String(bwt.NewDecoder(bwt.Concurrency(2)), together)
	fmt.Println(alone == together, back == text, err)
	// Output: true true <nil>
}

func ExampleDC3() {
	column, index, err := bwt.AppendEncode(nil, []byte("banana"), bwt.DC3())
	fmt.Printf("%q %d %v\n", column, index, err)
	// Output: "annb\x00aa" 4 <nil>
}

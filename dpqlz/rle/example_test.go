package rle_test

import (
	"fmt"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/dpqlz/rle"
)

func ExampleNewEncoder() {
	symbols, _, err := transform.Bytes(rle.NewEncoder(), []byte{7, 0, 0, 0, 0, 0, 255})
	fmt.Printf("%v %v\n", symbols, err)
	// Output: [9 0 1 2 1] <nil>
}

func ExampleNewDecoder() {
	values, _, err := transform.Bytes(rle.NewDecoder(), []byte{9, 0, 1, 2, 1})
	fmt.Printf("%v %v\n", values, err)
	// Output: [7 0 0 0 0 0 255] <nil>
}

func ExampleAppendEncode() {
	fmt.Printf("%v\n", rle.AppendEncode(nil, []byte{3, 3, 4, 1, 1, 1, 0, 0, 4, 4}))
	// Output: [5 5 6 3 3 3 1 6 6]
}

func ExampleAppendDecode() {
	fmt.Println(rle.AppendDecode(nil, []byte{5, 5, 6, 3, 3, 3, 1, 6, 6}))
	// Output: [3 3 4 1 1 1 0 0 4 4] <nil>
}

func ExampleMaxRun() {
	fmt.Println(rle.AppendDecode(nil, []byte{9, 1, 1, 1, 1, 1, 1, 1}, rle.MaxRun(100)))
	// Output: [7] rle: run of zeros too long at offset 1 (the limit is 100; MaxRun sets it)
}

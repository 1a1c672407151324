package stages_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"strings"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/dpqlz/stages"
)

func Example() {
	text := strings.Repeat("the rain in the plain, ", 1000)

	var file bytes.Buffer
	w := transform.NewWriter(&file, stages.NewEncoder())
	if _, err := io.WriteString(w, text); err != nil {
		log.Fatal(err)
	}
	if err := w.Close(); err != nil { // writes the last block
		log.Fatal(err)
	}
	fmt.Println("under 200 bytes:", file.Len() < 200)

	back, err := io.ReadAll(transform.NewReader(&file, stages.NewDecoder()))
	fmt.Println(string(back) == text, err)
	// Output:
	// under 200 bytes: true
	// true <nil>
}

func ExampleNewEncoder() {
	stream, _, err := transform.Bytes(stages.NewEncoder(), make([]byte, 1_000_000))
	fmt.Println(len(stream) < 100, err)
	// Output: true <nil>
}

// Streams may be joined, as by appending to a file.
func ExampleNewDecoder() {
	monday, _, _ := transform.String(stages.NewEncoder(), "rain, ")
	tuesday, _, _ := transform.String(stages.NewEncoder(), "more rain")
	text, _, err := transform.String(stages.NewDecoder(), monday+tuesday)
	fmt.Println(text, err)
	// Output: rain, more rain <nil>
}

func ExampleError() {
	stream, _, _ := transform.Bytes(stages.NewEncoder(), []byte("banana"))
	stream[20] ^= 1
	_, _, err := transform.Bytes(stages.NewDecoder(), stream)
	if bad, ok := errors.AsType[*stages.Error](err); ok {
		fmt.Println(bad.Codec, bad.Offset, bad.Err)
	}
	// Output: huffman 0 damaged block
}

// A larger block finds repetitions that lie further apart.
func ExampleBlockSize() {
	text := strings.Repeat("the rain in the plain, ", 1000)
	small, _, _ := transform.String(stages.NewEncoder(stages.BlockSize(1000)), text)
	large, _, _ := transform.String(stages.NewEncoder(stages.BlockSize(100_000)), text)
	fmt.Println(len(large) < len(small))
	// Output: true
}

func ExampleConcurrency() {
	text := strings.Repeat("banana", 1000)
	alone, _, _ := transform.String(stages.NewEncoder(stages.BlockSize(1000)), text)
	together, _, _ := transform.String(stages.NewEncoder(stages.BlockSize(1000), stages.Concurrency(4)), text)
	back, _, err := transform.String(stages.NewDecoder(stages.Concurrency(4)), together)
	fmt.Println(alone == together, back == text, err)
	// Output: true true <nil>
}

func ExampleMaxOutput() {
	bomb, _, _ := transform.Bytes(stages.NewEncoder(), make([]byte, 1_000_000))
	text, _, err := transform.Bytes(stages.NewDecoder(stages.MaxOutput(4096)), bomb)
	fmt.Println(len(text), errors.Is(err, stages.ErrOutputLimit))
	fmt.Println(err)
	// Output:
	// 0 true
	// stages: output limit exceeded at offset 0 (the limit is 4096 bytes; MaxOutput sets it)
}

func ExampleNewWriter() {
	var file bytes.Buffer
	w := stages.NewWriter(&file)
	if _, err := io.WriteString(w, "banana"); err != nil {
		log.Fatal(err)
	}
	if err := w.Close(); err != nil { // writes the last block
		log.Fatal(err)
	}
	fmt.Printf("% X\n", file.Bytes()[:2])
	// Output: B8 01
}

func ExampleNewReader() {
	file := stages.AppendEncode(nil, []byte("banana"))
	if _, err := io.Copy(os.Stdout, stages.NewReader(bytes.NewReader(file))); err != nil {
		log.Fatal(err)
	}
	// Output: banana
}

func ExampleAppendEncode() {
	file := stages.AppendEncode(nil, bytes.Repeat([]byte("banana"), 1000))
	fmt.Println(len(file) < 100)
	// Output: true
}

func ExampleAppendDecode() {
	file := stages.AppendEncode(nil, []byte("banana"))
	text, err := stages.AppendDecode(nil, file)
	fmt.Printf("%s %v\n", text, err)

	file[20] ^= 1
	_, err = stages.AppendDecode(nil, file)
	fmt.Println(err)
	// Output:
	// banana <nil>
	// stages: damaged block at offset 0 (its data does not match its checksum)
}

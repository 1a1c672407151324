package scsu_test

import (
	"bytes"
	"fmt"
	"io"
	"log"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/scsu"
)

func ExampleNewEncoder() {
	encoded, _, err := transform.String(scsu.NewEncoder(), "Москва")
	fmt.Printf("% X %v\n", encoded, err)
	// Output: 12 9C BE C1 BA B2 B0 <nil>
}

func ExampleAppendEncode() {
	var buffer []byte
	for _, name := range []string{"Zürich", "Αθήνα", "กรุงเทพ", "東京"} {
		var err error
		if buffer, err = scsu.AppendEncode(buffer[:0], []byte(name)); err != nil {
			log.Fatal(err)
		}
		fmt.Println(len(name), "to", len(buffer))
	}
	// Output:
	// 7 to 6
	// 10 to 7
	// 21 to 9
	// 6 to 5
}

func ExampleMaxEncodedLen() {
	text := []byte("Αθήνα")
	buffer := make([]byte, 0, scsu.MaxEncodedLen(len(text)))
	encoded, err := scsu.AppendEncode(buffer, text)
	fmt.Println(len(encoded), "of", cap(encoded), err)
	// Output: 7 of 33 <nil>
}

func ExampleResetAtLineFeed() {
	// Each line selects the Cyrillic window anew, with the tag 12.
	encoded, _ := scsu.AppendEncode(nil, []byte("да\nда\n"), scsu.ResetAtLineFeed())
	fmt.Printf("% X\n", encoded)
	// Output: 12 B4 B0 0A 12 B4 B0 0A
}

func ExampleFlushAtLineFeed() {
	var pipe bytes.Buffer
	w := transform.NewWriter(&pipe, scsu.NewEncoder(scsu.FlushAtLineFeed()))
	if _, err := io.WriteString(w, "It’s ok\n"); err != nil {
		log.Fatal(err)
	}
	// Without the option, only "It" would have come before w is closed.
	fmt.Printf("%q\n", pipe.Bytes())
	// Output: "It\x05\x19s ok\n"
}

func ExampleSignature() {
	encoded, _ := scsu.AppendEncode(nil, []byte("hi"), scsu.Signature())
	decoded, _ := scsu.AppendDecode(nil, encoded, scsu.Signature())
	fmt.Printf("% X %q\n", encoded, decoded)
	// Output: 0E FE FF 68 69 "hi"
}

func ExampleSmallest() {
	text := []byte("Η Αθήνα — «η πόλη» — ἐν ἀρχῇ ἦν ὁ λόγος.")
	standard, _ := scsu.AppendEncode(nil, text)
	smallest, _ := scsu.AppendEncode(nil, text, scsu.Smallest())
	fmt.Println(len(text), len(standard), len(smallest))
	// Output: 76 56 54
}

func Example_encoding() {
	encoded, _ := scsu.Encoding.NewEncoder().String("Öl fließt")
	decoded, _ := scsu.Encoding.NewDecoder().String(encoded)
	fmt.Printf("%q %s\n", encoded, decoded)
	// Output: "\xd6l flie\xdft" Öl fließt
}

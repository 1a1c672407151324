package scsu_test

import (
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"strings"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/scsu"
)

func ExampleNewDecoder() {
	file := strings.NewReader("\x12\x9C\xBE\xC1\xBA\xB2\xB0")
	if _, err := io.Copy(os.Stdout, transform.NewReader(file, scsu.NewDecoder())); err != nil {
		log.Fatal(err)
	}
	// Output: Москва
}

func ExampleAppendDecode() {
	text, err := scsu.AppendDecode([]byte("city: "), []byte("Z\xFCrich"))
	fmt.Println(string(text), err)
	// Output: city: Zürich <nil>
}

func ExampleAppendDecodeN() {
	// Two strings, each after a byte that counts its UTF-16 units.
	record := []byte("\x06\x12\x9C\xBE\xC1\xBA\xB2\xB0" + "\x02\x0F\x67\x71\x4E\xAC")
	for len(record) > 0 {
		text, size, err := scsu.AppendDecodeN(nil, record[1:], int(record[0]))
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s in %d bytes\n", text, size)
		record = record[1+size:]
	}
	// Output:
	// Москва in 7 bytes
	// 東京 in 5 bytes
}

func ExampleError() {
	text, err := scsu.AppendDecode(nil, []byte("good\x0Cbad"))
	fmt.Println(err)
	if fault, ok := errors.AsType[*scsu.Error](err); ok {
		fmt.Printf("%q %d %t\n", text, fault.Offset, errors.Is(err, scsu.ErrReservedTag))
	}
	// Output:
	// scsu: reserved tag 0x0C at offset 4
	// "good" 4 true
}

func ExampleReplace() {
	text, err := scsu.AppendDecode(nil, []byte("good\x0Cbad"), scsu.Replace())
	fmt.Printf("%+q %v\n", text, err)
	// Output: "good\ufffdbad" <nil>
}

func ExampleUTF16LE() {
	column := []byte{'a', 0, 0x00, 0xD8} // "a" and a lone surrogate
	encoded, _ := scsu.AppendEncode(nil, column, scsu.UTF16LE())
	decoded, _ := scsu.AppendDecode(nil, encoded, scsu.UTF16LE())
	fmt.Printf("% X\n% X\n", encoded, decoded)
	// Output:
	// 61 0E D8 00
	// 61 00 00 D8
}

func ExampleEscapeControls() {
	encoded, _, _ := transform.String(transform.Chain(scsu.NewEncoder(), scsu.EscapeControls()), "да\n")
	fmt.Printf("% X\n", encoded)
	// Output: 10 52 B4 B0 10 4A
}

func ExampleUnescapeControls() {
	text, _, _ := transform.String(transform.Chain(scsu.UnescapeControls(), scsu.NewDecoder()), "\x10R\xB4\xB0")
	fmt.Println(text)
	// Output: да
}

func ExamplePackRuns() {
	packed, _, _ := transform.String(scsu.PackRuns(), "end"+strings.Repeat("-", 33))
	fmt.Println(packed)
	// Output: end@-!
}

func ExampleUnpackRuns() {
	text, _, _ := transform.String(scsu.UnpackRuns(), "@=\x05 me@@\x01home")
	fmt.Println(text)
	// Output: ===== me@home
}

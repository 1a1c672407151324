package utf16strict_test

import (
	"fmt"
	"io"
	"log"
	"strings"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/utf8strict/utf16strict"
)

func ExampleBOMOverride() {
	// The same word, as Notepad saves it in UTF-16, in UTF-8 with a mark, and in "ANSI".
	for _, file := range []string{"\xFF\xFEn\x00\xE9\x00", "\xEF\xBB\xBFn\xC3\xA9", "n\xE9"} {
		text, err := io.ReadAll(transform.NewReader(strings.NewReader(file), utf16strict.BOMOverride(charmap.Windows1252.NewDecoder())))
		fmt.Println(string(text), err)
	}
	// Output:
	// né <nil>
	// né <nil>
	// né <nil>
}

func ExampleNewDecoder() {
	file := strings.NewReader("o\x00k\x00\x00\xDC!\x00")
	text, err := io.ReadAll(transform.NewReader(file, utf16strict.NewDecoder()))
	fmt.Println(string(text))
	fmt.Println(err)
	// Output:
	// ok
	// utf16strict: lone surrogate U+DC00 at offset 4
}

func ExampleNewEncoder() {
	var file strings.Builder
	w := transform.NewWriter(&file, utf16strict.NewEncoder(utf16strict.ByteOrderMark()))
	if _, err := io.WriteString(w, "5€"); err != nil {
		log.Fatal(err)
	}
	if err := w.Close(); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("% X\n", file.String())
	// Output: FF FE 35 00 AC 20
}

func ExampleAppendDecode() {
	text, err := utf16strict.AppendDecode([]byte("price: "), []byte{0x35, 0x00, 0xAC, 0x20})
	fmt.Println(string(text), err)
	// Output: price: 5€ <nil>
}

func ExampleAppendEncode() {
	data, err := utf16strict.AppendEncode(nil, []byte("a😀"))
	fmt.Printf("% X %v\n", data, err)
	// Output: 61 00 3D D8 00 DE <nil>
}

func ExampleAppendUnits() {
	units, err := utf16strict.AppendUnits(nil, "C:\\😀")
	units = append(units, 0) // the terminator that Windows expects
	fmt.Printf("%04X %v\n", units, err)
	// Output: [0043 003A 005C D83D DE00 0000] <nil>
}

func ExampleDecodeUnits() {
	fmt.Println(utf16strict.DecodeUnits([]uint16{'a', 0xD83D, 0xDE00}))
	fmt.Println(utf16strict.DecodeUnits([]uint16{'a', 0xD83D, 'b'}))
	// Output:
	// a😀 <nil>
	// a utf16strict: lone surrogate U+D83D at offset 1
}

func ExampleBigEndian() {
	data, err := utf16strict.AppendEncode(nil, []byte("5€"), utf16strict.BigEndian())
	fmt.Printf("% X %v\n", data, err)
	// Output: 00 35 20 AC <nil>
}

func ExampleByteOrderMark() {
	for _, data := range []string{"\xFF\xFE\xAC\x20", "\xFE\xFF\x20\xAC", "\xAC\x20"} {
		text, err := utf16strict.AppendDecode(nil, []byte(data), utf16strict.ByteOrderMark())
		fmt.Println(string(text), err)
	}
	// Output:
	// € <nil>
	// € <nil>
	// € <nil>
}

func ExampleReplace() {
	text, err := utf16strict.DecodeUnits([]uint16{'a', 0xDC00, 0xDC00, 'b'}, utf16strict.Replace())
	fmt.Printf("%+q %v\n", text, err)
	// Output: "a\ufffd\ufffdb" <nil>
}

func Example_encoding() {
	text, err := utf16strict.BigEndianEncoding.NewDecoder().String("\x00\x35\x20\xAC")
	fmt.Println(text, err)
	// Output: 5€ <nil>
}

package marc8_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"log"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/cccii"
	"github.com/transcodec/transcodec/cccii/marc8"
)

// A record with the fields 001 and 245, in MARC-8.
const record = "00063nam  2200049   4500" + "001000300000" + "245001000003\x1E" + "x1\x1E" + "00\x1FaCaf\xE2e\x1E\x1D"

func ExampleNewRecordDecoder() {
	export := strings.NewReader(record + "\r\n") // or an *os.File
	var converted bytes.Buffer
	if _, err := io.Copy(&converted, transform.NewReader(export, marc8.NewRecordDecoder())); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%+q\n", &converted)
	// Output: "00064nam a2200049   4500001000300000245001100003\x1ex1\x1e00\x1faCafe\u0301\x1e\x1d"
}

func ExampleNewRecordEncoder() {
	const unicode = "00047nam a2200037   4500" + "245000900000\x1E" + "00\x1Fafür\x1E\x1D"
	converted, _, err := transform.String(marc8.NewRecordEncoder(), unicode)
	fmt.Printf("%q %v\n", converted, err)
	// Output: "00047nam  2200037   4500245000900000\x1e00\x1faf\xe8ur\x1e\x1d" <nil>
}

func ExampleOnBadRecord() {
	var rejects bytes.Buffer
	decoder := marc8.NewRecordDecoder(marc8.OnBadRecord(func(record []byte, err *marc8.Error) {
		fmt.Println(err)
		rejects.Write(record)
	}))
	converted, _, err := transform.String(decoder, record+strings.Replace(record, "Ca", "\x1Bt", 1)+record)
	fmt.Println(strings.Count(converted, "\x1D"), "converted,", rejects.Len(), "bytes rejected,", err)
	// Output:
	// marc8: unknown escape sequence [1B 74] in field 245 of record 2 (001 "x1") at offset 119
	// 2 converted, 63 bytes rejected, <nil>
}

func ExampleOnWarning() {
	latin1 := strings.Replace(record, "Caf\xE2e", "\xE9cole", 1)
	decoder := marc8.NewRecordDecoder(marc8.OnWarning(func(warning *marc8.Error) {
		place, _ := marc8.PlaceOf(warning)
		fmt.Println(place.Record, place.Tag, warning.Err)
	}))
	if _, _, err := transform.String(decoder, record+latin1); err != nil {
		log.Fatal(err)
	}
	// Output: 2 245 doubtful character set
}

func ExamplePlaceOf() {
	_, _, err := transform.String(marc8.NewRecordDecoder(), record+strings.Replace(record, "Ca", "\x1Bt", 1))
	if place, ok := marc8.PlaceOf(err); ok {
		fmt.Printf("%+v\n", place)
	}
	// Output: {Record:2 ID:x1 Tag:245}
}

func ExampleStrict() {
	wrongLength := "00040" + record[5:]
	_, _, err := transform.String(marc8.NewRecordDecoder(), wrongLength)
	fmt.Println(err)
	_, _, err = transform.String(marc8.NewRecordDecoder(marc8.Strict()), wrongLength)
	fmt.Println(errors.Is(err, marc8.ErrBadRecord))
	// Output:
	// <nil>
	// true
}

func ExampleCharset() {
	const inBig5 = "00049nam  2200037   4500" + "245001100000\x1E" + "00\x1Fa\xB9\xCF\xAE\xD1\xC0\x5D\x1E\x1D"
	converted, _, err := transform.String(marc8.NewRecordDecoder(marc8.Charset(traditionalchinese.Big5)), inBig5)
	fmt.Printf("%q %v\n", converted, err)
	// Output: "00052nam a2200037   4500245001400000\x1e00\x1fa圖書館\x1e\x1d" <nil>
}

func ExampleCharset_iso5426() {
	text, err := marc8.AppendDecode(nil, []byte("\xEAuvres compl\xC1etes"), marc8.Charset(marc8.ISO5426), marc8.NFC())
	fmt.Printf("%s %v\n", text, err)
	// Output: Œuvres complètes <nil>
}

func ExampleAllowOversize() {
	note := "  \x1Fa" + strings.Repeat("\xE2e", 4000) + "\x1E" // which grows to 12,005 bytes
	long := "08043nam  2200037   4500" + "500800500000\x1E" + note + "\x1D"
	converted, _, err := transform.String(marc8.NewRecordDecoder(marc8.AllowOversize()), long)
	fmt.Println(converted[:36], err)
	// Output: 12043nam a2200037   4500500999900000 <nil>
}

func ExampleUpdateCharsetFields() {
	const unicode = "00057nam a2200037   4500" + "880001900000\x1E" + "10\x1F6245-01\x1FaМир\x1E\x1D"
	converted, _, err := transform.String(marc8.NewRecordEncoder(marc8.UpdateCharsetFields()), unicode)
	fmt.Printf("%q %v\n", converted[24:], err)
	// Output: "066000700000880002500007\x1e  \x1fc(N\x1e10\x1f6245-01/(N\x1fa\x1b(NmIR\x1b(B\x1e\x1d" <nil>
}

func ExampleHasRecords() {
	fmt.Println(marc8.HasRecords([]byte("\r\n"+record)), marc8.HasRecords([]byte("Caf\xE2e")))
	// Output: true false
}

func ExampleAppendDecode() {
	text, err := marc8.AppendDecode([]byte("Place: "), []byte("\x1b(NmOSKWA"))
	fmt.Printf("%s %v\n", text, err)
	// Output: Place: Москва <nil>
}

func ExampleAppendEncode() {
	field, err := marc8.AppendEncode([]byte("\x1Fa"), []byte("Łódź"))
	fmt.Printf("%+q %v\n", field, err)
	// Output: "\x1fa\xa1\xe2od\xe2z" <nil>
}

func ExampleBestFit() {
	field, _, err := transform.String(marc8.NewEncoder(marc8.BestFit()), "It’s nº 1, 1914–18…")
	fmt.Println(field, err)
	// Output: It's no 1, 1914-18... <nil>
}

func ExampleNFC() {
	apart, _ := marc8.AppendDecode(nil, []byte("Caf\xE2e"))
	composed, _ := marc8.AppendDecode(nil, []byte("Caf\xE2e"), marc8.NFC())
	fmt.Printf("%+q %+q\n", apart, composed)
	// Output: "Cafe\u0301" "Caf\u00e9"
}

func ExampleCCCII() {
	site := cccii.Mappings(map[cccii.Code]rune{0x2B2221: '𠮟'})
	text, _, err := transform.String(marc8.NewDecoder(marc8.CCCII(site)), "\x1b$1\x21\x30\x4E\x2B\x22\x21\x1b(B")
	fmt.Println(text, err)
	// Output: 了𠮟 <nil>
}

// One Decoder serves field after field, since transform.String resets it.
func ExampleNewDecoder() {
	decoder := marc8.NewDecoder(marc8.NFC())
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

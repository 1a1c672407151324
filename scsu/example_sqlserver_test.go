package scsu_test

import (
	"errors"
	"fmt"
	"log"

	"golang.org/x/text/encoding/unicode"

	"github.com/transcodec/transcodec/scsu"
)

// columnToUTF16 returns the UTF-16LE that a compressed nchar or nvarchar value holds.
func columnToUTF16(value []byte) ([]byte, error) {
	if len(value)%2 == 0 {
		return value, nil
	}
	return decodePadded(value)
}

// decodePadded decodes SCSU that may end in a pad byte. In single-byte mode the pad,
// 10, is a tag that writes nothing. In Unicode mode it looks like half a unit.
func decodePadded(value []byte) ([]byte, error) {
	text, err := scsu.AppendDecode(nil, value, scsu.UTF16LE())
	if fault, ok := errors.AsType[*scsu.Error](err); ok && fault.Err == scsu.ErrTruncated && fault.Offset == int64(len(value)-1) {
		return text, nil
	}
	return text, err
}

// SQL Server stores a compressed string as SCSU only where that is shorter. The length
// tells which it chose: UTF-16LE has an even one, and SCSU is padded to an odd one.
func Example_sqlServer() {
	toUTF8 := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewDecoder()
	show := func(text []byte, err error) {
		if err == nil {
			text, err = toUTF8.Bytes(text)
		}
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s\n", text)
	}
	show(columnToUTF16([]byte("\x71\x67\xAC\x4E")))            // not compressed
	show(columnToUTF16([]byte("Paris")))                       // SCSU
	show(columnToUTF16([]byte("Z\xFCrich\x10")))               // padded
	show(columnToUTF16([]byte("ISO\x0F\x4E\x2D\x65\x87\x10"))) // padded in Unicode mode
	show(decodePadded([]byte("\x0F\x4E\x2D\x65\x87\x10")))     // its end alone
	// Output:
	// 東京
	// Paris
	// Zürich
	// ISO中文
	// 中文
}

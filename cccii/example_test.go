package cccii_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/cccii"
)

// CCCII was meant as the code through which national ones are exchanged. Here
// Shift JIS goes to shifted CCCII, and from there back, and on to Big5.
func Example_interchange() {
	const shiftJIS = "\x93\x8c\x8b\x9e" // 東京
	send := transform.Chain(japanese.ShiftJIS.NewDecoder(), cccii.NewEncoder(cccii.Shifts()))
	wire, _, err := transform.String(send, shiftJIS)
	fmt.Printf("CCCII: %X %v\n", wire, err)

	for _, target := range []encoding.Encoding{japanese.ShiftJIS, traditionalchinese.Big5} {
		received, _, err := transform.String(transform.Chain(cccii.NewDecoder(), target.NewEncoder()), wire)
		fmt.Printf("%v: %X %v\n", target, received, err)
	}
	// Output:
	// CCCII: 214426213061 <nil>
	// Shift JIS: 938C8B9E <nil>
	// Big5: AA46A8CA <nil>
}

func ExampleNewDecoder() {
	file := strings.NewReader("\x21\x30\x21" + "\x21\x21\x70\x22\x27" + "\x3A\x60") // a code, a PSL, a short code
	if _, err := io.Copy(os.Stdout, transform.NewReader(file, cccii.NewDecoder())); err != nil {
		log.Fatal(err)
	}
	// Output: 一学
}

func ExampleNewEncoder() {
	unshifted, _, err := transform.String(cccii.NewEncoder(), "一丁😀")
	fmt.Printf("%X\n%v\n", unshifted, err)
	if e, ok := errors.AsType[*cccii.Error](err); ok {
		fmt.Println(e.Offset, errors.Is(err, cccii.ErrUnmappable))
	}
	// Output:
	// 213021213022
	// cccii: unmappable character U+1F600 '😀' at offset 6
	// 6 true
}

func ExampleAppendEncode() {
	unshifted, err := cccii.AppendEncode(nil, []byte("一丁"))
	fmt.Printf("%X %v\n", unshifted, err)
	// Output: 213021213022 <nil>
}

func ExampleAppendDecode() {
	text, err := cccii.AppendDecode([]byte("Title: "), []byte("\x21\x30\x21\x21\x30\x22"))
	fmt.Printf("%s %v\n", text, err)
	// Output: Title: 一丁 <nil>
}

func ExampleFlushAtLineFeed() {
	var sent bytes.Buffer
	w := transform.NewWriter(&sent, cccii.NewEncoder(cccii.Shifts(), cccii.FlushAtLineFeed()))
	if _, err := io.WriteString(w, "Ready when you are\nand more"); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%q\n", &sent) // before w.Close
	// Output: "!!s#!Ready when you are\n"
}

func ExampleMappings() {
	site := cccii.Mappings(map[cccii.Code]rune{0x2B2221: '𠮟'}) // in a user area
	unshifted, _ := cccii.AppendEncode(nil, []byte("一𠮟"), site)
	text, _ := cccii.AppendDecode(nil, unshifted, site)
	fmt.Printf("%X %s\n", unshifted, text)
	// Output: 2130212B2221 一𠮟
}

func ExampleReadMappings() {
	mappings, err := cccii.ReadMappings(strings.NewReader("# Our user area\n2B2221\tU+20B9F\n"))
	fmt.Printf("%c %v\n", mappings[0x2B2221], err)
	// Output: 𠮟 <nil>
}

func ExampleShifts() {
	shifted, _, err := transform.String(cccii.NewEncoder(cccii.Shifts()), "Union catalogue")
	fmt.Printf("%q %v\n", shifted, err)
	// Output: "!!s#!Union catalogue\x1b$A" <nil>
}

func ExampleBestFit() {
	thereAndBack := transform.Chain(cccii.NewEncoder(cccii.BestFit()), cccii.NewDecoder())
	text, _, err := transform.String(thereAndBack, "（卷１）緒…")
	fmt.Println(text, err)
	// Output: (卷1)緖⋯ <nil>
}

func ExampleReplace() {
	thereAndBack := transform.Chain(cccii.NewEncoder(cccii.Replace()), cccii.NewDecoder())
	text, _, err := transform.String(thereAndBack, "一😀丁")
	fmt.Println(text, err)
	// Output: 一〓丁 <nil>
}

func ExampleNewExpander() {
	unshifted, _, err := transform.String(cccii.NewExpander(), "\x21\x21\x73\x30\x21"+"\x21\x22") // an SSL, two short codes
	fmt.Printf("%X %v\n", unshifted, err)
	// Output: 213021213022 <nil>
}

func ExampleNewCompactor() {
	shifted, _, err := transform.String(cccii.NewCompactor(), strings.Repeat("\x21\x30\x21", 6))
	fmt.Printf("% X %v\n", shifted, err)
	// Output: 21 21 73 30 21 21 21 21 21 21 21 1B 24 41 <nil>
}

func ExampleNewTransmitter() {
	var out bytes.Buffer
	t := cccii.NewTransmitter(&out)
	err := errors.Join(t.LockPlane(0x21), t.Send(0x213021), t.SendPSU(0x273A60), t.Send(cccii.DPR), t.Home())
	fmt.Printf("% X %v\n", out.Bytes(), err)
	fmt.Println(t.RecoverPlane())
	// Output:
	// 21 21 70 22 21 30 21 21 72 22 27 3A 60 21 42 21 77 <nil>
	// cccii: PSR outside the 2-byte state at offset 17
}

func ExampleExpandBraces() {
	text, _, err := transform.String(cccii.ExpandBraces(), "{214426}{u4eac} : {unknown}")
	fmt.Println(text, err)
	// Output: 東京 : {unknown} <nil>
}

func ExampleCode() {
	code, _ := cccii.CodeOf('剣')
	r94, _ := code.R94()
	regular, _ := cccii.FromR94(1, r94)
	r, _ := regular.Rune()
	fmt.Printf("%v is in layer %d, above %v %c\n", code, code.Layer(), regular, r)
	// Output: 4B3421 is in layer 8, above 213421 劍
}

func Example_encoding() {
	encoded, err := encoding.HTMLEscapeUnsupported(cccii.Encoding.NewEncoder()).String("一😀丁")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(cccii.Encoding.NewDecoder().String(encoded))
	// Output: 一&#128512;丁 <nil>
}

func ExampleCodeOf() {
	fmt.Println(cccii.CodeOf('一'))
	// Output: 213021 true
}

func ExampleCode_Rune() {
	r, ok := cccii.Code(0x213021).Rune()
	fmt.Printf("%c %t\n", r, ok)
	// Output: 一 true
}

func ExampleCode_Plane() {
	fmt.Printf("%X\n", cccii.Code(0x273A60).Plane())
	// Output: 27
}

func ExampleCode_Section() {
	fmt.Printf("%X\n", cccii.Code(0x273A60).Section())
	// Output: 3A
}

func ExampleCode_Position() {
	fmt.Printf("%X\n", cccii.Code(0x273A60).Position())
	// Output: 60
}

func ExampleCode_Valid() {
	fmt.Println(cccii.Code(0x7E7E7E).Valid(), cccii.Code(0x212320).Valid())
	// Output: true false
}

func ExampleCode_Layer() {
	regular, _ := cccii.CodeOf('學')
	simplified, _ := cccii.CodeOf('学')
	fmt.Println(regular.Layer(), simplified.Layer())
	// Output: 1 2
}

func ExampleCode_R94() {
	regular, _ := cccii.Code(0x213A60).R94()    // 學
	simplified, _ := cccii.Code(0x273A60).R94() // 学
	fmt.Println(regular, simplified)
	// Output: 2319 2319
}

func ExampleFromR94() {
	fmt.Println(cccii.FromR94(2, 2319))
	// Output: 273A60 true
}

// show prints what send makes a Transmitter write.
func show(send func(t *cccii.Transmitter) error) {
	var out bytes.Buffer
	if err := send(cccii.NewTransmitter(&out)); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("% X\n", &out)
}

func ExampleTransmitter_Send() {
	show(func(t *cccii.Transmitter) error { return t.Send(0x213021) })
	// Output: 21 30 21
}

func ExampleTransmitter_SendByte() {
	show(func(t *cccii.Transmitter) error { return t.SendByte('\n') })
	// Output: 0A
}

func ExampleTransmitter_LockPlane() {
	show(func(t *cccii.Transmitter) error { return errors.Join(t.LockPlane(0x27), t.Send(0x273A60)) })
	// Output: 21 21 70 22 27 3A 60
}

func ExampleTransmitter_LockSection() {
	show(func(t *cccii.Transmitter) error { return errors.Join(t.LockSection(0x27, 0x3A), t.Send(0x273A60)) })
	// Output: 21 21 73 3A 27 60
}

func ExampleTransmitter_SendPSU() {
	show(func(t *cccii.Transmitter) error { return errors.Join(t.LockPlane(0x21), t.SendPSU(0x273A60)) })
	// Output: 21 21 70 22 21 21 72 22 27 3A 60
}

func ExampleTransmitter_SendSSU() {
	show(func(t *cccii.Transmitter) error { return errors.Join(t.LockPlane(0x21), t.SendSSU(0x273A60)) })
	// Output: 21 21 70 22 21 21 74 3A 27 60
}

func ExampleTransmitter_RecoverPlane() {
	show(func(t *cccii.Transmitter) error {
		return errors.Join(t.LockPlane(0x21), t.LockPlane(0x27), t.RecoverPlane(), t.Send(0x213021))
	})
	// Output: 21 21 70 22 21 21 70 22 27 21 71 30 21
}

func ExampleTransmitter_Home() {
	show(func(t *cccii.Transmitter) error { return errors.Join(t.LockPlane(0x21), t.Home()) })
	// Output: 21 21 70 22 21 21 77
}

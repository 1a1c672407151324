package dpqlz_test

import (
	"fmt"
	"io"
	"log"
	"os"
	"strings"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/diropql"
	"github.com/transcodec/transcodec/dpqlz"
)

func ExampleNewEncoder() {
	w := transform.NewWriter(os.Stdout, dpqlz.NewEncoder())
	if _, err := io.WriteString(w, "Hello world!"); err != nil {
		log.Fatal(err)
	}
	if err := w.Close(); err != nil { // writes the file
		log.Fatal(err)
	}
	// Output: DIROPQLZ000000000J1ONa400001Qvv}10|W*D1^@*B000000QK_PwzihG!EG(19e`bnX)1p}
}

func ExampleNewDecoder() {
	mail := strings.NewReader(`Here is the file:
		DIROPQLZ00000000072LJ#7000001O)>C0ssX90|
		WyA0000009{ggB>8&)
	`)
	if _, err := io.Copy(os.Stdout, transform.NewReader(mail, dpqlz.NewDecoder())); err != nil {
		log.Fatal(err)
	}
	// Output: HI
}

func ExampleNewCompressor() {
	file, _, err := transform.String(dpqlz.NewCompressor(), "iiiiiiii p r iiiiiiiii l d q r o i o  PRINTS HI")
	fmt.Println(file, err)
	// Output: DIROPQLZ00000000072LJ#7000001O)>C0ssX90|WyA0000009{ggB>8&) <nil>
}

func ExampleNewDecompressor() {
	program, _, err := transform.String(dpqlz.NewDecompressor(), "DIROPQLZ00000000072LJ#7000001O)>C0ssX90|WyA0000009{ggB>8&)")
	fmt.Println(program, err)
	// Output: iiiiiiiipriiiiiiiiildqroio <nil>
}

func ExampleParseHeader() {
	header, err := dpqlz.ParseHeader([]byte("DIROPQLZ00000000072LJ#7000001O)>C0ssX90|WyA0000009{ggB>8&)"))
	fmt.Printf("%+v %v\n", header, err)
	// Output: {Length:7 Padding:7 Index:4 CodeLengths:[5 3 0 2 0 5 2 3 4 3]} <nil>
}

func ExampleMaxProgramSize() {
	_, _, err := transform.String(dpqlz.NewEncoder(dpqlz.MaxProgramSize(500)), "Hello world!")
	fmt.Println(err)
	// Output: dpqlz: program size limit reached at offset 4 (more than 500 commands; MaxProgramSize raises the limit)
}

func ExampleInterpreter() {
	const file = "DIROPQLZ00000000010{{R3000000RR910s;U5000000000009X" // the program is "do"
	wrapping := dpqlz.NewDecoder(dpqlz.Interpreter(diropql.OnOverflow(diropql.Wrap)))
	output, _, err := transform.Bytes(wrapping, []byte(file))
	fmt.Printf("%v %v\n", output, err)
	// Output: [255] <nil>
}

func ExampleIgnoreTrailingText() {
	const mail = `
> DIROPQLZ00000000072LJ#7000001O)
> >C0ssX90|WyA0000009{ggB>8&)

Sent from my phone`
	text, err := dpqlz.AppendDecode(nil, []byte(mail), dpqlz.IgnoreTrailingText())
	fmt.Printf("%s %v\n", text, err)
	// Output: HI <nil>
}

func ExampleAppendEncode() {
	line, err := dpqlz.AppendEncode([]byte("For you: "), []byte("Hello world!"))
	fmt.Printf("%s %v\n", line, err)
	// Output: For you: DIROPQLZ000000000J1ONa400001Qvv}10|W*D1^@*B000000QK_PwzihG!EG(19e`bnX)1p} <nil>
}

func ExampleAppendDecode() {
	text, err := dpqlz.AppendDecode(nil, []byte("DIROPQLZ00000000072LJ#7000001O)>C0ssX90|WyA0000009{ggB>8&)"))
	fmt.Printf("%s %v\n", text, err)
	// Output: HI <nil>
}

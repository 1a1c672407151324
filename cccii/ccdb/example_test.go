package ccdb_test

import (
	"fmt"
	"strings"

	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/cccii"
	"github.com/transcodec/transcodec/cccii/ccdb"
)

// A Japanese system sends its own forms in CCCII. They come back unchanged, and
// a system in Taiwan, whose Big5 lacks them, takes their regular forms.
func Example_interchange() {
	const shiftJIS = "\x8d\x91\x8a\x77" // 国学
	wire, _, err := transform.String(transform.Chain(japanese.ShiftJIS.NewDecoder(), cccii.NewEncoder()), shiftJIS)
	fmt.Printf("CCCII: %X %v\n", wire, err)

	back, _, err := transform.String(transform.Chain(cccii.NewDecoder(), japanese.ShiftJIS.NewEncoder()), wire)
	fmt.Println("unchanged:", back == shiftJIS, err)

	toBig5 := transform.Chain(cccii.NewDecoder(), ccdb.Regularize(), traditionalchinese.Big5.NewEncoder())
	big5, _, err := transform.String(toBig5, wire)
	fmt.Printf("Big5: %X %v\n", big5, err) // 國學
	// Output:
	// CCCII: 4B376F273A60 <nil>
	// unchanged: true <nil>
	// Big5: B0EABEC7 <nil>
}

func ExampleRegularize() {
	title, _, _ := transform.String(ccdb.Regularize(), "書劍恩仇錄")
	for _, query := range []string{"剣", "书剑"} {
		folded, _, _ := transform.String(ccdb.Regularize(), query)
		fmt.Println(query, folded, strings.Contains(title, folded))
	}
	// Output:
	// 剣 劍 true
	// 书剑 書劍 true
}

func ExampleLookup() {
	c, _ := ccdb.Lookup('劍')
	radical, residual := c.Radical()
	big5, _ := c.ForeignCode(ccdb.Big5)
	fmt.Println(c.Code, radical, residual, c.Strokes(), c.Mandarin(), c.Cangjie(), c.FourCorner())
	fmt.Printf("%v %X\n", ccdb.Big5, big5)
	// Output:
	// 213421 18 13 15 [jiàn] OOLN [8280.0]
	// Big5 BC43
}

func ExampleCharacter_Family() {
	c, _ := ccdb.Lookup('剣')
	simplified, _ := c.Simplified()
	fmt.Println(c.Regular(), simplified, c.Family())
	// Output: 劍 剑 [劍 剑 劔 釼 劎 劔 𠠆 剣 釖]
}

func ExampleLookupCode() {
	c, _ := ccdb.Lookup('台')
	for _, code := range c.Codes() {
		member, _ := ccdb.LookupCode(code)
		fmt.Println(code, member.Regular())
	}
	// Output:
	// 213538 台
	// 27542B 臺
	// 27605D 颱
	// 283B7D 枱
}

func ExampleByRadicalStrokes() {
	fmt.Println(ccdb.ByRadicalStrokes(214, 4))
	// Output: [䶳 龡 𪛊]
}

func ExampleByReading() {
	fmt.Println(ccdb.ByReading("gěi"), ccdb.ByReading("gei3"))
	// Output: [給 给] [給 给]
}

func ExampleByCangjie() {
	fmt.Println(ccdb.ByCangjie("ooln"))
	// Output: [劍]
}

func ExampleByForeignCode() {
	c, _ := ccdb.ByForeignCode(ccdb.JISX0208, 0x3775)
	gb, _ := c.Regular().Simplified()
	code, _ := gb.ForeignCode(ccdb.GB2312)
	fmt.Printf("%v %v %X\n", c, gb, code)
	// Output: 剣 剑 3D23
}

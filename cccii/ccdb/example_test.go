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
	regular, _, _ := transform.String(ccdb.Regularize(), "剣 剑 劍, but 条 條")
	fmt.Println(regular)
	// Output: 劍 劍 劍, but 条 條
}

func ExampleFold() {
	fold := func(text string) string {
		folded, _, _ := transform.String(ccdb.Fold(), text)
		return folded
	}
	title := fold("無線電機與圖書館")
	for _, query := range []string{"无线电机", "図書館", "圖畫"} {
		fmt.Println(query, strings.Contains(title, fold(query)))
	}
	// Output:
	// 无线电机 true
	// 図書館 true
	// 圖畫 false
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
	fmt.Println(ccdb.ByReading("gěi"), ccdb.ByReading("gei3"), ccdb.ByReading("ㄍㄟˇ"))
	// Output: [給 给] [給 给] [給 给]
}

func ExampleByCangjie() {
	fmt.Println(ccdb.ByCangjie("ooln"), ccdb.ByCangjie("人人中弓"))
	// Output: [劍] [劍]
}

func ExampleByForeignCode() {
	c, _ := ccdb.ByForeignCode(ccdb.JISX0208, 0x3775)
	gb, _ := c.Regular().Simplified()
	code, _ := gb.ForeignCode(ccdb.GB2312)
	fmt.Printf("%v %v %X\n", c, gb, code)
	// Output: 剣 剑 3D23
}

func ExampleCharacter_Codes() {
	c, _ := ccdb.Lookup('台')
	fmt.Println(c.Codes())
	// Output: [213538 27542B 27605D 283B7D]
}

func ExampleCharacter_Radical() {
	c, _ := ccdb.Lookup('劍')
	fmt.Println(c.Radical())
	// Output: 18 13
}

func ExampleCharacter_Strokes() {
	c, _ := ccdb.Lookup('劍')
	fmt.Println(c.Strokes())
	// Output: 15
}

func ExampleCharacter_Mandarin() {
	c, _ := ccdb.Lookup('好')
	fmt.Println(c.Mandarin())
	// Output: [hǎo hào]
}

func ExampleCharacter_Zhuyin() {
	c, _ := ccdb.Lookup('了')
	fmt.Println(c.Zhuyin())
	// Output: [˙ㄌㄜ ㄌㄧㄠˇ ㄌㄧㄠˋ]
}

func ExampleCharacter_Cangjie() {
	c, _ := ccdb.Lookup('明')
	fmt.Println(c.Cangjie())
	// Output: AB
}

func ExampleCharacter_FourCorner() {
	c, _ := ccdb.Lookup('劍')
	fmt.Println(c.FourCorner())
	// Output: [8280.0]
}

func ExampleCharacter_Regular() {
	c, _ := ccdb.Lookup('剣')
	fmt.Println(c.Regular())
	// Output: 劍
}

func ExampleCharacter_Simplified() {
	c, _ := ccdb.Lookup('國')
	fmt.Println(c.Simplified())
	// Output: 国 true
}

func ExampleCharacter_Expression() {
	c, _ := ccdb.Lookup('想')
	fmt.Println(c.Expression())
	// Output: ⿱相心
}

func ExampleCharacter_Components() {
	c, _ := ccdb.Lookup('想')
	fmt.Printf("%c\n", c.Components())
	// Output: [相 心]
}

func ExampleCharacter_ForeignCode() {
	for _, r := range "剣あ한" {
		code, ok := ccdb.Character{Rune: r}.ForeignCode(ccdb.JISX0208)
		fmt.Printf("%c %04X %t\n", r, code, ok)
	}
	// Output:
	// 剣 3775 true
	// あ 2422 true
	// 한 0000 false
}

func ExampleCharacter_CNS11643() {
	c, _ := ccdb.Lookup('劍')
	plane, code, _ := c.CNS11643()
	fmt.Printf("%d-%X\n", plane, code)
	// Output: 1-6C2D
}

func ExampleByCNS11643() {
	c, _ := ccdb.ByCNS11643(1, 0x6C2D)
	fmt.Println(c, c.Code)
	// Output: 劍 213421
}

func ExampleByComponents() {
	fmt.Println(ccdb.ByComponents('木', '目', '雨', '女'))
	fmt.Println(ccdb.ByComponents('水', '相'))
	// Output:
	// [孀]
	// [湘 灀 𩅪]
}

func ExampleByRadical() {
	fmt.Println(ccdb.ByRadical(214)[:3])
	// Output: [䶳 䶴 䶵]
}

func ExampleByStrokes() {
	fmt.Println(ccdb.ByStrokes(48))
	// Output: [龘 𦧅 𩇔]
}

func ExampleByFourCorner() {
	fmt.Println(ccdb.ByFourCorner("8280.0"))
	// Output: [劍]
}

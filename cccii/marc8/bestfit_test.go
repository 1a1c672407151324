package marc8

import (
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/unicode/norm"
)

func TestBestFitOfOtherScripts(t *testing.T) {
	for text, want := range map[string]string{
		"小説 江戸 目録 户口 飲食":             "小說 江戶 目錄 戶口 飮食",
		"噛 巻 繋 煕":                    "嚙 卷 繫 熙", // the nearest of several variants
		"葛\U000E0100城 \u2F47 \uFA5B": "葛城 日 者",
		"『書』【注】〔一〕\uFE43":            "「書」［注］［一］「",
		"فارسی ۱۳۵۷ \uFBFD":          "فارسي ١٣٥٧ ي",
		"Ḏ ḏ ṯ ẖ d\u0331":            "D\u0332 d\u0332 t\u0332 h\u0332 d\u0332",
	} {
		checkText(t, convert(t, NewDecoder(), checked(t, with(NewEncoder, BestFit()), text)), norm.NFD.String(want))
	}
	_, err := AppendEncode(nil, []byte("小説"))
	checkMessage(t, err, "BestFit")
}

func TestBestFitPrefersWhatCCCIIHas(t *testing.T) {
	got := checked(t, with(NewEncoder, BestFit(), CCCII()), "飲 \u2F3E 『 ی")
	checkText(t, convert(t, NewDecoder(CCCII()), got), "飲 戶 『 ي")
}

func TestBestFitCoversMostOfTheFirstLevels(t *testing.T) {
	lacking := make(map[string]bool)
	for _, level := range []struct {
		encoding           encoding.Encoding
		first, last, count int
	}{
		{traditionalchinese.Big5, 0xA440, 0xC67E, 5401},
		{simplifiedchinese.GBK, 0xB0A1, 0xD7F9, 3755},
		{japanese.EUCJP, 0xB0A1, 0xCFD3, 2965},
	} {
		count := 0
		for code := level.first; code <= level.last; code++ {
			low := byte(code)
			if (low < 0xA1 || low == 0xFF) && (level.encoding != traditionalchinese.Big5 || low < 0x40 || low > 0x7E) {
				continue
			}
			count++
			char := convert(t, level.encoding.NewDecoder(), string([]byte{byte(code >> 8), low}))
			if _, err := AppendEncode(nil, []byte(char), BestFit()); err != nil {
				lacking[char] = true
			}
		}
		if count != level.count {
			t.Errorf("%v has %d characters, want %d", level.encoding, count, level.count)
		}
	}
	t.Logf("%d characters have no fit", len(lacking))
	if len(lacking) > 30 {
		t.Errorf("that is too many: %v", lacking)
	}
}

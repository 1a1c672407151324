package ccciibench

import (
	"slices"

	"golang.org/x/text/encoding/traditionalchinese"

	"github.com/transcodec/transcodec/cccii"
	"github.com/transcodec/transcodec/internal/bench/measure"
)

func runCCCII() {
	measure.Table("CCCII, in characters a second as a multiple of x/text's Big5",
		"Text", "Decoding plain", "Decoding shifted", "Encoding plain", "Encoding shifted", "Shifted, by line", "Expander", "Compactor")
	raceCCCII("Chinese, traditional", measure.Language("cmn_hant").Text)
	raceCCCII("Chinese, simplified", measure.Language("cmn_hans").Text)
	raceCCCII("Chinese in HTML", measure.Language("cmn_hant").HTML)
	raceCCCII("Japanese", measure.Language("jpn").Text)
	raceCCCII("English", measure.Language("eng").Text)
}

// raceCCCII sets the encoders against Big5's encoder, and the rest against its
// decoder, on the characters of text that both have.
func raceCCCII(name string, text []byte) {
	big5 := traditionalchinese.Big5
	text = common(text, cccii.NewEncoder(), big5.NewEncoder())
	peer, plain := convert(big5.NewEncoder(), text), convert(cccii.NewEncoder(), text)
	shifted, byLine := convert(cccii.NewCompactor(), plain), convert(cccii.NewCompactor(cccii.FlushAtLineFeed()), plain)
	mustEqual(convert(cccii.NewDecoder(), byLine), text)

	seconds := measure.Race(
		contender(big5.NewDecoder(), text, peer),
		contender(cccii.NewDecoder(), text, plain),
		contender(cccii.NewDecoder(), text, shifted),
		contender(cccii.NewExpander(), plain, shifted),
		contender(cccii.NewCompactor(), shifted, plain),
		contender(big5.NewEncoder(), peer, text),
		contender(cccii.NewEncoder(), plain, text),
		contender(cccii.NewEncoder(cccii.Shifts()), shifted, text),
		contender(cccii.NewEncoder(cccii.Shifts(), cccii.FlushAtLineFeed()), byLine, text))
	decoders, encoders := overFirst(seconds[:5]), overFirst(seconds[5:])
	measure.Row(slices.Concat([]string{name}, decoders[:2], encoders, decoders[2:])...)
}

package ccciibench

import (
	"slices"

	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/cccii"
	"github.com/transcodec/transcodec/internal/bench/measure"
)

func runCCCII() {
	measure.Table("CCCII, in characters a second as a multiple of x/text's Big5",
		"Text", "Decoding unshifted", "Decoding shifted", "Encoding unshifted", "Encoding shifted", "Shifted, by line", "Expander", "Compactor")
	raceCCCII("Chinese place names, a call for each", names(measure.OtherNames(), "yue")...)
	raceCCCII("Chinese, traditional", measure.Language("cmn_hant").Text)
	if measure.Verbose {
		raceCCCII("Chinese, simplified", measure.Language("cmn_hans").Text)
		raceCCCII("Chinese in HTML", measure.Language("cmn_hant").HTML)
	}
	raceCCCII("Japanese", measure.Language("jpn").Text)
	raceCCCII("English", measure.Language("eng").Text)
}

// raceCCCII sets the encoders against Big5's encoder, and the rest against its
// decoder, on the characters of texts that both have. Each text is a stream.
func raceCCCII(name string, texts ...[]byte) {
	big5 := traditionalchinese.Big5
	each := func(inputs [][]byte, change func([]byte) []byte) (outputs [][]byte) {
		for _, input := range inputs {
			outputs = append(outputs, change(input))
		}
		return outputs
	}
	by := func(t transform.Transformer) func([]byte) []byte {
		return func(input []byte) []byte { return convert(t, input) }
	}
	racing := func(t transform.Transformer, want, inputs [][]byte) func() {
		return contender(t, slices.Concat(want...), inputs...)
	}
	texts = each(texts, func(text []byte) []byte { return common(text, cccii.NewEncoder(), big5.NewEncoder()) })
	peer, unshifted := each(texts, by(big5.NewEncoder())), each(texts, by(cccii.NewEncoder()))
	shifted, byLine := each(unshifted, by(cccii.NewCompactor())), each(unshifted, by(cccii.NewCompactor(cccii.FlushAtLineFeed())))
	mustEqual(slices.Concat(each(byLine, by(cccii.NewDecoder()))...), slices.Concat(texts...))

	seconds := measure.Race(
		racing(big5.NewDecoder(), texts, peer),
		racing(cccii.NewDecoder(), texts, unshifted),
		racing(cccii.NewDecoder(), texts, shifted),
		racing(cccii.NewExpander(), unshifted, shifted),
		racing(cccii.NewCompactor(), shifted, unshifted),
		racing(big5.NewEncoder(), peer, texts),
		racing(cccii.NewEncoder(), unshifted, texts),
		racing(cccii.NewEncoder(cccii.Shifts()), shifted, texts),
		racing(cccii.NewEncoder(cccii.Shifts(), cccii.FlushAtLineFeed()), byLine, texts))
	decoders, encoders := overFirst(seconds[:5]), overFirst(seconds[5:])
	measure.Row(slices.Concat([]string{name}, decoders[:2], encoders, decoders[2:])...)
}

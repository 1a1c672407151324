package ccciibench

import (
	"golang.org/x/text/encoding/traditionalchinese"

	"github.com/transcodec/transcodec/cccii"
	"github.com/transcodec/transcodec/internal/bench/measure"
)

var ccciiTexts = []string{
	"udhr/cmn_hans.txt", "udhr/jpn.txt", "udhr/eng.txt",
	"web/Chinese-Lipsum.utf8.txt", "web/mars-chinese.utf8.txt", "web/mars-japanese.utf8.txt",
}

func runCCCII() {
	big5 := traditionalchinese.Big5
	var shiftRows [][]string
	measure.Table("CCCII, in characters a second and as a multiple of x/text's Big5 (target 1×)",
		"Text", "Big5 decoder", "Decoding plain", "Decoding shifted", "Big5 encoder", "Encoding plain", "Encoding shifted (no target)")
	for _, name := range ccciiTexts {
		text := common(measure.Data("corpus/"+name), cccii.NewEncoder(), big5.NewEncoder())
		peer, plain := convert(big5.NewEncoder(), text), convert(cccii.NewEncoder(), text)
		shifted := convert(cccii.NewCompactor(), plain)

		seconds := measure.Race(
			contender(big5.NewDecoder(), text, peer),
			contender(cccii.NewDecoder(), text, plain),
			contender(cccii.NewDecoder(), text, shifted),
			contender(big5.NewEncoder(), peer, text),
			contender(cccii.NewEncoder(), plain, text),
			contender(cccii.NewEncoder(cccii.Shifts()), shifted, text),
			contender(cccii.NewExpander(), plain, shifted),
			contender(cccii.NewCompactor(), shifted, plain))
		const peerDecoder, plainDecoder, shiftedDecoder, peerEncoder, plainEncoder, shiftedEncoder, expander, compactor = 0, 1, 2, 3, 4, 5, 6, 7
		rate := func(i int) string { return charRate(text, seconds[i]) }
		times := func(i, base int) string { return measure.Times(seconds[base] / seconds[i]) }

		measure.Row(name, rate(peerDecoder), times(plainDecoder, peerDecoder), times(shiftedDecoder, peerDecoder),
			rate(peerEncoder), times(plainEncoder, peerEncoder), times(shiftedEncoder, peerEncoder))
		shiftRows = append(shiftRows, []string{
			name, rate(expander), times(expander, peerDecoder), times(expander, plainDecoder),
			rate(compactor), times(compactor, peerDecoder), times(compactor, plainDecoder),
		})
	}

	measure.Table("CCCII shifts, as a multiple of a decoder (targets: expander 1×, compactor 0.2×)",
		"Text", "Expander", "of Big5's", "of CCCII's, plain", "Compactor", "of Big5's", "of CCCII's, plain")
	for _, row := range shiftRows {
		measure.Row(row...)
	}
}

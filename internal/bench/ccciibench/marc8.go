package ccciibench

import (
	"bytes"
	"slices"

	"golang.org/x/text/unicode/norm"

	"github.com/transcodec/transcodec/cccii/marc8"
	"github.com/transcodec/transcodec/internal/bench/libyaz"
	"github.com/transcodec/transcodec/internal/bench/measure"
)

var marc8Texts = []string{"eng", "fra", "ces", "vie", "rus", "ell_monotonic", "heb", "arb", "cmn_hans", "jpn", "kor"}

func runMARC8() {
	measure.Table("MARC-8, a field or line at a time, in characters a second and as a multiple of libyaz",
		"Text", "libyaz decoder", "Decoding (target 3×)", "libyaz encoder", "Encoding (target 10×)", "Encoding from NFC")
	raceMARC8("757 catalogue fields", measure.Data("interop/marc8-fields.marc8"))
	for _, name := range marc8Texts {
		text := common(measure.Data("corpus/udhr/"+name+".txt"), marc8.NewEncoder())
		raceMARC8("udhr/"+name+".txt", convert(marc8.NewEncoder(), text))
	}
}

// raceMARC8 decodes marc, and encodes the text that it gives. That text has its
// marks apart, since libyaz drops most precomposed letters; the last column sets
// our encoder on the precomposed text against libyaz on the other.
func raceMARC8(name string, marc []byte) {
	peerDecoder, peerEncoder := libyaz.NewDecoder(), libyaz.NewEncoder()
	defer peerDecoder.Close()
	defer peerEncoder.Close()
	room := make([]byte, 8*len(marc))
	peer := func(c libyaz.Converter, src []byte) []byte {
		dst, err := c.Lines(room, src)
		measure.Must(err)
		return dst
	}
	text := bytes.Clone(peer(peerDecoder, marc))
	composed := norm.NFC.Bytes(text)
	ours := convert(marc8.NewEncoder(), text)
	mustEqual(peer(peerDecoder, ours), text)

	seconds := measure.Race(
		func() { peer(peerDecoder, marc) },
		contender(marc8.NewDecoder(), text, slices.Collect(bytes.Lines(marc))...),
		func() { peer(peerEncoder, text) },
		contender(marc8.NewEncoder(), ours, slices.Collect(bytes.Lines(text))...),
		contender(marc8.NewEncoder(), convert(marc8.NewEncoder(), composed), slices.Collect(bytes.Lines(composed))...))
	measure.Row(name, charRate(text, seconds[0]), measure.Times(seconds[0]/seconds[1]),
		charRate(text, seconds[2]), measure.Times(seconds[2]/seconds[3]), measure.Times(seconds[2]/seconds[4]))
}

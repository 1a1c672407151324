package ccciibench

import (
	"bytes"
	"slices"

	"golang.org/x/text/unicode/norm"

	"github.com/transcodec/transcodec/cccii/marc8"
	"github.com/transcodec/transcodec/internal/bench/libyaz"
	"github.com/transcodec/transcodec/internal/bench/measure"
)

type language struct{ name, code string }

var (
	mainLanguages = []language{{"English", "eng"}, {"French", "fra"}, {"Vietnamese", "vie"}, {"Russian", "rus"}, {"Chinese", "cmn_hant"}}
	moreLanguages = []language{
		{"Ukrainian", "ukr"}, {"Greek", "ell_monotonic"}, {"Hebrew", "heb"}, {"Arabic", "arb"}, {"Japanese", "jpn"}, {"Korean", "kor"},
	}
)

// inMARC8 returns text less the characters that MARC-8 lacks.
func inMARC8(text []byte) []byte {
	return convert(marc8.NewEncoder(), common(text, marc8.NewEncoder()))
}

func runMARC8() {
	measure.Table("MARC-8, a line at a time, as a multiple of libyaz",
		"Text", "Decoding", "Decoding to NFC", "Encoding", "Encoding from NFC")
	for _, places := range []language{{"Portuguese", "pt"}, {"Bulgarian", "bg"}} {
		lines := append(bytes.Join(names(measure.OtherNames(), places.code), []byte("\n")), '\n')
		raceMARC8(places.name+" place names", inMARC8(lines))
	}
	if hasData() {
		raceMARC8("Catalogue fields", measure.Data("interop/marc8-fields.marc8"))
	}
	languages := mainLanguages
	if measure.Verbose {
		languages = slices.Concat(mainLanguages, moreLanguages)
	}
	for _, language := range languages {
		raceMARC8(language.name, inMARC8(measure.Language(language.code).Text))
	}
}

// raceMARC8 decodes marc, and encodes the text that it gives. That text has its
// marks apart, since libyaz drops most precomposed letters; the columns for
// NFC set our work on the precomposed text against libyaz's on the other.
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
	// A line that libyaz's encoder does not bring back is left out.
	marc = bytes.Join(slices.DeleteFunc(slices.Collect(bytes.Lines(marc)), func(line []byte) bool {
		text := bytes.Clone(peer(peerDecoder, line))
		return !bytes.Equal(convert(marc8.NewDecoder(marc8.NFC()), peer(peerEncoder, text)), norm.NFC.Bytes(text))
	}), nil)
	text := bytes.Clone(peer(peerDecoder, marc))
	composed := norm.NFC.Bytes(text)
	ours := convert(marc8.NewEncoder(), text)
	mustEqual(peer(peerDecoder, ours), text)

	seconds := measure.Race(
		func() { peer(peerDecoder, marc) },
		contender(marc8.NewDecoder(), text, slices.Collect(bytes.Lines(marc))...),
		contender(marc8.NewDecoder(marc8.NFC()), composed, slices.Collect(bytes.Lines(marc))...),
		func() { peer(peerEncoder, text) },
		contender(marc8.NewEncoder(), ours, slices.Collect(bytes.Lines(text))...),
		contender(marc8.NewEncoder(), convert(marc8.NewEncoder(), composed), slices.Collect(bytes.Lines(composed))...))
	measure.Row(slices.Concat([]string{name}, overFirst(seconds[:3]), overFirst(seconds[3:]))...)
}

package ccciibench

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/transcodec/transcodec/cccii/marc8"
	"github.com/transcodec/transcodec/internal/bench/libyaz"
	"github.com/transcodec/transcodec/internal/bench/measure"
)

func runRecords() {
	measure.Table("MARC records, as a multiple of libyaz", "Records", "To UTF-8", "To UTF-8 in NFC", "To UTF-8, with warnings", "To MARC-8")
	if hasData() {
		raceRecords("200 from a library", measure.Data("interop/marc/solrmarc-200.mrc"))
	}
	for _, language := range mainLanguages {
		raceRecords(language.name, catalogueOf(inMARC8(measure.Language(language.code).Text)))
	}
}

// catalogueOf returns a record for each line of text: a few short fields of ASCII,
// as in a real one, and the line as its summary.
func catalogueOf(text []byte) (file []byte) {
	for line := range bytes.Lines(text) {
		var directory, body []byte
		for _, field := range []string{
			fmt.Sprintf("001un%08d", len(file)), "00519481210120000.0", "008481210s1948    nyu           000 0 mul d",
			"040  \x1FaUN\x1FcUN", "1102 \x1FaUnited Nations.\x1FbGeneral Assembly.", "24510\x1FaUniversal declaration of human rights.",
			"260  \x1FaNew York :\x1FbUnited Nations,\x1Fc1948.", "520  \x1Fa" + string(line[:len(line)-1]), "650 0\x1FaHuman rights.",
		} {
			start := len(body)
			body = append(append(body, field[3:]...), '\x1E')
			directory = fmt.Appendf(directory, "%s%04d%05d", field[:3], len(body)-start, start)
		}
		base := 24 + len(directory) + 1
		file = fmt.Appendf(file, "%05dnam  22%05d a 4500%s\x1E%s\x1D", base+len(body)+1, base, directory, body)
	}
	return file
}

func raceRecords(name string, marc []byte) {
	peerDecoder, peerEncoder := libyaz.NewDecoder(), libyaz.NewEncoder()
	defer peerDecoder.Close()
	defer peerEncoder.Close()
	room := make([]byte, 4*len(marc))
	peer := func(c libyaz.Converter, src []byte) []byte {
		dst, err := c.Records(room, src)
		measure.Must(err)
		return dst
	}
	text := bytes.Clone(peer(peerDecoder, marc))
	composed, ours := convert(marc8.NewRecordDecoder(marc8.NFC()), text), convert(marc8.NewRecordEncoder(), text)
	mustEqual(peer(peerDecoder, ours), text)
	mustEqual(convert(marc8.NewRecordDecoder(marc8.NFC()), peer(peerEncoder, text)), composed)

	seconds := measure.Race(
		func() { peer(peerDecoder, marc) },
		contender(marc8.NewRecordDecoder(), text, marc),
		contender(marc8.NewRecordDecoder(marc8.NFC()), composed, marc),
		contender(marc8.NewRecordDecoder(marc8.OnWarning(func(*marc8.Error) {})), text, marc),
		func() { peer(peerEncoder, text) },
		contender(marc8.NewRecordEncoder(), ours, text))
	measure.Row(slices.Concat([]string{name}, overFirst(seconds[:4]), overFirst(seconds[4:]))...)
}

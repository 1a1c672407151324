package release

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/transcodec/transcodec/diropql"
)

// A trial names a codec of the probe or a command line, and the input to give it.
type trial struct {
	codec string
	input generator
	// inverse, if there is one, is given what the release wrote, whole and damaged.
	inverse string
	// mayDiffer says that the format lets an encoder choose its bytes. The same result
	// then means that each version's inverse reads the other's output.
	mayDiffer bool
}

const same, mayDiffer = false, true

// trials holds what each release added. They also run on every later release.
var trials = map[string][]trial{
	"7b83b0f": {
		{codec: "utf8strict.NewValidator", input: softUTF8},
		{codec: "utf8strict.AppendUTF32LE", input: softUTF8},
		{"utf8strict.ToUTF32LE", softUTF8, "utf8strict.FromUTF32LE", same},
		{"utf8strict.ToUTF32LE", text, "utf8strict.FromUTF32LE", same},

		{"scsu.NewEncoder", text, "scsu.NewDecoder", mayDiffer},
		{"scsu.AppendEncode", text, "scsu.AppendDecode", mayDiffer},
		{"scsu.NewEncoder(Smallest)", text, "scsu.NewDecoder(Replace)", mayDiffer},
		{"scsu.NewEncoder(UTF16LE)", utf16Text, "scsu.NewDecoder(UTF16LE)", mayDiffer},
		{"scsu.NewEncoder(Signature,ResetAtLineFeed)", text, "scsu.NewDecoder(Signature,ResetAtLineFeed)", mayDiffer},
		{codec: "scsu.NewDecoder", input: scsuTags},
		{codec: "scsu.AppendDecode", input: scsuTags},
		{codec: "scsu.NewDecoder(Replace)", input: anyBytes},
		{"scsu.EscapeControls", anyBytes, "scsu.UnescapeControls", same},
		{"scsu.PackRuns", text, "scsu.UnpackRuns", same},

		{"diropql.NewEncoder", anyBytes, "diropql.NewInterpreter", same},
		{codec: "diropql.NewInterpreter", input: lateClamp},
		{codec: "diropql.NewInterpreter", input: program(diropql.Clamp)},
		{codec: "diropql.NewInterpreter(Wrap)", input: program(diropql.Wrap)},
		{"dpqlz.NewEncoder", text, "dpqlz.NewDecoder", same},
		{"dpqlz.NewCompressor", program(diropql.Clamp), "dpqlz.NewDecompressor", same},

		{"base85.NewEncoder", anyBytes, "base85.NewDecoder", same},
		{codec: "base85.NewDecoder", input: wrappedBase85},
		{codec: "base85.NewDecoder", input: always("> Xk~0{\n> Xk~0{\n")},
		{"bwt.NewEncoder", anyBytes, "bwt.NewDecoder", same},
		{"bwt.NewEncoder(BlockSize)", text, "bwt.NewDecoder", same},
		{"mtf.NewEncoder", anyBytes, "mtf.NewDecoder", same},
		{"rle.NewEncoder", anyBytes, "rle.NewDecoder", same},
		{"huffman.NewEncoder", anyBytes, "huffman.NewDecoder", mayDiffer},

		{"cccii.NewEncoder", hanText, "cccii.NewDecoder", same},
		{"cccii.NewEncoder", hanText, "cccii.NewCompactor", same},
		{"cccii.NewEncoder(Shifts)", hanText, "cccii.NewDecoder(Replace)", same},
		{"cccii.NewEncoder(Shifts)", hanText, "cccii.NewExpander", same},
		{codec: "cccii.ExpandBraces", input: braces},
		{codec: "ccdb.Regularize", input: text},

		{"marc8.NewEncoder", marcText, "marc8.NewDecoder", same},
		{"marc8.NewEncoder(CharRefs)", references, "marc8.NewDecoder(CharRefs)", same},
		{codec: "marc8.NewDecoder", input: marcBytes},
		{codec: "marc8.NewDecoder(Replace)", input: marcBytes},

		{codec: "transcode -f utf-8 -t utf-16le -o out", input: text},
		{codec: "transcode -f utf-8 -t utf-32le -replace", input: softUTF8},
		{codec: "transcode -f utf-8 -t utf-8 -replace", input: drawn("a|é|\xE9|\x80|\xE4\xB8|\xFF")},
		{codec: "transcode -f utf-16le -t utf-8 -replace", input: drawn("a\x00|\x2D\x4E|\x3D\xD8|\x00\xDE")},
		{codec: "transcode -f utf-8 -t iso-8859-1 -replace", input: marcText},
		{codec: "transcode -f utf-8 -t utf-16be -drop-bom", input: always("\uFEFFtext")},
		{"transcode -f utf-8 -t scsu -smallest", text, "transcode -f scsu -t utf-8", mayDiffer},
		{codec: "transcode -f utf-8 -t cccii -best-fit", input: always("中文 “text” café")},
		{"transcode -f utf-8 -t marc-8 -char-refs", always("ə é 😀"), "transcode -f marc-8 -t utf-8 -char-refs", same},
		{codec: "transcode -f diropql -t binary", input: lateClamp},
		{codec: "transcode -f diropql -t binary -overflow wrap -max-steps 3 -max-output -1", input: always("ddo")},
		{"transcode -f binary -t dpqlz", anyBytes, "transcode -f dpqlz -t binary -max-program 9000000", same},
	},
	"408fcd4": {
		{"utf8strict.AppendUTF32LE", text, "utf8strict.AppendUTF8", same},
		{"scsu.NewEncoder(FlushAtLineFeed)", text, "scsu.NewDecoder", mayDiffer},
		{codec: "diropql.AppendDecode", input: lateClamp},
		{"dpqlz.AppendEncode", anyBytes, "dpqlz.AppendDecode", same},
		{"stages.NewEncoder", anyBytes, "stages.NewDecoder", mayDiffer},
		{"stages.NewEncoder(BlockSize)", text, "stages.NewDecoder", mayDiffer},
		{"cccii.AppendEncode", hanText, "cccii.AppendDecode", same},
		{codec: "cccii.ReadMappings", input: mappingLines},
		{codec: "cccii.ReadMappings", input: always("1001,213021,4E00\n")},
		{codec: "ccdb.Fold", input: hanText},
		{codec: "ccdb.Fold", input: text},
		{codec: "marc8.NewEncoder(BestFit,CharRefs)", input: drawn("a|é|“|—|ə|中文|説|戸|『|ی|😀")},
		{"marc8.AppendEncode", marcText, "marc8.AppendDecode", same},
		{"marc8.NewEncoder(CCCII)", hanText, "marc8.NewDecoder(CCCII)", same},
		{codec: "marc8.NewDecoder(NFC)", input: marcBytes},
		{"marc8.NewRecordEncoder", records(utf8Leader, marcText), "marc8.NewRecordDecoder", same},
		{codec: "marc8.NewRecordDecoder", input: records(marc8Leader, marcBytes)},
		{codec: "marc8.NewRecordDecoder", input: records(marc8Leader, marcText)}, // under the wrong leader
		{codec: "marc8.NewRecordDecoder", input: always(record(utf8Leader, "24510$aLes mis\xE2erables"))},
		{codec: "marc8.NewRecordDecoder", input: always(record(utf8Leader, "24510$aLes mis\xE9rables"))},
		{codec: "marc8.NewRecordDecoder", input: always(record(marc8Leader, "066  $a(N", "24510$amOSKWA"))},
		{codec: "marc8.NewRecordDecoder", input: always(record(unimarcLeader, "100  $a19900101d1990    m  y0frey0103    ba", "2001 $aD\xC2ej\xC1a vu"))},
		{codec: "marc8.NewRecordDecoder", input: always("03046nam  2200037 a 4500245000800000\x1E10\x1Faa\x1Db\x1E" + strings.Repeat(" ", 3000) + "\x1D")},

		{codec: "transcode --from-code utf8 --to-code=ascii//TRANSLIT//IGNORE --silent --output out", input: marcText},
		{codec: "transcode -csfutf8 --to latin1", input: softUTF8},
		{codec: "transcode --from utf8 -t utf-32le -replace-soft", input: softUTF8},
		{"transcode -t scsu -line-reset -signature", text, "transcode -f scsu -line-reset -signature", mayDiffer},
		{"transcode -t scsu-runs+scsu+stages+base85", text, "transcode -f scsu-runs+scsu+stages+base85", mayDiffer},
		{"transcode -t cccii -map site", always("中\uE000"), "transcode -f cccii -t cccii-shifted", same},
		{codec: "transcode -f diropql -t dpqlz -max-loop 9000", input: lateClamp},
		{codec: "transcode -t stages in", input: always("\uFEFFtext"), inverse: "transcode -f stages -t binary", mayDiffer: true},
		{codec: "transcode -f marc-8", input: always("A title\n" + record(marc8Leader, "24510$aCaf\xE2e"))},
		{codec: "transcode -f latin1 -t binary", input: always(record(marc8Leader, "24510$aCaf\xE9"))},
		{"transcode -t marc-8", records(utf8Leader, marcText), "transcode -f marc-8 -nfc -rejects out", same},
	},
}

// tables holds the probe's tables that each release added.
var tables = map[string][]string{
	"7b83b0f": {"cccii.CodeOf", "cccii.BestFit", "ccdb.Lookup", "ccdb.Character.Mandarin"},
	"408fcd4": {"marc8.BestFit", "dotfont.Glyph"},
}

// aliases holds names that a release may know, though its -l does not list them.
var aliases = strings.Fields(`UTF8 utf_16le ascii latin1 latin7 latin9 l2 cp1252 cp437 cp858 cp932 cp949 cp950 cp1047 cp1140 cp65001
	sjis ujis uhc euccn gb2312 hz tis-620 macroman maccyrillic csKOI8R ucs2le ucs-4 ucs4le marc8`)

func TestResultsStayTheSame(t *testing.T) {
	for _, commit := range releases {
		t.Run(commit, func(t *testing.T) {
			c := newComparison(t, released(t, commit), today(t))
			c.everything()
			for _, d := range c.differences {
				t.Error(d)
			}
			for _, x := range corrections {
				if x.last == commit && !c.corrected[x.reason] {
					t.Errorf("no input shows this correction: %s", x.reason)
				}
			}
		})
	}
}

// Commit 408fcd4 changed results of 7b83b0f by mistake, so it shows that the comparison can fail.
func TestChangedResultsAreSeen(t *testing.T) {
	c := newComparison(t, released(t, "7b83b0f"), released(t, "408fcd4"))
	c.corrections = nil
	c.try(trial{codec: "diropql.NewInterpreter", input: lateClamp})
	c.try(trial{"marc8.NewEncoder(CharRefs)", references, "marc8.NewDecoder(CharRefs)", same})
	c.everyCharacter()
	for _, codec := range []string{"diropql.NewInterpreter", "cccii.NewDecoder", "marc8.NewDecoder(CharRefs)"} {
		if !slices.ContainsFunc(c.differences, func(d difference) bool { return d.codec == codec }) {
			t.Errorf("no difference was found in %s", codec)
		}
	}
}

// A comparison holds a later version against a release.
type comparison struct {
	t              *testing.T
	release, later *version
	corrections    []correction
	corrected      map[string]bool // the reasons of those that were needed
	differences    []difference    // the first for each codec
}

// A difference is an input that a release accepted, and for which a later version gives something else.
type difference struct {
	codec       string
	input, want []byte
	got         result
	maxPiece    int
	later       func(input []byte) []byte // runs the later version's codec
}

func newComparison(t *testing.T, release, later *version) *comparison {
	return &comparison{t: t, release: release, later: later, corrections: corrections, corrected: make(map[string]bool)}
}

func (c *comparison) everything() {
	for _, commit := range releases[:slices.Index(releases, c.release.name)+1] {
		for _, tr := range trials[commit] {
			c.try(tr)
		}
		for _, name := range tables[commit] {
			c.table(name)
		}
	}
	c.everyCharacter()
	c.everyName()
}

// try runs a trial on many inputs.
func (c *comparison) try(tr trial) {
	inputs := 40
	if isCommand(tr.codec) {
		inputs = 4
	}
	accepted := 0
	for seed := range inputs {
		random := rand.New(rand.NewPCG(uint64(seed), uint64(len(tr.codec))))
		output, ok := c.check(tr, tr.input(random))
		if !ok {
			continue
		}
		accepted++
		if tr.inverse != "" {
			c.check(trial{codec: tr.inverse}, output)
		}
		// A damaged program may be endless, and run for as long as the limits let it.
		if tr.inverse != "" && tr.inverse != "diropql.NewInterpreter" {
			c.check(trial{codec: tr.inverse}, damaged(random, output))
		}
	}
	if accepted < inputs/4 {
		c.t.Errorf("%s accepts only %d of %d inputs for %s, so the trial shows little", c.release.name, accepted, inputs, tr.codec)
	}
}

// check gives the release one input. If the release accepts it, check returns the
// output, and notes where the later version differs, whole or in pieces.
func (c *comparison) check(tr trial, input []byte) (output []byte, accepted bool) {
	old := c.release.convert(c.t, tr.codec, input, 0)
	if old.Err != "" {
		return nil, false
	}
	maxPieces := []int{0, 1, 7, 5000}
	if isCommand(tr.codec) || strings.Contains(tr.codec, ".Append") {
		maxPieces = maxPieces[:1]
	}
	for _, maxPiece := range maxPieces {
		got, want := c.later.convert(c.t, tr.codec, input, maxPiece), old.Output
		if tr.mayDiffer && got.Err == "" && !bytes.Equal(got.Output, want) {
			got, want = c.release.convert(c.t, tr.inverse, got.Output, 0), c.release.convert(c.t, tr.inverse, want, 0).Output
		}
		if got.Err != "" || !bytes.Equal(got.Output, want) {
			later := func(input []byte) []byte { return c.later.convert(c.t, tr.codec, input, 0).Output }
			c.note(difference{tr.codec, input, want, got, maxPiece, later})
		}
	}
	return old.Output, true
}

func (c *comparison) note(d difference) {
	for _, x := range c.corrections {
		if x.explains(c.release.name, d) {
			c.corrected[x.reason] = true
			return
		}
	}
	if !slices.ContainsFunc(c.differences, func(seen difference) bool { return seen.codec == d.codec }) {
		c.differences = append(c.differences, d)
	}
}

// everyCharacter converts each character that CCCII has.
func (c *comparison) everyCharacter() {
	var characters []byte
	for _, entry := range c.table("cccii.Code.Rune") {
		_, character, _ := strings.Cut(entry, "\t")
		characters = append(characters, strings.TrimSuffix(character, "\n")...)
	}
	for chunk := range slices.Chunk(bytes.Runes(characters), 2000) {
		for _, way := range [][2]string{
			{"cccii.NewEncoder", "cccii.NewDecoder"},
			{"marc8.NewEncoder(CharRefs)", "marc8.NewDecoder"},
		} {
			encoded, ok := c.check(trial{codec: way[0]}, []byte(string(chunk)))
			if !ok {
				c.t.Fatalf("%s of %s refuses the characters from %c on", way[0], c.release.name, chunk[0])
			}
			c.check(trial{codec: way[1]}, encoded)
		}
		c.check(trial{codec: "ccdb.Regularize"}, []byte(string(chunk)))
	}
}

// table checks that the later version's table has each of the release's entries, and returns those.
func (c *comparison) table(name string) []string {
	later := make(map[string]string)
	for entry := range strings.Lines(string(c.later.convert(c.t, name, nil, 0).Output)) {
		key, _, _ := strings.Cut(entry, "\t")
		later[key] = entry
	}
	entries := slices.Collect(strings.Lines(string(c.release.convert(c.t, name, nil, 0).Output)))
	if len(entries) == 0 {
		c.t.Fatalf("%s of %s is empty", name, c.release.name)
	}
	for _, entry := range entries {
		if key, _, _ := strings.Cut(entry, "\t"); later[key] != entry {
			c.note(difference{codec: name, input: []byte(key), want: []byte(entry), got: result{Output: []byte(later[key])}})
		}
	}
	return entries
}

// everyName converts a text to and from each encoding that the release's command knows.
func (c *comparison) everyName() {
	const text = "Text, café, Москва, Ελλάς, שלום, ไทย, 中文, かな, 한글, €\n"
	listed := strings.Fields(string(c.release.convert(c.t, "transcode -l", nil, 0).Output))
	if len(listed) == 0 {
		c.t.Fatalf("the command of %s lists no names", c.release.name)
	}
	for _, name := range slices.Concat(listed, aliases) {
		tr := trial{
			codec:     "transcode -replace -f utf-8 -t " + name,
			inverse:   "transcode -t utf-8 -f " + name,
			mayDiffer: name == "scsu" || name == "stages" || name == "huffman",
		}
		encoded, ok := c.check(tr, []byte(text))
		if ok {
			c.check(trial{codec: tr.inverse}, encoded)
		} else if slices.Contains(listed, name) {
			c.t.Errorf("the command of %s lists %s, but does not write it", c.release.name, name)
		}
	}
}

func (d difference) String() string {
	at := 0
	for at < min(len(d.want), len(d.got.Output)) && d.want[at] == d.got.Output[at] {
		at++
	}
	split := "whole"
	if d.maxPiece > 0 {
		split = fmt.Sprintf("in pieces of up to %d bytes", d.maxPiece)
	}
	return fmt.Sprintf("%s differs at byte %d of its output\n input: %s, %s\n   was: %s\nis now: %s %s",
		d.codec, at, excerpt(d.input, 0), split, excerpt(d.want, at), excerpt(d.got.Output, at), d.got.Err)
}

// excerpt quotes the part of data that is around at.
func excerpt(data []byte, at int) string {
	start := max(0, at-20)
	end := min(len(data), start+200)
	return fmt.Sprintf("%q (bytes %d to %d of %d)", data[start:end], start, end, len(data))
}

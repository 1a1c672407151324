package release

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
)

// A correction is a result that a release gave, and that was changed on purpose.
type correction struct {
	last   string // the last release that gave the old result
	reason string
	codecs string // a regular expression
	covers func(difference) bool
}

// corrections is the whole list. Each covers as little as it can, so that it hides no other change.
//
// One more change takes too long to show here. By default 7b83b0f let a long program run
// for minutes, and the limit on work now stops it. docs/diropql.md says how to lift that.
var corrections = []correction{
	{
		"7b83b0f", "MARC 21 puts extended Cyrillic and Arabic in G1, and they were written in G0",
		`^marc8.NewEncoder`, wrote(`\x1B\([Q4]`),
	},
	{
		"7b83b0f", "a set that a subfield leaves open ends there, and was carried into the next one",
		`^marc8.NewDecoder`, read(`\x1B[^\x1E]*\x1F`),
	},
	{
		"7b83b0f", "other programs write references with fewer than four digits, and as surrogate pairs; Strict still reads them as text",
		`^marc8.New..coder\(CharRefs\)`, read(`&#x([[:xdigit:]]{1,3}|D[89AB][[:xdigit:]]{2});`),
	},
	{
		"7b83b0f", "the readings lacked some that are in everyday use in Taiwan",
		`^ccdb.Character.Mandarin$`, onlyAdds,
	},
	{
		"7b83b0f", "after a replaced character, HZ left its two-byte mode a second time, which is invalid",
		`-replace .* -t hz`, wrote(`~}\x1A~}`),
	},
	{
		"408fcd4", "the marks of a mail's quote or a Markdown fence were read as digits",
		`^base85.NewDecoder$`, read(`^> `),
	},
	{
		"408fcd4", "a record whose leader says UTF-8, but which is in Latin-1 or has a cut character, was read as MARC-8",
		`^marc8.NewRecordDecoder$`, func(d difference) bool { return read(`^.{9}a`)(d) && strings.Contains(d.got.Err, "UTF-8") },
	},
	{
		"408fcd4", "UNIMARC was taken for MARC 21: its leader was changed, and ISO 5426 was read as MARC-8",
		`^marc8.NewRecord`, read(`^.{20}450 `),
	},
	{
		"408fcd4", "the default sets that field 066 names were ignored",
		`^marc8.NewRecord`, read(`^.{24}(.{12})*066`),
	},
	{
		"408fcd4", "records that follow a title were converted as plain text, and their lengths left wrong",
		`^transcode -f marc-8$`, read(`^\D.*\n\d{5}`),
	},
	{
		"408fcd4", "records in a code page were converted as plain text on their way to a format of bytes, and their lengths left wrong",
		`^transcode -f latin1 -t binary$`, read(`^\d{5}`),
	},
	{
		"408fcd4", "a record terminator inside a field was taken for text even if over 2 KiB of padding followed the fields, and looking that far took quadratic time",
		`^marc8.NewRecordDecoder$`, read(`\x1D.*\x1E {1000} {1000} {49}`),
	},
	{
		"408fcd4", "the command's -replace gave one U+FFFD for a forbidden sequence of UTF-8, where Unicode advises one for each maximal subpart",
		`^transcode -f utf-8 -t utf-32le -replace$`, func(d difference) bool {
			return d.got.Err == "" && bytes.Equal(d.got.Output, d.later([]byte(string(bytes.Runes(d.input)))))
		},
	},
	{
		"408fcd4", "the command's -replace gave one U+FFFD for two lone surrogates",
		`^transcode -f utf-16le .*-replace`, sameButForReplacements,
	},
	{
		"408fcd4", "the compressor was given text, so it lost the byte-order mark of a second file",
		`^transcode -t stages in$`, read(`^\x{FEFF}`),
	},
	{
		"408fcd4", "after an empty cell, the next column of a site's table was taken for the code point",
		`^cccii.ReadMappings$`, read(`\t\t`),
	},
	{
		"408fcd4", "where a site's table has its codes in the second column, a line's number was taken for a code point",
		`^cccii.ReadMappings$`, read(`^\d+,[[:xdigit:]]{6},`),
	},
	{
		"408fcd4", "Fold kept some variants apart, and kept radicals and variation selectors",
		`^ccdb.Fold$`, func(d difference) bool { return d.got.Err == "" && bytes.Equal(d.later(d.want), d.got.Output) },
	},
	{
		"408fcd4", "BestFit had no fit for some everyday characters, which then became references",
		`^marc8.NewEncoder\(BestFit,CharRefs\)$`, func(d difference) bool {
			return d.got.Err == "" && bytes.Count(d.got.Output, []byte("&#x")) < bytes.Count(d.want, []byte("&#x"))
		},
	},
	{
		"408fcd4", "some glyphs had no clear licence, and Big5's characters were drawn in Japanese forms",
		`^dotfont.Glyph$`, func(d difference) bool { return len(d.got.Output) > 0 },
	},
}

// read covers input that matches a pattern, and wrote covers the release's output that does.
func read(pattern string) func(difference) bool {
	return func(d difference) bool { return regexp.MustCompile(pattern).Match(d.input) }
}

func wrote(pattern string) func(difference) bool {
	return func(d difference) bool { return regexp.MustCompile(pattern).Match(d.want) }
}

// sameButForReplacements covers text that differs only in its number of U+FFFD.
func sameButForReplacements(d difference) bool {
	without := func(text []byte) string { return strings.ReplaceAll(string(text), "\uFFFD", "") }
	return d.got.Err == "" && without(d.want) == without(d.got.Output)
}

// onlyAdds covers an entry of a table that still has all its words.
func onlyAdds(d difference) bool {
	now := strings.Fields(string(d.got.Output))
	return !slices.ContainsFunc(strings.Fields(string(d.want)), func(word string) bool { return !slices.Contains(now, word) })
}

func (c correction) explains(release string, d difference) bool {
	return slices.Index(releases, release) <= slices.Index(releases, c.last) &&
		regexp.MustCompile(c.codecs).MatchString(d.codec) && c.covers(d)
}

package cccii

import (
	"strings"
	"testing"
)

func TestExpandBraces(t *testing.T) {
	for text, want := range map[string]string{
		"{213021}{21307c}{21307C}":          "一任任",
		"{u4e00}{U4E00} {u212C4}":           "一一 𡋄",
		"{{213021}} {21{u00e9}":             "{一} {21é",
		"é \xFF{69213c}\xE4":                "é \xFFー\xE4",
		"{212320}{21203D}{7F2014}":          "\u3000…—",
		"{u007b}213021}":                    "{213021}",
		strings.Repeat("a{213021}{b}", 900): strings.Repeat("a一{b}", 900),
	} {
		checkBytes(t, checked(t, ExpandBraces, []byte(text)), []byte(want))
	}
}

func TestExpandBracesLeavesOtherText(t *testing.T) {
	for _, text := range []string{
		"", "{", "{}", "{u}", "{213021", "{u4e00", "{21302}", "{0213021}", "{21302g}", "{ 213021}",
		"{7E7E7E}", "{212170}", "{000020}", "{4e00}", "{u41}", "{uD800}", "{u110000}", "{dollar}",
	} {
		checkBytes(t, checked(t, ExpandBraces, []byte(text)), []byte(text))
	}
}

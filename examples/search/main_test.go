package main

import (
	"bytes"
	"errors"
	"strings"
	"testing"

	"github.com/transcodec/transcodec/cccii/marc8"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

func TestSearch(t *testing.T) {
	const catalogue = "Le caf\xE2e du port\r\nThe cafe\n\x1B$1!0!\x1B(B caf\xE2e"
	const records = "00063nam  2200049   4500001000300000245001000003\x1Ex1\x1E00\x1FaCaf\xE2e\x1E\x1D\r\n" +
		"00047nam a2200037   4500245000900000\x1E00\x1Fafür\x1E\x1D"
	for _, tt := range []struct {
		input, word, want string
		offset            int64
	}{
		{catalogue, "café", "1: Le café du port\n2: The cafe\n3: 一 café\n", testkit.NoError},
		{catalogue, "一", "3: 一 café\n", testkit.NoError},
		{strings.Repeat("a", 100_000) + "\ntea", "tea", "2: tea\n", testkit.NoError},
		{records, "Café", "1: 245 00 $aCafé\n", testkit.NoError},
		{records, "fu\u0308r", "2: 245 00 $afür\n", testkit.NoError},
		{records, "", "1: 001 x1\n1: 245 00 $aCafé\n2: 245 00 $afür\n", testkit.NoError},
		{records[:len(records)-9], "x1", "1: 001 x1\n", 65},
		{"tea\xFF\ntea", "tea", "1: tea\uFFFD\n2: tea\n", testkit.NoError},
		{records, "acafe", "", testkit.NoError},
		{strings.Replace(records, "x1\x1E", "x1?", 1), "FUR", "2: 245 00 $afür\n", 0},
	} {
		var out strings.Builder
		err := search(&out, strings.NewReader(tt.input), tt.word)
		if out.String() != tt.want || testkit.OffsetOf(t, err) != tt.offset {
			t.Errorf("%q: got %q, %v; want %q", tt.word, out.String(), err, tt.want)
		}
	}
}

func TestNamesRecordsThatMayBeMisread(t *testing.T) {
	for record, want := range map[string]error{
		"00089nam  2200049   4500001000300000245003600003\x1Ex1\x1E00\x1FaLes mis\xE9rables, \xE9dition r\xE9vis\xE9e\x1E\x1D": marc8.ErrDoubtfulCharset,
		"00061nam  2200049   4500001000300000245000800003\x1Ex1\x1E00\x1Faa\xAFb\x1E\x1D":                                      marc8.ErrReplaced,
	} {
		var out strings.Builder
		if err := search(&out, strings.NewReader(record), "x1"); !errors.Is(err, want) || out.String() != "1: 001 x1\n" {
			t.Errorf("got %q and error %v, want the record and %q", out.String(), err, want)
		}
	}
}

func TestWordsWithoutLetters(t *testing.T) {
	var out strings.Builder
	if err := search(&out, strings.NewReader("tea\n"), "'"); err == nil || out.Len() > 0 {
		t.Errorf("an apostrophe finds %q, with error %v", out.String(), err)
	}
	if err := search(&out, strings.NewReader("tea\n"), ""); err != nil || out.String() != "1: tea\n" {
		t.Errorf("the empty word finds %q, with error %v", out.String(), err)
	}
}

func TestFindsWhatAReaderWould(t *testing.T) {
	for _, tt := range []struct {
		text, word string
		found      bool
	}{
		{"圖書館 目錄", "图书馆目录", true},
		{"圖書館\u3000目錄 學", "図書館 目録学", true},
		{"Java 程式 設計", "JAVA程式设计", true},
		{"한국 문학", "한국문학", true},
		{"Dvor\u030Ca\u0301k", "DVORAK", true},
		{"Łódź, Straße", "lodz, strasse", true},
		{"Qurʼān", "qur'an", true},
		{"T\u0361svetaeva", "tsvetaeva", true},
		{"\u0098The \u009Cend", "the  end", true},
		{"ガイド", "ｶﾞｲﾄﾞ", true},
		{"ガイド", "カ", false},
		{"한국", "하", false},
		{"a cat", "acat", false},
	} {
		if got := strings.Contains(key(tt.text), key(tt.word)); got != tt.found {
			t.Errorf("%q is found in %q: %t", tt.word, tt.text, got)
		}
	}
}

func TestRealCatalogue(t *testing.T) {
	var out strings.Builder
	err := search(&out, bytes.NewReader(testkit.Data(t, "interop/marc/solrmarc-200.mrc")), "245 ")
	if titles := strings.Count(out.String(), ": 245 "); err != nil || titles != 200 {
		t.Errorf("got %d titles, %v", titles, err)
	}
}

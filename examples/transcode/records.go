package main

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"

	"github.com/transcodec/transcodec/cccii/marc8"
)

// A MARC file states the lengths of its records and fields, so it cannot be
// converted as plain text. Package marc8 recognizes and converts such a file.

const (
	recordWindow   = 128 << 10 // holds the longest record
	decodedRecords = "the records in UTF-8"
)

// convertsRecords reports whether records in the charset from would change. They
// do not where they are only stored or fetched, as bytes or in a form of Unicode.
func (r *request) convertsRecords(from format) bool {
	to := r.to.charset()
	if r.pivot.mark == "" { // it is not text
		return false
	}
	isBareUTF8 := from.name == utf8Format.name && r.from[0].role != filter
	return from.has(marc|codePage) || to.has(marc|codePage) || r.nfc.value || isBareUTF8 && !to.has(anyBytes)
}

// storedIn returns the formats that hold records of UTF-8 as if they were text,
// such as UTF-16. It is empty if package marc8 reads the charset from by itself.
func (r *request) storedIn(from format) chain {
	filters := r.from.with(filter)
	return append(filters, when(len(filters) > 0 || !from.holdsRecords(), from)...)
}

// findRecords judges an input by its unwrapped start, head. The answer must not
// depend on how a pipe delivers, and a typed line must not wait for the next, so
// only the first line that is not blank counts. -rejects says that records are
// expected, and there the search goes on past a title.
func (j *job) findRecords(head []byte, from format) (found, isSure bool) {
	if !j.convertsRecords(from) {
		return false, true
	}
	head = head[:min(len(head), recordWindow)]
	isSure = len(head) == recordWindow
	for _, f := range slices.Backward(j.storedIn(from)) {
		head = preview(head, f)
	}
	if j.rejectsPath.value == "" {
		line, _, hasEnded := bytes.Cut(bytes.TrimLeft(head, byteOrderMark+"\x00\t\n\r\x1A "), []byte("\n"))
		head, isSure = line, isSure || hasEnded
	}
	found = marc8.HasRecords(head)
	if found || isSure {
		return found, true
	}
	// Should the input end here, a leader with part of an entry is a record cut short.
	return marc8.HasRecords(append(slices.Clip(head), "000000000000"...)), false
}

// watchForRecords passes plain text on to write, and warns at its first record
// terminator. It fails there if records that had to be converted have begun after all.
func (j *job) watchForRecords(write outlet) outlet {
	var start []byte
	warned := false
	return func(text []byte) (int, error) {
		before, _, found := bytes.Cut(text, []byte(j.pivot.terminator))
		start = append(start, before[:min(len(before), recordWindow-len(start))]...)
		switch {
		case !found || warned:
		case j.convertsRecords(j.src.charset) && marc8.HasRecords(start):
			n, err := write(before)
			return n, cmp.Or(err, fmt.Errorf("%v: MARC records follow other text, and would be left with wrong lengths; remove that text, or let -rejects FILE set it aside", j.src))
		default:
			warned = true
			j.warn("%v: this is converted as plain text, but has the terminator of a MARC record (0x1D); the lengths in any records may now be wrong", j.src)
		}
		return write(text)
	}
}

// beginRecords returns the way for an input of records: a decoder to UTF-8, an
// encoder from it, or both.
func (j *job) beginRecords() (next sink, err error) {
	src, from, to := j.src, j.src.charset, j.to.charset()
	if !to.holdsRecords() || j.to[0].role == filter {
		return nil, fmt.Errorf("%v: MARC records cannot be in %v, where their stated lengths would be wrong; use -t utf-8, marc-8 or a code page", src, j.to)
	}
	if j.omit.use() && j.first == nil {
		j.warn("in MARC records, %s marks the place as -replace does", j.omit.spelling)
	}
	if j.rejectsPath.use() != "" && j.rejects == nil {
		if j.rejects, err = j.files.open(j.rejectsPath.value); err != nil {
			return nil, err
		}
	}

	stages := j.decoding(j.storedIn(from)...)
	if len(stages) > 0 {
		from = utf8Format
	}
	encodes := to.has(marc | codePage)
	// The encoder passes on records that are in its own MARC-8, unless a flag is to rewrite them.
	rewrites := j.update066.value || j.strict.value && j.charRefs.value
	if !encodes || from.has(marc|codePage) && (from.name != to.name || from.encoding != nil || rewrites) {
		opts := slices.Concat(j.recordOptions(stages), j.marcReading(from), when(!encodes && j.nfc.use(), marc8.NFC()))
		stages = append(stages, stage{Transformer: marc8.NewRecordDecoder(opts...), gives: decodedRecords})
	}
	if encodes {
		opts := slices.Concat(j.recordOptions(stages), j.marcWriting(to), when(j.goesOn(), marc8.Replace()))
		stages = append(stages, stage{Transformer: marc8.NewRecordEncoder(opts...)})
	}
	return src.decodeBy(stages, outlet(j.wrapped.Write)), nil
}

// recordOptions returns the options for a record codec that is to follow the stages before.
func (j *job) recordOptions(before []stage) []marc8.Option {
	src, counted := j.src, given(given("", j.src.decoders), before)
	warn := func(warning *marc8.Error) {
		isKept := slices.Contains([]error{marc8.ErrReferenceKept, marc8.ErrEscapeKept, marc8.ErrControlKept}, warning.Err)
		if !isKept || counted != decodedRecords { // otherwise the decoder has warned of it already
			j.count(warning.Err.Error(), describe(src, warning, counted))
		}
	}
	reject := func(record []byte, bad *marc8.Error) {
		j.count(rejection, describe(src, bad, counted))
		_, _ = j.rejects.Write(record) // closing the file repeats the error
	}
	return slices.Concat(
		[]marc8.Option{marc8.OnWarning(warn)},
		when(j.rejects != nil, marc8.OnBadRecord(reject)),
		when(j.strict.use(), marc8.Strict()),
		when(j.oversize.use(), marc8.AllowOversize()),
		when(j.update066.use(), marc8.UpdateCharsetFields()))
}

package main

import (
	"fmt"
	"slices"

	"github.com/transcodec/transcodec/cccii/marc8"
)

// A MARC file states the lengths of its records and fields, so it cannot be
// converted as plain text.

// beginRecords returns the way for an input that starts with a leader.
func (j *job) beginRecords(src *source) (sink, error) {
	from, to := j.route.from.charset(), j.route.to.charset()
	if !holdsRecords(to) || j.route.to[0].role == filter {
		return nil, fmt.Errorf("MARC records cannot be in %v, where their stated lengths would be wrong; use -t utf-8, marc-8 or marc-8-cccii", j.to)
	}
	common := when(j.goesOn(), marc8.Replace())
	if j.policy() == omit && j.first == nil {
		j.status.warn("in MARC records, %s marks the place as -replace does", j.omit.spelling)
	}
	if j.rejectsPath.use() != "" {
		if err := j.openRejects(); err != nil {
			return nil, err
		}
		common = append(common, marc8.OnBadRecord(func(record []byte, err *marc8.Error) {
			j.status.warn("%v: %s", src, reworded(err))
			j.rejects.add(record)
		}))
	}

	// Records in another encoding become UTF-8 as text, and the next stage then
	// mends their lengths. That stage judges each record's encoding by itself.
	var stages []stage
	if !holdsRecords(from) {
		stages = decoding(&j.options, from)
	}
	if !to.has(marc) || from.has(marc) && from.name != to.name {
		opts := slices.Concat(common, j.marcReading(from.traits), when(!to.has(marc) && j.nfc.use(), marc8.NFC()))
		stages = append(stages, stage{Transformer: marc8.NewRecordDecoder(opts...), gives: "the records in UTF-8"})
	}
	if to.has(marc) {
		stages = append(stages, stage{Transformer: marc8.NewRecordEncoder(append(common, j.marcWriting(to.traits)...)...)})
	}
	return src.decodeBy(stages, outlet{j.wrapped}), nil
}

// holdsRecords reports whether f is an encoding that MARC 21 allows.
func holdsRecords(f format) bool { return f.has(marc|anyBytes) || f.name == utf8Format.name }

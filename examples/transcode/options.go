package main

import (
	"fmt"
	"os"
	"slices"

	"github.com/transcodec/transcodec/cccii"
	"github.com/transcodec/transcodec/cccii/marc8"
	"github.com/transcodec/transcodec/diropql"
	"github.com/transcodec/transcodec/dpqlz"
	"github.com/transcodec/transcodec/scsu"
)

// options holds the flags that only some formats heed.
type options struct {
	replace, replaceSoft, omit, bestFit, nfc, dropMark setting[bool]
	smallest, lineReset, signature, charRefs           setting[bool]
	maxSteps, maxOutput, maxLoop, maxProgram           setting[int64]
	mapPath, rejectsPath                               setting[string]
	overflow                                           setting[diropql.Overflow]

	given    []*mention
	mappings map[cccii.Code]rune // from mapPath
	live     bool                // an input is a pipe or a terminal, so someone may wait for each line
}

// A setting is the value of a flag. Whatever builds a stage takes the value with
// use, so a flag that nothing took does nothing, and no list need say which.
type setting[T any] struct {
	value T
	mention
}

type mention struct {
	spelling string // as on the command line, or empty if it is not there
	used     bool
}

func (s *setting[T]) use() T {
	s.used = true
	return s.value
}

func (s *setting[T]) set(o *options, spelling string, value T) {
	if s.spelling == "" {
		o.given = append(o.given, &s.mention)
	}
	s.value, s.spelling = value, spelling
}

func (s *setting[T]) parser(o *options, name string, parse func(string) (T, error)) func(string) error {
	return func(text string) error {
		value, err := parse(text)
		s.set(o, "-"+name, value)
		return err
	}
}

// unused returns the flags that were given, and that nothing has taken so far.
func (o *options) unused() (spellings []string) {
	for _, m := range o.given {
		if !m.used {
			spellings = append(spellings, m.spelling)
		}
	}
	return spellings
}

// when returns opt if it is wanted, as a list for a constructor.
func when[Option any](wanted bool, opt Option) []Option {
	if wanted {
		return []Option{opt}
	}
	return nil
}

// ifGiven returns the library's option for a flag's value, or none, which leaves its default.
func ifGiven[T, Option any](s *setting[T], option func(T) Option) []Option {
	return when(s.spelling != "", option(s.use()))
}

// A policy says what becomes of bad input, and of a character that the target lacks.
type policy uint8

const (
	stop policy = iota
	mark
	omit
)

// substitute returns what stands in the place under p, if usual is its mark.
func (p policy) substitute(usual string) string {
	if p == mark {
		return usual
	}
	return ""
}

func (o *options) policy() policy {
	switch {
	case o.omit.use():
		return omit
	case o.replace.use():
		return mark
	}
	return stop
}

func (o *options) goesOn() bool { return o.policy() != stop }

func (o *options) readMappings() error {
	if o.mapPath.value == "" {
		return nil
	}
	file, err := os.Open(o.mapPath.value)
	if err != nil {
		return err
	}
	defer file.Close() //nolint:errcheck // only read
	if o.mappings, err = cccii.ReadMappings(file); err != nil {
		return fmt.Errorf("%s: %w", o.mapPath.value, err)
	}
	return nil
}

func (o *options) scsuReading() []scsu.Option {
	return slices.Concat(
		when(o.goesOn(), scsu.Replace()),
		when(o.lineReset.use(), scsu.ResetAtLineFeed()),
		when(o.signature.use(), scsu.Signature()))
}

func (o *options) scsuWriting() []scsu.Option {
	if o.smallest.use() { // which needs its lookahead
		return append(o.scsuReading(), scsu.Smallest())
	}
	return append(o.scsuReading(), when(o.live, scsu.FlushAtLineFeed())...)
}

func (o *options) ccciiTable() []cccii.Option {
	return when(o.mapPath.use() != "", cccii.Mappings(o.mappings))
}

func (o *options) ccciiWriting() []cccii.Option {
	return append(o.ccciiTable(), when(o.bestFit.use(), cccii.BestFit())...)
}

// marcReading is for f, which says whether the East Asian set is EACC or CCCII.
func (o *options) marcReading(f traits) []marc8.Option {
	opts := when(o.charRefs.use(), marc8.CharRefs())
	if f.has(framesCCCII) {
		opts = append(opts, marc8.CCCII(o.ccciiTable()...))
	}
	return opts
}

func (o *options) marcWriting(f traits) []marc8.Option {
	opts := append(when(o.charRefs.use(), marc8.CharRefs()), when(o.bestFit.use(), marc8.BestFit())...)
	if f.has(framesCCCII) {
		opts = append(opts, marc8.CCCII(o.ccciiWriting()...))
	}
	return opts
}

func (o *options) interpreter() []diropql.Option {
	return slices.Concat(
		ifGiven(&o.overflow, diropql.OnOverflow),
		ifGiven(&o.maxSteps, diropql.MaxSteps),
		ifGiven(&o.maxOutput, diropql.MaxOutput),
		ifGiven(&o.maxLoop, diropql.MaxLoopSize))
}

func (o *options) dpqlzFile() []dpqlz.Option {
	return append(ifGiven(&o.maxProgram, dpqlz.MaxProgramSize), dpqlz.IgnoreTrailingText())
}

package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"strconv"
	"strings"

	"github.com/transcodec/transcodec/cccii"
	"github.com/transcodec/transcodec/diropql"
)

const standardStream = "-"

// A request is what the command line asks for.
type request struct {
	help, version, list, quiet bool

	fromName, toName string
	from, to         chain
	pivot            pivot
	inputs           []string
	output           string

	options
}

// synonyms has iconv's other names for the flags.
var synonyms = map[string][]string{
	"f": {"from-code", "from"},
	"t": {"to-code", "to"},
	"o": {"output"},
	"l": {"list"},
	"s": {"silent"},
	"V": {"version"},
	"h": {"help", "usage", "?"},
}

func parseRequest(args []string) (r *request, err error) {
	r = new(request)
	r.inputs, err = parseArgs(r.flags(), args)
	if err != nil || r.help || r.version || r.list {
		return r, err
	}
	if len(r.inputs) == 0 {
		r.inputs = []string{standardStream}
	}
	if r.from, err = r.parseEncoding(r.fromName); err != nil {
		return nil, err
	}
	if r.to, err = r.parseEncoding(r.toName); err != nil {
		return nil, err
	}
	if r.to.charset().has(byMark) {
		return nil, errors.New("auto is for -f only")
	}

	// A compressor takes any bytes, unless the user speaks of text.
	isText := r.changesBadInput() || r.nfc.value || r.dropMark.value
	if r.fromName == "" && r.to[0].has(compressor) && !isText {
		r.from = chain{binaryFormat}
	}
	if r.toName == "" && r.from[0].has(compressor) && !isText {
		r.to = chain{binaryFormat}
	}
	r.pivot = r.choosePivot()
	return r, nil
}

// parseEncoding reads the value of -f or -t, which may end in iconv's suffixes.
func (r *request) parseEncoding(value string) (chain, error) {
	names, suffixes, _ := strings.Cut(value, "//")
	for suffix := range strings.FieldsFuncSeq(suffixes, func(r rune) bool { return r == '/' || r == ',' }) {
		switch strings.ToUpper(suffix) {
		case "IGNORE":
			r.omit.set(&r.options, "//IGNORE", true)
		case "TRANSLIT":
			r.bestFit.set(&r.options, "//TRANSLIT", true)
		default:
			return nil, fmt.Errorf("unknown suffix //%s: want //IGNORE or //TRANSLIT", quote(suffix))
		}
	}
	return parseChain(names)
}

// flags returns the flags that fill in r.
func (r *request) flags() *flag.FlagSet {
	flags := flag.NewFlagSet("transcode", flag.ContinueOnError)
	flags.StringVar(&r.fromName, "f", "", "the `encoding` of the input, or auto to go by its byte-order mark (default utf-8)")
	flags.StringVar(&r.toName, "t", "", "the `encoding` of the output (default utf-8)")
	flags.StringVar(&r.output, "o", standardStream, "write to `file`, if all goes well")
	flags.BoolVar(&r.list, "l", false, "list the encodings")
	flags.BoolVar(&r.quiet, "s", false, "print no warnings and no progress")
	flags.BoolVar(&r.version, "V", false, "print the version")
	flags.BoolVar(&r.help, "h", false, "print this page")

	o := &r.options
	toggle := func(s *setting[bool], name, usage string) {
		flags.BoolFunc(name, usage, s.parser(o, name, strconv.ParseBool))
	}
	toggle(&o.replace, "replace", "go on past bad input, and mark the place")
	toggle(&o.replaceSoft, "replace-soft", "utf-8, utf-32le: replace forbidden values, but stop at broken sequences")
	toggle(&o.omit, "c", "leave out bad input, and what the target lacks; also //IGNORE")
	toggle(&o.bestFit, "best-fit", "write a near character for one that the target lacks; also //TRANSLIT")
	toggle(&o.nfc, "nfc", "compose letters and their accents (Unicode's form NFC)")
	toggle(&o.dropMark, "drop-bom", "drop the first file's byte-order mark too")
	toggle(&o.smallest, "smallest", "scsu: search for the shortest encoding")
	toggle(&o.lineReset, "line-reset", "scsu: each line is compressed by itself")
	toggle(&o.signature, "signature", "scsu: write, or skip, the signature 0E FE FF")
	toggle(&o.charRefs, "char-refs", "marc-8: write and read &#xXXXX; for a character that has no code")
	toggle(&o.strict, "strict", "marc-8: believe each record's leader, mend nothing, and read only standard references")
	toggle(&o.update066, "update-066", "MARC records: drop field 066 and the script code of $6 in UTF-8, and write them in MARC-8")
	toggle(&o.oversize, "oversize", "MARC records: read and write those that are too long for their digits")
	toggle(&o.recover, "recover", "bzip2: leave out damaged blocks, and go on")

	flags.Func("map", "cccii, marc-8-cccii: lay the codes and code points in `file` over the table", o.mapPath.parser(o, "map", parsePath))
	flags.Func("rejects", "MARC records: save those that fail in `file`, and go on", o.rejectsPath.parser(o, "rejects", parsePath))
	flags.Func("log", "save every warning in `file`, one a line", o.logPath.parser(o, "log", parsePath))
	flags.Func("j", "bzip2, stages: work on `n` threads", o.threads.parser(o, "j", parseUpTo(1024)))
	flags.Func("level", "bzip2: make blocks of `n` times 100 KB, from 1 to 9 (default)", o.level.parser(o, "level", parseUpTo(9)))
	flags.Func("overflow", "diropql, dpqlz: a cell's `mode` at 0 and 255: clamp (default), wrap or fail", o.overflow.parser(o, "overflow", parseOverflow))

	limit := func(s *setting[int64], name, usage string) {
		flags.Func(name, usage+"; -1 lifts the limit", s.parser(o, name, parseLimit))
	}
	limit(&o.maxSteps, "max-steps", "diropql, dpqlz: run at most `n` commands")
	limit(&o.maxWork, "max-work", "diropql, dpqlz: do at most `n` units of work, of about a nanosecond")
	limit(&o.maxOutput, "max-output", "diropql, dpqlz, bzip2, stages: give at most `n` bytes")
	limit(&o.maxLoop, "max-loop", "diropql, dpqlz: let a loop be `n` bytes long")
	limit(&o.maxProgram, "max-program", "dpqlz: let a program be `n` commands long")

	for name, others := range synonyms {
		for _, other := range others {
			flags.Var(flags.Lookup(name).Value, other, "")
		}
	}
	return flags
}

func parsePath(value string) (string, error) {
	if value == "" || value == standardStream {
		return "", errors.New("want the name of a file")
	}
	return value, nil
}

func parseOverflow(value string) (diropql.Overflow, error) {
	mode, ok := map[string]diropql.Overflow{"clamp": diropql.Clamp, "wrap": diropql.Wrap, "fail": diropql.Fail}[strings.ToLower(value)]
	if !ok {
		return 0, errors.New("want clamp, wrap or fail")
	}
	return mode, nil
}

func parseUpTo(most int) func(string) (int, error) {
	return func(value string) (int, error) {
		n, err := strconv.Atoi(value)
		if err != nil || n < 1 || n > most {
			return 0, fmt.Errorf("want a number from 1 to %d", most)
		}
		return n, nil
	}
}

func parseLimit(value string) (int64, error) {
	n, err := strconv.ParseInt(value, 10, 64)
	if err != nil {
		return 0, errors.New("want a whole number")
	}
	return n, nil
}

// options holds the flags that only some formats heed.
type options struct {
	replace, replaceSoft, omit, bestFit, nfc, dropMark setting[bool]
	smallest, lineReset, signature, charRefs           setting[bool]
	strict, update066, oversize, recover               setting[bool]
	maxSteps, maxWork, maxOutput, maxLoop, maxProgram  setting[int64]
	threads, level                                     setting[int]
	mapPath, rejectsPath, logPath                      setting[string]
	overflow                                           setting[diropql.Overflow]

	given      []*mention
	mappings   map[cccii.Code]rune // from mapPath
	live       bool                // an input is a pipe or a terminal, so someone may wait for each line
	onBadBlock func(*fault)        // for recover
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

// goesOn reports whether bad input, and a character that the target lacks, are
// to be left out or marked. -c outranks -replace.
func (o *options) goesOn() bool { return o.omit.use() || o.replace.use() }

// changesBadInput reports whether -c, -replace or -replace-soft is given. It marks none as used.
func (o *options) changesBadInput() bool {
	return o.omit.value || o.replace.value || o.replaceSoft.value
}

func (o *options) readMappings() error {
	if o.mapPath.value == "" {
		return nil
	}
	file, err := os.Open(o.mapPath.value)
	if err == nil {
		defer file.Close() //nolint:errcheck // only read
		o.mappings, err = cccii.ReadMappings(file)
	}
	return fileError(quote(o.mapPath.value), err)
}

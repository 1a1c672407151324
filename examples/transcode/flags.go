package main

import (
	"errors"
	"flag"
	"fmt"
	"strconv"
	"strings"

	"github.com/transcodec/transcodec/diropql"
)

const standardStream = "-"

// A request is what the command line asks for.
type request struct {
	help, version, list, silent bool

	fromName, toName string
	from, to         chain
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
	if r.inputs, err = parseArgs(r.flags(), args); err != nil || r.help || r.version || r.list {
		return r, err
	}
	if len(r.inputs) == 0 {
		r.inputs = []string{standardStream}
	}
	if r.from, err = r.parseEncoding(r.fromName); err == nil {
		r.to, err = r.parseEncoding(r.toName)
	}
	return r, err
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
			return nil, fmt.Errorf("unknown suffix //%s: want //IGNORE or //TRANSLIT", suffix)
		}
	}
	return parseChain(names)
}

// flags returns the flags that fill in r.
func (r *request) flags() *flag.FlagSet {
	flags := flag.NewFlagSet("transcode", flag.ContinueOnError)
	flags.StringVar(&r.fromName, "f", "", "the `encoding` of the input (default utf-8)")
	flags.StringVar(&r.toName, "t", "", "the `encoding` of the output (default utf-8)")
	flags.StringVar(&r.output, "o", standardStream, "write to `file`, if all goes well")
	flags.BoolVar(&r.list, "l", false, "list the encodings")
	flags.BoolVar(&r.silent, "s", false, "print no warnings and no progress")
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

	flags.Func("map", "cccii, marc-8-cccii: lay the codes and code points in `file` over the table", o.mapPath.parser(o, "map", parsePath))
	flags.Func("rejects", "MARC records: save those that fail in `file`, and go on", o.rejectsPath.parser(o, "rejects", parsePath))
	flags.Func("overflow", "diropql, dpqlz: a cell's `mode` at 0 and 255: clamp (default), wrap or fail", o.overflow.parser(o, "overflow", parseOverflow))

	limit := func(s *setting[int64], name, usage string) {
		flags.Func(name, usage+"; -1 lifts the limit", s.parser(o, name, parseLimit))
	}
	limit(&o.maxSteps, "max-steps", "diropql, dpqlz: run at most `n` commands")
	limit(&o.maxOutput, "max-output", "diropql, dpqlz, stages: give at most `n` bytes")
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

func parseLimit(value string) (int64, error) {
	n, err := strconv.ParseInt(value, 10, 64)
	if err != nil {
		return 0, errors.New("want a whole number")
	}
	return n, nil
}

// parseArgs sets the flags that args name, and returns the other arguments. It
// takes Go's spellings and iconv's: one dash or two, a value after "=" or in the
// next argument, letters run together (-cfutf8), and flags after files, up to "--".
func parseArgs(flags *flag.FlagSet, args []string) (files []string, err error) {
	for len(args) > 0 {
		arg := args[0]
		args = args[1:]
		if arg == "--" {
			return append(files, args...), nil
		}
		if arg == standardStream || !strings.HasPrefix(arg, "-") {
			files = append(files, arg)
			continue
		}

		name, value, hasValue := strings.Cut(strings.TrimPrefix(arg[1:], "-"), "=")
		f := flags.Lookup(name)
		switch {
		case f == nil:
			apart, ok := splitLetters(flags, arg)
			if !ok {
				return nil, fmt.Errorf("unknown flag %s", arg)
			}
			args = append(apart, args...)
			continue
		case hasValue:
		case isSwitch(f):
			value = "true"
		case len(args) == 0:
			return nil, fmt.Errorf("%s needs a value", arg)
		default:
			value, args = args[0], args[1:]
		}
		if err := flags.Set(name, value); err != nil {
			return nil, fmt.Errorf("-%s %s: %w", name, value, err)
		}
	}
	return files, nil
}

// splitLetters turns -cfutf8 into -c -f utf8.
func splitLetters(flags *flag.FlagSet, arg string) (apart []string, ok bool) {
	if isMisspelt(flags, arg[1:]) {
		return nil, false
	}
	for letters := arg[1:]; letters != ""; letters = letters[1:] {
		f := flags.Lookup(letters[:1])
		if f == nil {
			return nil, false
		}
		apart = append(apart, "-"+f.Name)
		if !isSwitch(f) && len(letters) > 1 {
			return append(apart, letters[1:]), true
		}
	}
	return apart, true
}

// isMisspelt reports whether name starts as a long flag does. Taken for letters,
// -overflw would write a file named verflw.
func isMisspelt(flags *flag.FlagSet, name string) (found bool) {
	const telling = 3 // letters
	flags.VisitAll(func(f *flag.Flag) {
		found = found || len(f.Name) > telling && strings.HasPrefix(name, f.Name[:telling])
	})
	return found
}

func isSwitch(f *flag.Flag) bool {
	value, ok := f.Value.(interface{ IsBoolFlag() bool })
	return ok && value.IsBoolFlag()
}

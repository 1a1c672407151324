package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/transcodec/transcodec/diropql"
	"github.com/transcodec/transcodec/dpqlz"
)

// settings holds what the command line asks for.
type settings struct {
	from, to format
	inputs   []string
	output   string

	list, replace, dropMark, smallest, bestFit, charRefs bool

	interpreter []diropql.Option
	container   []dpqlz.Option
}

// optionsAsFlags rewords the library's hints for users of the command.
var optionsAsFlags = strings.NewReplacer(
	"MaxSteps", "-max-steps", "MaxOutput", "-max-output", "MaxProgramSize", "-max-program",
	"OnOverflow(Clamp)", "-overflow clamp", "OnOverflow(Wrap)", "-overflow wrap",
	"BestFit", "-best-fit", "CharRefs", "-char-refs", "package marc8", "-f marc-8",
)

// parseArgs writes the usage to help if it is asked for, and then returns flag.ErrHelp.
func parseArgs(args []string, help io.Writer) (s settings, err error) {
	flags := flag.NewFlagSet("transcode", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	from := flags.String("f", "", "the `encoding` of the input")
	to := flags.String("t", "", "the `encoding` of the output")
	s.define(flags)

	s.inputs, err = parseMixed(flags, args)
	if errors.Is(err, flag.ErrHelp) {
		_, _ = fmt.Fprint(help, "usage: transcode -f FROM -t TO [-o FILE] [flags] [FILE...]\n\n")
		flags.SetOutput(help)
		flags.PrintDefaults()
	}
	if err != nil || s.list {
		return s, err
	}
	if *from == "" || *to == "" {
		return s, errors.New("both -f and -t are needed")
	}
	if len(s.inputs) == 0 {
		s.inputs = []string{standardStream}
	}
	if s.from, err = s.findFormat(*from); err == nil {
		s.to, err = s.findFormat(*to)
	}
	return s, err
}

func (s *settings) define(flags *flag.FlagSet) {
	flags.StringVar(&s.output, "o", standardStream, "write to `file`, if all goes well")
	flags.BoolVar(&s.list, "l", false, "list the encodings")
	flags.BoolVar(&s.replace, "replace", false, "go on past bad input, and mark the place")
	flags.BoolVar(&s.dropMark, "drop-bom", false, "drop the first file's byte-order mark too")
	flags.BoolVar(&s.smallest, "smallest", false, "scsu: search for the shortest encoding")
	flags.BoolVar(&s.bestFit, "best-fit", false, "cccii: write a near character for one that has no code")
	flags.BoolVar(&s.charRefs, "char-refs", false, "marc-8: write and read &#xXXXX; for a character that has no code")

	flags.Func("overflow", "diropql, dpqlz: what a cell does at 0 and 255; the `mode` is clamp (default), wrap or fail", func(name string) error {
		mode, ok := map[string]diropql.Overflow{"clamp": diropql.Clamp, "wrap": diropql.Wrap, "fail": diropql.Fail}[strings.ToLower(name)]
		if !ok {
			return errors.New("want clamp, wrap or fail")
		}
		s.interpreter = append(s.interpreter, diropql.OnOverflow(mode))
		return nil
	})
	limit := func(name, usage string, set func(n int64)) {
		flags.Func(name, usage+"; -1 lifts the limit", func(value string) error {
			n, err := strconv.ParseInt(value, 10, 64)
			if err != nil {
				return errors.New("want a whole number")
			}
			set(n)
			return nil
		})
	}
	limit("max-steps", "diropql, dpqlz: let a program run `n` commands", func(n int64) {
		s.interpreter = append(s.interpreter, diropql.MaxSteps(n))
	})
	limit("max-output", "diropql, dpqlz: let a program print `n` bytes", func(n int64) {
		s.interpreter = append(s.interpreter, diropql.MaxOutput(n))
	})
	limit("max-program", "dpqlz: let a program be `n` commands long", func(n int64) {
		s.container = append(s.container, dpqlz.MaxProgramSize(n))
	})
}

// parseMixed takes flags after the names of files too, as iconv does, up to "--".
func parseMixed(flags *flag.FlagSet, args []string) (files []string, err error) {
	for {
		if err := flags.Parse(args); err != nil {
			return nil, err
		}
		rest := flags.Args()
		if parsed := len(args) - len(rest); len(rest) == 0 || parsed > 0 && args[parsed-1] == "--" {
			return append(files, rest...), nil
		}
		files, args = append(files, rest[0]), rest[1:]
	}
}

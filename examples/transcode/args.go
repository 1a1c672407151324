package main

import (
	"flag"
	"fmt"
	"strings"
)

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
				return nil, fmt.Errorf("unknown flag %s", quote(arg))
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
			return nil, fmt.Errorf("-%s %s: %w", name, quote(value), err)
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

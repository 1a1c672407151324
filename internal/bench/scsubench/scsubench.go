// Package scsubench sets package scsu beside ICU and github.com/dop251/scsu, on the
// Universal Declaration of Human Rights in 532 languages.
//
// Two flags narrow it down, each by a regular expression:
//
//	go run . -v -scsu.rows 'decoding UTF-16LE, whole$' -scsu.languages 'jpn|vie.*' scsu
package scsubench

import (
	"flag"
	"log"
	"regexp"
	"slices"

	"github.com/transcodec/transcodec/internal/bench/measure"
	"github.com/transcodec/transcodec/internal/test/udhr"
	"github.com/transcodec/transcodec/scsu"
)

var (
	rowsFlag      = flag.String("scsu.rows", "", "only the rows that match this `regexp`, named as in 'encoding UTF-8, by line' or 'sizes'")
	languagesFlag = flag.String("scsu.languages", ".*", "only the languages whose whole code matches this `regexp`")
)

// An option is one of package scsu's, with its name.
type option struct {
	name  string
	value scsu.Option
}

var (
	noOption        option
	resetAtLineFeed = option{"`ResetAtLineFeed()`", scsu.ResetAtLineFeed()}
	flushAtLineFeed = option{"`FlushAtLineFeed()`", scsu.FlushAtLineFeed()}
	smallest        = option{"`Smallest()`", scsu.Smallest()}
)

// A workload is a row of a table.
type workload struct {
	form   form
	cut    cut
	option option
}

func (w workload) String() string {
	if w.option != noOption {
		return string(w.form) + ", " + w.option.name
	}
	return string(w.form) + ", " + w.cut.name
}

func (w workload) options() []scsu.Option {
	if w.option != noOption {
		return append(w.form.options(), w.option.value)
	}
	return w.form.options()
}

func (w workload) suitsDop251() bool { return w.form == utf8Form && w.option == noOption }

// workloads returns, for each form, every cut without options and the whole text
// with each of options.
func workloads(forms []form, options ...option) (all []workload) {
	for _, form := range forms {
		for _, cut := range []cut{whole, byLine, byWords} {
			all = append(all, workload{form, cut, noOption})
		}
		for _, option := range options {
			all = append(all, workload{form, whole, option})
		}
	}
	return all
}

// Run prints the sizes and the speeds.
func Run() {
	bothForms := []form{utf8Form, utf16Form}
	reportSizes(workloads([]form{utf8Form}))
	reportSpeed("decoding", workloads(bothForms, resetAtLineFeed), decoders)
	reportSpeed("encoding", workloads(bothForms, resetAtLineFeed, flushAtLineFeed, smallest), encoders)
}

func chosen(table string, workloads []workload) []workload {
	rows, err := regexp.Compile(*rowsFlag)
	measure.Must(err)
	return slices.DeleteFunc(workloads, func(w workload) bool { return !rows.MatchString(table + " " + w.String()) })
}

func chosenLanguages() []udhr.Language {
	codes, err := regexp.Compile("^(?:" + *languagesFlag + ")$")
	measure.Must(err)
	languages := slices.DeleteFunc(slices.Clone(measure.Languages()), func(l udhr.Language) bool { return !codes.MatchString(l.Code) })
	if len(languages) == 0 {
		log.Fatalf("no language's code matches %q", *languagesFlag)
	}
	return languages
}

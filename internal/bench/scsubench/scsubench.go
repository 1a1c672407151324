// Package scsubench sets package scsu beside ICU and github.com/dop251/scsu, on short
// strings and on whole texts.
//
// Three flags narrow it down, each by a regular expression, and -v prints each language:
//
//	go run . -v -scsu.rows 'Declaration, whole' -scsu.jobs 'Encode UTF-16' -scsu.languages 'jpn|vie.*' scsu
package scsubench

import (
	"flag"
	"regexp"
	"slices"

	"github.com/transcodec/transcodec/internal/bench/measure"
	"github.com/transcodec/transcodec/scsu"
)

var (
	rowsFlag      = flag.String("scsu.rows", "", "only the rows that match this `regexp`")
	jobsFlag      = flag.String("scsu.jobs", "", "only the columns that match this `regexp`")
	languagesFlag = flag.String("scsu.languages", ".*", "only the languages whose whole code matches this `regexp`")
)

// A workload is a row of the tables.
type workload struct {
	name   string
	texts  func() []text
	call   call
	option scsu.Option
	// unrehearsed puts all the other texts between two timings of one. Otherwise the
	// processor learns a text's branches by heart, which favours code with many branches.
	// It takes hundreds of texts to make it forget.
	unrehearsed bool
}

// The first rows are text that the code was not tuned on. Keep it that way.
var workloads = []workload{
	{name: "Not tuned on: names of provinces", texts: names(measure.OtherNames)},
	{name: "Not tuned on: Vim's tutor, by line", texts: cutBy(lines, tutors)},
	{name: "Not tuned on: Vim's tutor, whole", texts: tutors},
	{name: "Names", texts: names(measure.Names)},
	{name: "Names, a reused Transformer", texts: names(measure.Names), call: reusedTransformer},
	{name: "Names, appended to `nil`", texts: names(measure.Names), call: appendToNil},
	{name: "Chat with emoji", texts: chats},
	{name: "Declaration, whole", texts: declarations},
	{name: "Declaration, whole, unrehearsed", texts: declarations, unrehearsed: true},
	{name: "Declaration, by line", texts: cutBy(lines, declarations)},
	{name: "Declaration, `ResetAtLineFeed()`", texts: declarations, option: scsu.ResetAtLineFeed()},
	{name: "Declaration, `ResetAtLineFeed()`, unrehearsed", texts: declarations, option: scsu.ResetAtLineFeed(), unrehearsed: true},
	{name: "Declaration, `FlushAtLineFeed()`", texts: declarations, option: scsu.FlushAtLineFeed()},
	{name: "Declaration, `Smallest()`", texts: declarations, option: scsu.Smallest()},
}

// Run prints the speeds and the sizes.
func Run() {
	chosen := slices.DeleteFunc(slices.Clone(workloads), func(w workload) bool {
		return !matches(*rowsFlag, w.name) || len(w.chosenTexts()) == 0
	})
	reportSpeeds(chosen)
	reportSizes(chosen)
}

func (w workload) chosenTexts() []text {
	codes, err := regexp.Compile("^(?:" + *languagesFlag + ")$")
	measure.Must(err)
	return slices.DeleteFunc(slices.Clone(w.texts()), func(t text) bool { return !codes.MatchString(t.language) })
}

func matches(pattern, name string) bool {
	ok, err := regexp.MatchString(pattern, name)
	measure.Must(err)
	return ok
}

// Command bench prints each codec's speed beside its peers', as Markdown.
//
// Usage:
//
//	go run . [-v] [-budget 60ms] [SUITE...]
//
// With no suite named, it runs them all. If TRANSCODEC_DATA names the folder of
// reference data, some suites add its files to their input.
package main

import (
	"flag"
	"fmt"
	"log"
	"runtime"
	"slices"

	"github.com/transcodec/transcodec/internal/bench/armbench"
	"github.com/transcodec/transcodec/internal/bench/ccciibench"
	"github.com/transcodec/transcodec/internal/bench/diropqlbench"
	"github.com/transcodec/transcodec/internal/bench/dpqlzbench"
	"github.com/transcodec/transcodec/internal/bench/measure"
	"github.com/transcodec/transcodec/internal/bench/scsubench"
	"github.com/transcodec/transcodec/internal/bench/stagebench"
	"github.com/transcodec/transcodec/internal/bench/streambench"
	"github.com/transcodec/transcodec/internal/bench/utf8bench"
	"github.com/transcodec/transcodec/internal/simd"
)

var suites = []struct {
	name string
	run  func()
}{
	{"utf8strict", utf8bench.Run},
	{"scsu", scsubench.Run},
	{"diropql", diropqlbench.Run},
	{"dpqlz", dpqlzbench.Run},
	{"bzip2", stagebench.RunBzip2},
	{"stages", stagebench.Run},
	{"cccii", ccciibench.Run},
	{"streams", streambench.Run},
	{"arm", armbench.Run},
}

func main() {
	log.SetFlags(0)
	flag.BoolVar(&measure.Verbose, "v", false, "print a row for each file")
	flag.DurationVar(&measure.Budget, "budget", measure.Budget, "time for each contender on each input")
	flag.Parse()

	var names []string
	for _, suite := range suites {
		names = append(names, suite.name)
	}
	for _, name := range flag.Args() {
		if !slices.Contains(names, name) {
			log.Fatalf("no suite %q; there are %v", name, names)
		}
	}

	fmt.Printf("%s on %s/%s, with the kernel levels %v.\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, simd.Levels())
	for _, suite := range suites {
		if flag.NArg() == 0 || slices.Contains(flag.Args(), suite.name) {
			suite.run()
		}
	}
}

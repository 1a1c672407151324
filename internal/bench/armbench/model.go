package armbench

import (
	"bytes"
	"fmt"
	"os/exec"
	"regexp"

	"github.com/transcodec/transcodec/internal/bench/measure"
)

// rewrites turn a disassembly into what llvm-mca 16 reads and schedules rightly.
var rewrites = []struct {
	from *regexp.Regexp
	to   string
}{
	// The trace has followed each branch already, so any target will do.
	{regexp.MustCompile(`0x[0-9a-f]+ <.*`), "anywhere"},
	// A call would be charged 100 cycles for its unknown callee.
	{regexp.MustCompile(`\tbl(r?)\t`), "\tb$1\t"},
	// The Apple model lacks the atomics, of which a call has a few at most.
	{regexp.MustCompile(`\t(cas|swp|ldadd|ldclr|ldset).*`), "\tnop"},
	// A comparison writes the zero register, and every move that reads it would
	// wait for that. Go leaves register 18 unused.
	{regexp.MustCompile(`\tcmp\t([xw])`), "\tsubs\t${1}18, $1"},
	{regexp.MustCompile(`\tcmn\t([xw])`), "\tadds\t${1}18, $1"},
	{regexp.MustCompile(`\ttst\t([xw])`), "\tands\t${1}18, $1"},
}

// cycles returns how long llvm-mca's model of cpu takes over t.
func (t trace) cycles(cpu string) float64 {
	for _, rewrite := range rewrites {
		t = rewrite.from.ReplaceAll(t, []byte(rewrite.to))
	}
	cmd := exec.Command("llvm-mca-16", "-mtriple=aarch64", "-mcpu="+cpu, "-iterations=1", "-all-views=false", "-summary-view")
	cmd.Stdin = bytes.NewReader(t)
	_, total, _ := bytes.Cut(output(cmd), []byte("Total Cycles:"))
	var cycles float64
	_, err := fmt.Sscan(string(total), &cycles)
	measure.Must(err)
	return cycles
}

package armbench

import (
	"bufio"
	"bytes"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/transcodec/transcodec/internal/bench/measure"
)

// A probe is the program in ./probe, built for arm64.
type probe struct {
	path         string
	instructions map[uint64]string // by address, as llvm-mca reads them
}

// A trace is the instructions that one call executed, one a line.
type trace []byte

func output(cmd *exec.Cmd) []byte {
	var complaints bytes.Buffer
	cmd.Stderr = &complaints
	printed, err := cmd.Output()
	if err != nil {
		log.Fatalf("%s: %v\n%s", cmd.Args[0], err, &complaints)
	}
	return printed
}

func buildProbe(dir string) probe {
	p := probe{filepath.Join(dir, "probe"), make(map[uint64]string)}
	build := exec.Command("go", "build", "-o", p.path, "./armbench/probe")
	build.Env = append(os.Environ(), "GOOS=linux", "GOARCH=arm64", "CGO_ENABLED=0")
	output(build)

	// The trace has followed each branch already, so any target will do. A call
	// becomes a jump, since llvm-mca charges 100 cycles for an unknown callee.
	jumps := strings.NewReplacer("\tbl\t", "\tb\t", "\tblr\t", "\tbr\t")
	target := regexp.MustCompile(`0x[0-9a-f]+ <.*`)
	atomic := regexp.MustCompile(`\t(cas|swp|ldadd|ldclr|ldset).*`) // a few a call, and the Apple model lacks them
	for line := range strings.Lines(string(output(exec.Command("llvm-objdump-16", "-d", "--no-show-raw-insn", p.path)))) {
		address, instruction, _ := strings.Cut(strings.TrimLeft(line, " "), ":")
		if at, err := strconv.ParseUint(address, 16, 64); err == nil {
			instruction = atomic.ReplaceAllString(instruction, "\tnop")
			p.instructions[at] = jumps.Replace(target.ReplaceAllString(instruction, "anywhere"))
		}
	}
	return p
}

// run returns the names of the jobs that match, and for each its portable trace
// and then its NEON one.
func (p probe) run(jobs string, text []byte) (names []string, traces []trace) {
	var printed strings.Builder
	cmd := exec.Command("qemu-aarch64", "-singlestep", "-d", "exec,nochain", p.path, jobs)
	cmd.Stdin, cmd.Stdout = bytes.NewReader(text), &printed
	cmd.Env = append(os.Environ(), "GOMAXPROCS=1", "GODEBUG=asyncpreemptoff=1")
	logged, err := cmd.StderrPipe()
	measure.Must(err)
	measure.Must(cmd.Start())

	tracing := "" // the thread that is between two marks
	for lines := bufio.NewScanner(logged); lines.Scan(); {
		// Such as "Trace 0: 0x7f12 [00000000/0000000000081f40/00000001/00000200] main.mark".
		thread, rest, _ := strings.Cut(lines.Text(), ":")
		switch {
		case !strings.HasPrefix(thread, "Trace "):
			if !strings.HasPrefix(thread, "Stopped execution") {
				log.Print(lines.Text())
			}
		case strings.HasSuffix(rest, " main.mark") && tracing == "":
			tracing, traces = thread, append(traces, nil)
		case strings.HasSuffix(rest, " main.mark"):
			tracing = ""
		case thread == tracing:
			at, err := strconv.ParseUint(strings.Split(rest, "/")[1], 16, 64)
			measure.Must(err)
			traces[len(traces)-1] = append(traces[len(traces)-1], p.instructions[at]...)
		}
	}
	measure.Must(cmd.Wait())
	names = strings.FieldsFunc(printed.String(), func(r rune) bool { return r == '\n' })
	if len(traces) != 2*len(names) {
		log.Fatalf("%d traces for %d jobs", len(traces), len(names))
	}
	return names, traces
}

// cycles returns how long llvm-mca's model of cpu takes over t.
func (t trace) cycles(cpu string) float64 {
	cmd := exec.Command("llvm-mca-16", "-mtriple=aarch64", "-mcpu="+cpu, "-iterations=1", "-all-views=false", "-summary-view")
	cmd.Stdin = bytes.NewReader(t)
	_, total, _ := bytes.Cut(output(cmd), []byte("Total Cycles:"))
	var cycles float64
	_, err := fmt.Sscan(string(total), &cycles)
	measure.Must(err)
	return cycles
}

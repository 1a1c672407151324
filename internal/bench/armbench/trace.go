package armbench

import (
	"bufio"
	"bytes"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/transcodec/transcodec/internal/bench/measure"
)

// A probe is the program in ./probe, built for arm64.
type probe struct {
	path         string
	instructions map[uint64]string // by address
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

	for line := range strings.Lines(string(output(exec.Command("llvm-objdump-16", "-d", "--no-show-raw-insn", p.path)))) {
		address, instruction, _ := strings.Cut(strings.TrimLeft(line, " "), ":")
		if at, err := strconv.ParseUint(address, 16, 64); err == nil {
			p.instructions[at] = instruction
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
		case thread == tracing && !inScheduler(rest):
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

// inScheduler reports whether a line of the log names a function of the runtime,
// other than those that copy and clear. A preemption falls into traces at random.
func inScheduler(line string) bool {
	_, function, _ := strings.Cut(line, "] ")
	return function == "gogo" || strings.Contains(function, "runtime") && !strings.HasPrefix(function, "runtime.mem")
}

package main

import (
	"errors"
	"io"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/transcodec/transcodec/scsu"
)

// startOnPipes runs the command until in is closed.
func startOnPipes(t *testing.T, args string) (in, out *os.File) {
	t.Helper()
	stdin, in, err := os.Pipe()
	must(t, err)
	out, stdout, err := os.Pipe()
	must(t, err)
	done := make(chan int)
	go func() { done <- run(strings.Fields(args), console{stdin, stdout, os.Stderr}) }()
	t.Cleanup(func() {
		must(t, in.Close())
		if status := <-done; status != 0 {
			t.Errorf("%s: status %d", args, status)
		}
		must(t, errors.Join(stdin.Close(), stdout.Close(), out.Close()))
	})
	return in, out
}

// Each line goes through two commands, to the format and back, while the input stays open.
func TestTypedLineComesOutAtOnce(t *testing.T) {
	lines := map[string]string{
		"scsu": "It’s 一", "scsu+scsu-controls": "да", "scsu -line-reset": "да", "utf-8 -nfc": "é", "marc-8 -c": "да 一", "cccii-shifted -c": "一二三",
	}
	for _, g := range groups() {
		for _, f := range g.formats {
			if f.role == charset || f.name == "mtf" {
				lines[f.name] = "ok"
			}
		}
	}
	for name, line := range lines {
		t.Run(name, func(t *testing.T) {
			typed, encoded := startOnPipes(t, "-t "+name)
			relayed, shown := startOnPipes(t, "-f "+name)
			go io.Copy(relayed, encoded) //nolint:errcheck // ends when the pipes are closed
			if err := shown.SetDeadline(time.Now().Add(time.Minute)); err != nil {
				t.Skip("a line that is held back would hang the test: ", err)
			}
			for _, want := range []string{"1\n", line + "\n", "\n"} {
				_, err := typed.WriteString(want)
				must(t, err)
				got := make([]byte, len(want))
				if _, err := io.ReadFull(shown, got); err != nil || string(got) != want {
					t.Fatalf("got %q, %v; want %q", got, err, want)
				}
			}
		})
	}
}

func TestOutputDoesNotDependOnTiming(t *testing.T) {
	t.Chdir(t.TempDir())
	text := strings.Repeat("一\n二 да\nⴀ\nⴁ\nⴂ\n", 20)
	create(t, "text", text)
	whole, err := scsu.AppendEncode(nil, []byte(text))
	must(t, err)
	expect(t, "a file", result{Stdout: string(whole)}, transcode(t, "-t scsu text", ""))

	want := output(t, "-t scsu", text)
	in, out := startOnPipes(t, "-t scsu")
	for i := range len(text) {
		_, err := in.WriteString(text[i : i+1])
		must(t, err)
	}
	_ = out.SetDeadline(time.Now().Add(time.Minute)) // where pipes have them
	got := make([]byte, len(want))
	if _, err := io.ReadFull(out, got); err != nil || string(got) != want {
		t.Errorf("byte by byte: got %q, %v; want %q", got, err, want)
	}
}

func TestStatusLine(t *testing.T) {
	var terminal strings.Builder
	r := &reporter{stderr: &terminal, log: io.Discard}
	src := &source{path: "big", size: 100e6}
	src.read.Store(25e6)
	r.setActivity(src.progress)
	r.show(1 * time.Second)
	r.warn("odd")
	r.setActivity(func() string { return "writing dpqlz" })
	r.show(2 * time.Second)
	r.setActivity(nil)
	r.show(3 * time.Second)

	shownAndErased := func(line string) string { return "\r" + line + "\r" + strings.Repeat(" ", len(line)) + "\r" }
	want := shownAndErased("big: 25 MB of 100 (25%), 1 s") + "transcode: warning: odd\n" + shownAndErased("writing dpqlz, 2 s")
	if terminal.String() != want {
		t.Errorf("got %q, want %q", terminal.String(), want)
	}
}

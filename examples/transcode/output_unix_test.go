//go:build linux || darwin

package main

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// expectFiles checks all that is in the current directory.
func expectFiles(t *testing.T, want map[string]string) {
	t.Helper()
	entries, err := os.ReadDir(".")
	must(t, err)
	got := make(map[string]string)
	for _, entry := range entries {
		if target, err := os.Readlink(entry.Name()); err == nil {
			got[entry.Name()] = "link to " + target
		} else {
			got[entry.Name()] = contents(t, entry.Name())
		}
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("files (-want +got):\n%s", diff)
	}
}

func TestOutputMayBeAnInput(t *testing.T) {
	t.Chdir(t.TempDir())
	defer syscall.Umask(syscall.Umask(0o027))
	create(t, "text", "caf\xE9")
	must(t, os.Chmod("text", 0o705))
	output(t, "-f latin1 -t utf-8 text -o new", "")
	output(t, "-f latin1 -t utf-8 -o text text text", "")
	expectFiles(t, map[string]string{"text": "cafécafé", "new": "café"})
	for name, want := range map[string]fs.FileMode{"text": 0o705, "new": 0o640} {
		info, err := os.Stat(name)
		must(t, err)
		if info.Mode() != want {
			t.Errorf("%s has mode %v, want %v", name, info.Mode(), want)
		}
	}
}

func TestFailureLeavesOutputAlone(t *testing.T) {
	t.Chdir(t.TempDir())
	create(t, "old", "precious")
	for _, name := range []string{"old", "new"} {
		expectFailure(t, name, transcode(t, "-f utf-8 -t scsu -o "+name, strings.Repeat("a", 300_000)+"\xFF"), 1, "", "offset 300000")
	}
	expectFailure(t, "no folder", transcode(t, "-f utf-8 -t scsu -o missing/new", ""), 1, "", "missing/new")
	expectFailure(t, "a folder", transcode(t, "-f utf-8 -t scsu -o .", ""), 1, "", "directory")
	expectFiles(t, map[string]string{"old": "precious"})
}

func TestOutputFollowsLinks(t *testing.T) {
	t.Chdir(t.TempDir())
	create(t, "real", "old")
	must(t, errors.Join(os.Symlink("real", "link"), os.Symlink("link", "second"), os.Symlink("made", "dangling")))
	output(t, "-f utf-8 -t utf-8 -o second", "one")
	output(t, "-f utf-8 -t utf-8 -o dangling", "two")
	expectFiles(t, map[string]string{"real": "one", "made": "two", "link": "link to real", "second": "link to link", "dangling": "link to made"})
}

func TestOutputToPipe(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, syscall.Mkfifo("pipe", 0o600))
	pipe, err := os.OpenFile("pipe", os.O_RDONLY|syscall.O_NONBLOCK, 0)
	must(t, err)
	output(t, "-f latin1 -t utf-8 -o pipe", "caf\xE9")
	got, err := io.ReadAll(pipe)
	must(t, errors.Join(err, pipe.Close()))
	if string(got) != "café" {
		t.Errorf("the pipe gave %q", got)
	}
}

func TestAppendingToAnInputIsRefused(t *testing.T) {
	t.Chdir(t.TempDir())
	create(t, "text", "once")
	stdout, err := os.OpenFile("text", os.O_WRONLY|os.O_APPEND, 0)
	must(t, err)
	var stderr strings.Builder
	status := run(strings.Fields("-f utf-8 -t utf-8 text"), console{nil, stdout, &stderr})
	must(t, stdout.Close())
	expectFailure(t, "text >> text", result{"", stderr.String(), status}, 1, "", "the input is also the output")
	expectFiles(t, map[string]string{"text": "once"})
}

func TestInterruptLeavesOutputAlone(t *testing.T) {
	self, err := os.Executable()
	must(t, err)
	t.Chdir(t.TempDir())
	create(t, "old", "precious")
	command := exec.Command(self, strings.Fields("-f utf-8 -t scsu -o old")...)
	command.Env = append(os.Environ(), "TRANSCODE_TEST_AS_COMMAND=1")
	stdin, err := command.StdinPipe()
	must(t, err)
	if err = command.Start(); errors.Is(err, syscall.ENOEXEC) {
		t.Skip("under an emulator, the test binary cannot start itself")
	}
	must(t, err)

	// This is more than a pipe holds, so the command is at work once it is through.
	_, err = stdin.Write(make([]byte, 2<<20))
	must(t, errors.Join(err, command.Process.Signal(syscall.SIGTERM)))
	if err := command.Wait(); command.ProcessState.ExitCode() != 143 {
		t.Errorf("the command ended with %v", err)
	}
	expectFiles(t, map[string]string{"old": "precious"})
}

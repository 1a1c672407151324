//go:build linux || darwin

package main

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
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
	stderr, err := os.Create(filepath.Join(t.TempDir(), "stderr"))
	must(t, err)
	for _, args := range []string{"text", "text -o text"} {
		if status := run(strings.Fields(args), console{nil, stdout, stderr}); status != 1 {
			t.Errorf("%s >> text: status %d", args, status)
		}
	}
	must(t, errors.Join(stdout.Close(), stderr.Close()))
	if got := contents(t, stderr.Name()); strings.Count(got, "the input is also the output") != 2 {
		t.Errorf("got %q", got)
	}
	expectFiles(t, map[string]string{"text": "once"})
}

// start runs the command as a process, in the current directory.
func start(t *testing.T, args string, stderr *os.File) (command *exec.Cmd, stdin io.WriteCloser) {
	t.Helper()
	self, err := os.Executable()
	must(t, err)
	command = exec.Command(self, strings.Fields(args)...)
	command.Env, command.Stderr = append(os.Environ(), "TRANSCODE_TEST_AS_COMMAND=1"), stderr
	stdin, err = command.StdinPipe()
	must(t, err)
	if err = command.Start(); errors.Is(err, syscall.ENOEXEC) {
		t.Skip("under an emulator, the test binary cannot start itself")
	}
	must(t, err)
	return command, stdin
}

func TestClosedStandardErrorLeavesNoDraft(t *testing.T) {
	t.Chdir(t.TempDir())
	reader, stderr, err := os.Pipe()
	must(t, errors.Join(err, reader.Close()))
	command, stdin := start(t, "-smallest -o out", stderr) // the flag gets a warning
	_, err = io.WriteString(stdin, "text")
	must(t, errors.Join(err, stdin.Close(), command.Wait(), stderr.Close()))
	expectFiles(t, map[string]string{"out": "text"})
}

func TestFailureLeavesRejectsAndLogAlone(t *testing.T) {
	t.Chdir(t.TempDir())
	create(t, "rejects", "precious")
	create(t, "log", "dear")
	if got := transcode(t, "-f marc-8 -rejects rejects -log log -o out - missing", badRecord); got.Status != 1 {
		t.Errorf("got %+v", got)
	}
	expectFiles(t, map[string]string{"rejects": "precious", "log": "dear"})
}

func TestFileMayHaveOneUse(t *testing.T) {
	t.Chdir(t.TempDir())
	create(t, "map", "7E7E21 1F600\n")
	create(t, "in", marcRecord)
	must(t, errors.Join(os.Symlink("map", "link"), os.Symlink("new", "dangling")))
	for _, args := range []string{
		"-map map -o link", "-map map -log map", "-map link -rejects map", "-log in", "-rejects ./in",
		"-rejects new -o ./new", "-log new -o dangling", "-log new -rejects new",
	} {
		expectFailure(t, args, transcode(t, "-f marc-8-cccii in "+args, ""), 1, "", "would overwrite")
	}
	output(t, "-f marc-8 in -o /dev/null -log /dev/null", "")
	expectFiles(t, map[string]string{"map": "7E7E21 1F600\n", "in": marcRecord, "link": "link to map", "dangling": "link to new"})
}

func TestNamesAreQuoted(t *testing.T) {
	t.Chdir(t.TempDir())
	const name, quoted = "a\x1B[2Jb", `"a\x1b[2Jb`
	expectFailure(t, "a missing input", transcode(t, name, ""), 1, "", quoted)
	expectFailure(t, "a missing table", transcode(t, "-map "+name, ""), 1, "", quoted)
	expectFailure(t, "a missing folder", transcode(t, "-o "+name+"/out", ""), 1, "", quoted)
	create(t, name, "\x80")
	expectFailure(t, "bad input", transcode(t, name, ""), 1, "", quoted)
}

func TestInterruptLeavesOutputAlone(t *testing.T) {
	t.Chdir(t.TempDir())
	create(t, "old", "precious")
	command, stdin := start(t, "-f binary -t scsu -o old -log log", os.Stderr)

	// This is more than a pipe holds, so the command is at work once it is through.
	_, err := stdin.Write(make([]byte, 2<<20))
	must(t, errors.Join(err, command.Process.Signal(syscall.SIGTERM)))
	err = command.Wait()
	if command.ProcessState.ExitCode() != 143 {
		t.Errorf("the command ended with %v", err)
	}
	expectFiles(t, map[string]string{"old": "precious"})
}

package release

import (
	"bytes"
	"encoding/gob"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/transcodec/transcodec/internal/test/testkit"
)

const (
	module = "github.com/transcodec/transcodec"
	root   = "../../.."
)

// releases holds the released commits, from the oldest.
var releases = []string{"7b83b0f", "408fcd4"}

// run runs a program in dir, and returns its standard output.
func run(t *testing.T, dir, program string, args ...string) string {
	t.Helper()
	if testing.Short() {
		t.Skip("runs other programs")
	}
	var complaints strings.Builder
	cmd := exec.Command(program, args...)
	cmd.Dir, cmd.Stderr = dir, &complaints
	output, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s %s: %v\n%s", program, args[0], err, &complaints)
	}
	return string(output)
}

func absolute(t *testing.T, path string) string {
	t.Helper()
	path, err := filepath.Abs(path)
	if err != nil {
		t.Fatal(err)
	}
	return path
}

// checkOut returns a folder that holds a release's files. The folder is kept from
// run to run, since Go's build cache knows a package by its path.
func checkOut(t *testing.T, commit string) string {
	t.Helper()
	if testing.Short() {
		t.Skip("builds a release")
	}
	if exec.Command("git", "cat-file", "-e", commit+"^{commit}").Run() != nil {
		testkit.Missing(t, "git, and commit "+commit+" in the history (in a shallow clone, run git fetch --unshallow)")
	}
	cache, err := os.UserCacheDir()
	if err != nil {
		cache = t.TempDir()
	}
	dir := filepath.Join(cache, "transcodec", "release-"+commit)
	if _, err := os.Stat(dir); err == nil {
		return dir
	}
	if err := os.MkdirAll(filepath.Dir(dir), 0o777); err != nil {
		t.Fatal(err)
	}
	// The folder gets its name last, so that a run that is cut short leaves no half of one.
	partial, err := os.MkdirTemp(filepath.Dir(dir), "partial")
	if err != nil {
		t.Fatal(err)
	}
	archive := filepath.Join(t.TempDir(), "release.tar")
	run(t, root, "git", "archive", "-o", archive, commit)
	run(t, partial, "tar", "-xf", archive)
	if err := os.Rename(partial, dir); err != nil && !errors.Is(err, os.ErrExist) {
		t.Fatal(err)
	}
	return dir
}

// A version is a release or today's code, built and ready to convert input.
type version struct {
	name     string
	programs string // the folder that holds its probe and its commands
	jobs     *gob.Encoder
	results  *gob.Decoder
}

// job and result are the probe's.
type (
	job struct {
		Codec    string
		Input    []byte
		MaxPiece int
	}
	result struct {
		Output []byte
		Err    string
	}
)

func today(t *testing.T) *version { return build(t, "today's code", root, releases) }

func released(t *testing.T, commit string) *version {
	return build(t, commit, checkOut(t, commit), releases[:slices.Index(releases, commit)+1])
}

// build builds the code in dir, which has the API of the given releases, and starts its probe.
func build(t *testing.T, name, dir string, apis []string) *version {
	v := &version{name: name, programs: t.TempDir()}
	run(t, dir, "go", "build", "-buildvcs=false", "-o", v.programs, "./examples/transcode")
	probe := exec.Command(filepath.Join(v.programs, "probe.exe"))
	args := []string{"build", "-o", probe.Path, absolute(t, "probe/main.go")}
	for _, commit := range apis {
		args = append(args, absolute(t, "probe/"+commit+".go"))
	}
	run(t, dir, "go", args...)

	probe.Stderr = os.Stderr
	jobs, errIn := probe.StdinPipe()
	results, errOut := probe.StdoutPipe()
	if err := errors.Join(errIn, errOut, probe.Start()); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := errors.Join(jobs.Close(), probe.Wait()); err != nil {
			t.Errorf("the probe of %s: %v", name, err)
		}
	})
	v.jobs, v.results = gob.NewEncoder(jobs), gob.NewDecoder(results)
	return v
}

// isCommand reports whether a codec is a command line, and not one of the probe's.
func isCommand(codec string) bool { return strings.HasPrefix(codec, "transcode ") }

// convert runs input through a codec, in pieces of up to maxPiece bytes or whole for 0.
func (v *version) convert(t *testing.T, codec string, input []byte, maxPiece int) (r result) {
	if isCommand(codec) {
		return v.command(t, strings.Fields(codec), input)
	}
	if err := errors.Join(v.jobs.Encode(job{codec, input, maxPiece}), v.results.Decode(&r)); err != nil {
		t.Fatalf("the probe of %s ended on %s of %s: %v", v.name, codec, excerpt(input, 0), err)
	}
	return r
}

// command runs a command in a folder where the input is the file "in". The output is
// what it prints, followed by the file "out" if it writes one.
func (v *version) command(t *testing.T, args []string, input []byte) (r result) {
	in, out := filepath.Join(v.programs, "in"), filepath.Join(v.programs, "out")
	site := filepath.Join(v.programs, "site")
	err := errors.Join(os.WriteFile(in, input, 0o666), os.WriteFile(site, []byte(siteTable), 0o666), os.RemoveAll(out))
	if err != nil {
		t.Fatal(err)
	}
	var complaints bytes.Buffer
	cmd := exec.Command(filepath.Join(v.programs, args[0]), append(args[1:], "in")...)
	cmd.Dir, cmd.Stderr = v.programs, &complaints
	if r.Output, err = cmd.Output(); err != nil {
		r.Err = err.Error() + ": " + complaints.String()
	}
	if written, err := os.ReadFile(out); err == nil {
		r.Output = append(r.Output, written...)
	}
	return r
}

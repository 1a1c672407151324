// Package testkit holds what the tests of all formats share: the corpus, case
// tables, outside programs to compare with, and the kernel levels.
package testkit

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/transcodec/transcodec/internal/simd"
)

// A File is one file of the corpus.
type File struct {
	Name string // such as "udhr/eng.txt"
	Data []byte
}

func dataDir(t testing.TB) string {
	t.Helper()
	dir := os.Getenv("TRANSCODEC_DATA")
	if dir == "" {
		t.Skip("needs the reference data: set TRANSCODEC_DATA to the folder that holds corpus/ and interop/")
	}
	return dir
}

// Read returns a file's contents.
func Read(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// Data returns a file of the reference data, such as "corpus/udhr/eng.txt".
// It skips the test if TRANSCODEC_DATA is unset.
func Data(t testing.TB, name string) []byte {
	t.Helper()
	return Read(t, filepath.Join(dataDir(t), name))
}

// Corpus returns the files of corpus/udhr and corpus/web.
// It skips the test if TRANSCODEC_DATA is unset.
func Corpus(t testing.TB) []File {
	t.Helper()
	var files []File
	for _, set := range []string{"udhr", "web"} {
		entries, err := os.ReadDir(filepath.Join(dataDir(t), "corpus", set))
		if err != nil || len(entries) == 0 {
			t.Fatalf("no files in corpus/%s: %v", set, err)
		}
		for _, entry := range entries {
			name := set + "/" + entry.Name()
			files = append(files, File{name, Data(t, "corpus/"+name)})
		}
	}
	return files
}

// Oracle returns the path of an outside program from the given Debian package.
// If it is missing the test is skipped, or fails if TRANSCODEC_ORACLES is
// "required", as it is in CI.
func Oracle(t testing.TB, program, debianPackage string) string {
	t.Helper()
	path, err := exec.LookPath(program)
	if err != nil {
		missingOracle(t, program, debianPackage)
	}
	return path
}

func oraclesRequired() bool { return os.Getenv("TRANSCODEC_ORACLES") == "required" }

func missingOracle(t testing.TB, what, debianPackage string) {
	t.Helper()
	Missing(t, what+", from Debian's "+debianPackage)
}

// Missing skips a test that needs something from outside, or fails it if
// TRANSCODEC_ORACLES is "required".
func Missing(t testing.TB, what string) {
	t.Helper()
	if oraclesRequired() {
		t.Fatal("needs", what)
	}
	t.Skip("needs", what)
}

// EachLevel runs test as a subtest at each kernel level that can run here.
// The calling test must not be parallel.
func EachLevel(t *testing.T, test func(t *testing.T)) {
	t.Helper()
	for _, level := range simd.Levels() {
		t.Run(level.String(), func(t *testing.T) {
			defer simd.Use(level)()
			test(t)
		})
	}
}

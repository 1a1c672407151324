package stages_test

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/transcodec/transcodec/dpqlz/stages"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

// goFiles returns the files of Go's own tree that match the patterns.
func goFiles(t *testing.T, patterns ...string) (files [][]byte) {
	t.Helper()
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		t.Skip("needs the go command:", err)
	}
	for _, pattern := range patterns {
		paths, _ := filepath.Glob(filepath.Join(strings.TrimSpace(string(root)), pattern))
		if len(paths) == 0 {
			t.Skip("Go's tree has no", pattern)
		}
		for _, path := range paths {
			file, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			files = append(files, file)
		}
	}
	return files
}

func TestSmallerThanBzip2(t *testing.T) {
	if testing.Short() || runtime.GOARCH != "amd64" {
		t.Skip("compresses some 15 MB twice, with a program for amd64 among it")
	}
	const size = 8_000_000
	program := goFiles(t, "bin/go")[0]
	for _, c := range []struct {
		name  string
		files [][]byte
		most  float64
	}{
		{"source", [][]byte{slices.Concat(goFiles(t, "src/go/*/*.go", "src/net/*/*.go")...)}, 0.985},
		{"a program", [][]byte{program[:min(size, len(program))]}, 0.985},
		{"small files", goFiles(t, "src/fmt/*.go", "src/testdata/*.txt", "doc/*.html", "src/debug/*/testdata/*-exec", "src/image/testdata/*.gif"), 1},
	} {
		ours, theirs := 0, 0
		for _, file := range c.files {
			bzip2 := exec.Command(testkit.Oracle(t, "bzip2", "bzip2"), "-9")
			bzip2.Stdin = bytes.NewReader(file)
			peer, err := bzip2.Output()
			if err != nil {
				t.Fatal(err)
			}
			stream := apply(t, file, stages.NewEncoder())
			if !bytes.Equal(apply(t, stream, stages.NewDecoder()), file) {
				t.Errorf("%s does not come back", c.name)
			}
			ours, theirs = ours+len(stream), theirs+len(peer)
		}
		ratio := float64(ours) / float64(theirs)
		t.Logf("%s: %.4f of bzip2's size", c.name, ratio)
		if ratio > c.most {
			t.Errorf("%s: %d bytes, against bzip2's %d", c.name, ours, theirs)
		}
	}
}

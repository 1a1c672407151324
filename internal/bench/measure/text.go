package measure

import (
	"bytes"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// Prose returns size bytes of English, up to about 6 MB: the comments in the
// source of Go's standard library and tools. No line comes twice.
func Prose(size int) []byte {
	return goLines(size, func(line []byte) ([]byte, bool) {
		comment, ok := bytes.CutPrefix(bytes.TrimLeft(line, "\t"), []byte("// "))
		return comment, ok && bytes.Count(comment, []byte(" ")) >= 3
	})
}

// Code returns size bytes, up to about 20 MB, of the source of Go's standard
// library and tools. No line comes twice.
func Code(size int) []byte {
	return goLines(size, func(line []byte) ([]byte, bool) { return line, true })
}

// goLines collects what pick takes from the lines of the Go files in GOROOT,
// apart from tests, test data and generated files.
func goLines(size int, pick func(line []byte) ([]byte, bool)) []byte {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	Must(err)
	var text []byte
	seen := make(map[string]bool)
	source := os.DirFS(filepath.Join(strings.TrimSpace(string(root)), "src"))
	Must(fs.WalkDir(source, ".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case len(text) >= size:
			return fs.SkipAll
		case entry.IsDir() && entry.Name() == "testdata":
			return fs.SkipDir
		case entry.IsDir() || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go"):
			return nil
		}
		file, err := fs.ReadFile(source, path)
		if err != nil || bytes.Contains(file, []byte("DO NOT EDIT")) {
			return err
		}
		for line := range bytes.Lines(file) {
			if line, ok := pick(line); ok && !seen[string(line)] {
				seen[string(line)] = true
				text = append(text, line...)
			}
		}
		return nil
	}))
	if len(text) < size {
		log.Fatalf("Go's source gives only %d bytes of such text, not %d", len(text), size)
	}
	return text[:size:size]
}

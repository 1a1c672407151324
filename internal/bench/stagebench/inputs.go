package stagebench

import (
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/transcodec/transcodec/internal/bench/measure"
)

func goEnv(name string) string {
	value, err := exec.Command("go", "env", name).Output()
	measure.Must(err)
	return strings.TrimSpace(string(value))
}

// goFiles returns the files under dir in GOROOT that want accepts, in the order of
// their names, until they hold limit bytes.
func goFiles(dir string, limit int, want func(path string, size int64) bool) (files [][]byte) {
	root := os.DirFS(goEnv("GOROOT"))
	measure.Must(fs.WalkDir(root, dir, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.Type().IsRegular() {
			return err
		}
		info, err := entry.Info()
		if err != nil || !want(path, info.Size()) {
			return err
		}
		file, err := fs.ReadFile(root, path)
		files, limit = append(files, file), limit-len(file)
		if err == nil && limit <= 0 {
			return fs.SkipAll
		}
		return err
	}))
	return files
}

func first(size int, name string, data []byte) measure.File {
	if len(data) < size {
		log.Fatalf("%s has only %d bytes, not %d", name, len(data), size)
	}
	return measure.File{Name: name, Data: data[:size]}
}

// source returns the start of Go's source under dir, one file after another.
func source(size int, name, dir string) measure.File {
	isGo := func(path string, _ int64) bool { return strings.HasSuffix(path, ".go") }
	return first(size, name, slices.Concat(goFiles(dir, size, isGo)...))
}

// binary returns the start of one of Go's own programs.
func binary(size int, name string) measure.File {
	path := filepath.Join(goEnv("GOROOT"), "bin", name)
	if name != "go" {
		path = filepath.Join(goEnv("GOTOOLDIR"), name)
	}
	data, err := os.ReadFile(path)
	measure.Must(err)
	return first(size, "`"+name+"` for "+runtime.GOARCH, data)
}

// goOutput returns what the go command prints for each of several systems.
func goOutput(systems []string, args ...string) (output []byte) {
	for _, system := range systems {
		cmd := exec.Command("go", args...)
		cmd.Env = append(os.Environ(), "GOOS="+system, "CGO_ENABLED=0")
		printed, err := cmd.CombinedOutput()
		measure.Must(err)
		output = append(output, printed...)
	}
	return output
}

// largeFiles returns 4 MB of each kind. The compressors were tuned on none of them.
var largeFiles = sync.OnceValue(func() []measure.File {
	const size = 4 * megabyte
	var text []byte
	for _, language := range measure.Languages() {
		text = append(text, language.Text...)
	}
	return []measure.File{
		first(size, "Text in many languages", text),
		source(size, "Source of Go's runtime", "src/runtime"),
		first(size, "JSON from `go list`", goOutput([]string{"linux"}, "list", "-json", "-deps", "-test", "std")),
		first(size, "Logs of `go build`", goOutput([]string{"linux", "windows", "darwin", "freebsd"}, "build", "-n", "-a", "std", "cmd")),
		binary(size, "link"),
	}
})

// A kind is a set of files, each to be compressed alone.
type kind struct {
	name  string
	files [][]byte
}

// smallFiles returns about a megabyte of each kind, in files of 4 kB to 1 MB.
func smallFiles() []kind {
	pick := func(dir string, suffixes ...string) [][]byte {
		return goFiles(dir, megabyte, func(path string, size int64) bool {
			return size >= 4000 && size < megabyte &&
				slices.ContainsFunc(suffixes, func(suffix string) bool { return strings.HasSuffix(path, suffix) })
		})
	}
	var declarations [][]byte
	for i, language := range measure.Languages() {
		if i%8 == 0 {
			declarations = append(declarations, language.Text)
		}
	}
	return []kind{
		{"Go source", pick("src/net", ".go")},
		{"Assembly", pick("src/crypto", ".s")},
		{"Text and HTML", pick(".", ".html", ".md", ".txt")},
		{"Human rights, in many languages", declarations},
		{"Object files and programs", pick("src/debug", ".obj", "-exec")},
		{"Images", pick("src/image", ".png", ".jpeg", ".gif")},
	}
}

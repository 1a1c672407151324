package release

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/transcodec/transcodec/internal/test/testkit"
)

func pages(t *testing.T) []string {
	docs, err := filepath.Glob(root + "/docs/*.md")
	if err != nil || len(docs) == 0 {
		t.Fatalf("no pages in docs: %v", err)
	}
	return append(docs, root+"/README.md")
}

// TestDocs runs each page's fenced blocks in order, in a folder that starts as a copy
// of docs/samples, with the example programs on the PATH. The words after the fence
// say what a block is:
//
//	go           a whole program
//	sh           commands for bash -e
//	sh checkout  the same, run in a copy of the repository
//	sh install   the same, run in a new module beside that copy, which is also at $GIT_URL
//	diropql      a program, whose output must be text
//	output       all that the block before it prints; that block may then also fail
//	text         a diagram or data, which is not run
func TestDocs(t *testing.T) {
	for _, path := range pages(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			blocks, err := parseBlocks(string(testkit.Read(t, path)))
			if err != nil {
				t.Fatal(err)
			}
			for _, problem := range runBlocks(t, blocks) {
				t.Error(problem)
			}
		})
	}
}

func TestFaultyBlocksAreSeen(t *testing.T) {
	for page, want := range map[string]string{
		"~~~sh\nfalse\necho on\n~~~\n":                    "exit status 1",
		"~~~sh\necho one\n~~~\n~~~output\ntwo\n~~~\n":     "-page +printed",
		"~~~diropql\npio\n~~~\n":                          "exit status 1",
		"~~~\nunnamed\n~~~\n":                             "unknown kind",
		"~~~text\ndata\n~~~\n~~~output\nnothing ran\n~~~": "follows no block",
		"~~~sh\ntrue\n":                                   "is not closed",
	} {
		blocks, err := parseBlocks(strings.ReplaceAll(page, "~", "`"))
		if err = errors.Join(err, errors.Join(runBlocks(t, blocks)...)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %v, want %q", page, err, want)
		}
	}
}

// A block is a piece of code on a page.
type block struct {
	line       int
	kind, code string
	output     *block // what the page says that it prints, if it does
}

// parseBlocks returns the blocks of a page that are to be run.
func parseBlocks(page string) (blocks []*block, err error) {
	var open, previous *block
	var indent string
	for i, line := range strings.Split(page, "\n") {
		before, kind, isFence := strings.Cut(line, "```")
		switch {
		case !isFence || strings.TrimSpace(before) != "":
			if open != nil {
				open.code += strings.TrimPrefix(line, indent) + "\n"
			}
		case open != nil:
			open, previous = nil, open
		default:
			open, indent = &block{line: i + 1, kind: kind}, before
			switch kind {
			case "go", "sh", "sh checkout", "sh install", "diropql":
				blocks = append(blocks, open)
			case "output":
				if len(blocks) == 0 || blocks[len(blocks)-1] != previous {
					return nil, fmt.Errorf("line %d: the output follows no block that runs", open.line)
				}
				previous.output = open
			case "text":
			default:
				return nil, fmt.Errorf("line %d: unknown kind of block %q (TestDocs lists the kinds)", open.line, kind)
			}
		}
	}
	if open != nil {
		return nil, fmt.Errorf("line %d: the block is not closed", open.line)
	}
	return blocks, nil
}

func runBlocks(t *testing.T, blocks []*block) (problems []error) {
	if testing.Short() {
		t.Skip("runs other programs")
	}
	if _, err := exec.LookPath("bash"); err != nil {
		testkit.Missing(t, "bash")
	}
	programs, work := buildPrograms(t, blocks), t.TempDir()
	if err := os.CopyFS(work, os.DirFS(root+"/docs/samples")); err != nil && !errors.Is(err, fs.ErrNotExist) {
		t.Fatal(err)
	}
	for _, b := range blocks {
		cmd := b.command(t, programs, work)
		cmd.Env = append(cmd.Environ(), "LC_ALL=C.UTF-8", "PATH="+programs+string(filepath.ListSeparator)+os.Getenv("PATH"),
			// No block may install a program for the user or change their settings, even if its fence is wrong.
			"GOBIN="+programs, "GIT_CONFIG_GLOBAL="+filepath.Join(programs, "gitconfig"), "GIT_ALLOW_PROTOCOL=file")
		printed, err := cmd.CombinedOutput()
		if missing := regexp.MustCompile(`(\S+): command not found`).FindSubmatch(printed); missing != nil {
			testkit.Missing(t, fmt.Sprintf("%s for line %d", missing[1], b.line))
		}
		if b.output != nil {
			if diff := cmp.Diff(strings.TrimRight(b.output.code, "\n"), strings.TrimRight(string(printed), "\n")); diff != "" {
				problems = append(problems, fmt.Errorf("line %d (-page +printed):\n%s", b.output.line, diff))
			}
		} else if err != nil {
			problems = append(problems, fmt.Errorf("line %d: %w\n%s", b.line, err, printed))
		}
	}
	return problems
}

// buildPrograms returns a folder with the Go blocks, each named for its line, and the examples that the others use.
func buildPrograms(t *testing.T, blocks []*block) string {
	examples, err := filepath.Glob(root + "/examples/*/main.go")
	if err != nil {
		t.Fatal(err)
	}
	outside, programs := outsideModule(t), t.TempDir()
	var packages []string
	for _, b := range blocks {
		if b.kind == "go" {
			writeFile(t, filepath.Join(outside, b.name(), "main.go"), b.code)
			packages = append(packages, "./"+b.name())
			continue
		}
		for _, example := range examples {
			name := filepath.Base(filepath.Dir(example))
			if strings.Contains(b.code, name) || b.kind == "diropql" && name == "transcode" {
				packages = append(packages, module+"/examples/"+name)
			}
		}
	}
	if len(packages) > 0 {
		run(t, outside, "go", append([]string{"build", "-buildvcs=false", "-ldflags=-s", "-o", programs}, packages...)...)
	}
	return programs
}

func (b *block) name() string { return fmt.Sprint("line", b.line) }

func (b *block) command(t *testing.T, programs, work string) *exec.Cmd {
	cmd := exec.Command("bash", "-e", "-c", b.code)
	cmd.Dir = work
	switch b.kind {
	case "go":
		cmd = exec.Command(filepath.Join(programs, b.name()))
		cmd.Dir = work
	case "diropql":
		cmd = exec.Command(filepath.Join(programs, "transcode"), "-f", "diropql")
		cmd.Stdin = strings.NewReader(b.code)
	case "sh checkout":
		// The tests are running already, so go test is only asked what it would do.
		const dryTests = `go() { if [[ $1 == test ]]; then command go test -n "${@:2}" &>/dev/null; else command go "$@"; fi; }`
		cmd = exec.Command("bash", "-e", "-c", dryTests+"\n"+b.code)
		cmd.Dir = copyOfRepository(t)
	case "sh install":
		cmd.Dir, cmd.Env = newcomer(t)
	}
	return cmd
}

func TestLinksLeadSomewhere(t *testing.T) {
	for _, page := range pages(t) {
		prose := regexp.MustCompile("(?s)```.*?```|`.*?`").ReplaceAll(testkit.Read(t, page), nil)
		for _, link := range regexp.MustCompile(`\]\(([^):#]+)[#)]`).FindAllSubmatch(prose, -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), string(link[1]))); err != nil {
				t.Errorf("%s: %v", page, err)
			}
		}
	}
}

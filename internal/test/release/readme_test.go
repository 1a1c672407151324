package release

import (
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/transcodec/transcodec/internal/test/testkit"
)

// Each Go block of the README is a whole program that says what it prints.
func TestREADMEPrograms(t *testing.T) {
	programs := regexp.MustCompile("(?s)```go\n(.*?)```").FindAllSubmatch(testkit.Read(t, root+"/README.md"), -1)
	if len(programs) == 0 {
		t.Fatal("the README has no Go program")
	}
	for _, program := range programs {
		claim := regexp.MustCompile(`// Prints: (.*)`).FindSubmatch(program[1])
		if claim == nil {
			t.Fatalf("no \"// Prints:\" comment in\n%s", program[1])
		}
		path := filepath.Join(t.TempDir(), "main.go")
		if err := os.WriteFile(path, program[1], 0o666); err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(string(claim[1]), run(t, root, "go", "run", path)); diff != "" {
			t.Errorf("(-claimed +printed):\n%s", diff)
		}
	}
}

func TestLinksLeadSomewhere(t *testing.T) {
	pages, err := filepath.Glob(root + "/docs/*.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, page := range append(pages, root+"/README.md") {
		prose := regexp.MustCompile("(?s)```.*?```|`.*?`").ReplaceAll(testkit.Read(t, page), nil)
		for _, link := range regexp.MustCompile(`\]\(([^):#]+)[#)]`).FindAllSubmatch(prose, -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), string(link[1]))); err != nil {
				t.Errorf("%s: %v", page, err)
			}
		}
	}
}

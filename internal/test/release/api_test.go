package release

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/transcodec/transcodec/internal/test/testkit"
)

func TestProgramsStillCompile(t *testing.T) {
	for _, commit := range releases {
		for _, change := range breakingChanges(t, checkOut(t, commit), root) {
			t.Errorf("since %s: %s", commit, change)
		}
	}
}

func TestBreakingChangesAreSeen(t *testing.T) {
	tree := func(public, internal string) string {
		dir := t.TempDir()
		writeFile(t, dir+"/go.mod", "module "+module+"\ngo 1.26\n")
		writeFile(t, dir+"/internal/fault/fault.go", "package fault\n"+internal)
		writeFile(t, dir+"/codec/codec.go", "package codec\nimport \""+module+"/internal/fault\"\ntype Error = fault.Error\n"+public)
		return dir
	}
	old := tree(
		"type Decoder struct{ n int }\nfunc New() {}",
		"type Error struct{ Offset int64 }\nfunc (*Error) Unwrap() error { return nil }\nfunc Private() {}")
	changed := tree(
		"type Decoder struct{ held []byte }\nfunc New(...int) {}\nfunc Added() {}",
		"type Error struct{ Offset int; places []int }")
	got := breakingChanges(t, old, changed)
	want := []string{
		"codec.Decoder: old is comparable",
		"codec.New: changed from func() to func(...int)",
		"fault.Error: old is comparable",
		"fault.Error.Offset: changed from int64 to int",
		"(*Error).Unwrap: removed",
	}
	for _, part := range want {
		if !strings.Contains(strings.Join(got, "\n"), part) {
			t.Errorf("no change has %q", part)
		}
	}
	if t.Failed() || len(got) != len(want) {
		t.Errorf("the changes are:\n%s", strings.Join(got, "\n"))
	}
}

// breakingChanges returns what apidiff finds between two copies of the module.
//
// By itself apidiff does not look into a type of another package, so it would miss a
// change to fault.Error, which each package exports as an alias. It is therefore
// given the internal packages too, and its findings there count for aliased types.
func breakingChanges(t *testing.T, oldDir, newDir string) (changes []string) {
	apidiff, err := exec.LookPath("apidiff")
	if err != nil {
		testkit.Missing(t, "apidiff (go install golang.org/x/exp/cmd/apidiff@latest)")
	}
	export := func(dir string) string {
		path := filepath.Join(t.TempDir(), "api")
		run(t, dir, apidiff, "-m", "-w", path, module)
		return path
	}
	aliased, privateType := aliasedTypes(t, oldDir), regexp.MustCompile(`\w\.[a-z]\w*$`)
	report := run(t, ".", apidiff, "-m", "-incompatible", "-allow-internal", export(oldDir), export(newDir))
	for line := range strings.Lines(report) {
		change := strings.TrimSpace(strings.TrimPrefix(line, "- "))
		subject, _, _ := strings.Cut(change, ": ")
		subject = strings.NewReplacer("(*", "", ")", "").Replace(subject)
		if privateType.MatchString(subject) && strings.Contains(change, "comparable") {
			continue // no program can compare an option's configuration
		}
		public := !strings.Contains(subject, "/internal/") && !strings.Contains(subject, "/examples")
		if public || slices.ContainsFunc(aliased, func(name string) bool { return strings.Contains(subject+".", "/"+name+".") }) {
			changes = append(changes, change)
		}
	}
	return changes
}

// aliasedTypes returns the targets of the exported aliases under dir, such as "fault.Error".
func aliasedTypes(t *testing.T, dir string) (names []string) {
	alias := regexp.MustCompile(`(?m)^type [A-Z]\w* = (\w+\.\w+)`)
	for _, path := range filesEndingIn(t, dir, ".go") {
		for _, match := range alias.FindAllSubmatch(testkit.Read(t, path), -1) {
			names = append(names, string(match[1]))
		}
	}
	return names
}

func writeFile(t *testing.T, path, contents string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(contents), 0o666); err != nil {
		t.Fatal(err)
	}
}

package examples

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/transcodec/transcodec/internal/test/testkit"
)

// Outside the module, the go command refuses an import of its internal packages.
func TestExamplesBuildInAnotherModule(t *testing.T) {
	if testing.Short() {
		t.Skip("runs the go command")
	}
	const library = "github.com/transcodec/transcodec"
	root, err := filepath.Abs("..")
	if err != nil {
		t.Fatal(err)
	}
	module := t.TempDir()
	if err := errors.Join(
		os.CopyFS(module, os.DirFS(".")),
		os.WriteFile(filepath.Join(module, "go.mod"), testkit.Read(t, "../go.mod"), 0o666),
		os.WriteFile(filepath.Join(module, "go.sum"), testkit.Read(t, "../go.sum"), 0o666),
	); err != nil {
		t.Fatal(err)
	}
	goIn := func(args ...string) string {
		command := exec.Command("go", args...)
		command.Dir, command.Env = module, append(os.Environ(), "GOWORK=off")
		output, err := command.CombinedOutput()
		if err != nil {
			t.Fatalf("go %s: %v\n%s", args[0], err, output)
		}
		return string(output)
	}
	goIn("mod", "edit", "-module=example.com/mine", "-require="+library+"@v0.0.0", "-replace="+library+"="+root)
	goIn("build", "-buildvcs=false", "./...")

	packages := goIn("list", "-buildvcs=false", "-f", "{{.Name}} {{.Imports}}", "./...")
	programs, _ := filepath.Glob("*/main.go")
	if len(programs) == 0 || strings.Count(packages, "main [") != len(programs) || strings.Contains(packages, library+"/examples") {
		t.Errorf("want each of %v to stand alone, got\n%s", programs, packages)
	}
}

package release

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/transcodec/transcodec/internal/test/testkit"
)

// go mod vendor copies only the folders of packages, so a notice must lie beside the code that embeds its tables.
func TestVendoringKeepsTheNotices(t *testing.T) {
	withTables := []string{"cccii", "cccii/marc8", "cccii/ccdb", "cccii/ccdb/dotfont"}
	outside, source := outsideModule(t), "package mine\n"
	for _, pkg := range withTables {
		source += "import _ \"" + module + "/" + pkg + "\"\n"
	}
	writeFile(t, outside+"/mine.go", source)
	run(t, outside, "go", "mod", "vendor")
	for _, pkg := range withTables {
		if _, err := os.Stat(filepath.Join(outside, "vendor", module, pkg, "NOTICE")); err != nil {
			t.Error(err)
		}
	}
}

// outsideModule returns the folder of a new module that requires this one.
func outsideModule(t *testing.T) string {
	dir := t.TempDir()
	for _, name := range []string{"/go.mod", "/go.sum"} {
		writeFile(t, dir+name, string(testkit.Read(t, root+name)))
	}
	run(t, dir, "go", "mod", "edit", "-module=example.com/mine", "-require="+module+"@v0.0.0", "-replace="+module+"="+absolute(t, root))
	return dir
}

// copyOfRepository returns a folder named transcodec, whose branch main has the files of the working tree.
func copyOfRepository(t *testing.T) string {
	if exec.Command("git", "ls-files", "--error-unmatch", "doc.go").Run() != nil {
		testkit.Missing(t, "git, and a clone of the repository")
	}
	dir := filepath.Join(t.TempDir(), "transcodec")
	run(t, ".", "git", "init", "-q", "-b", "main", dir)
	run(t, dir, "git", "--work-tree", absolute(t, root), "add", "-A")
	run(t, dir, "git", "-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false", "commit", "-q", "-m", "Copy")
	run(t, dir, "git", "checkout", "-q", ".")
	return dir
}

// newcomer returns the folder of a module that imports this one but does not yet require
// it, and an environment with a module cache of its own, which is filled from the
// user's and not from the network.
func newcomer(t *testing.T) (dir string, env []string) {
	repository := copyOfRepository(t)
	home := filepath.Dir(repository)
	dir = filepath.Join(home, "mine")
	writeFile(t, dir+"/go.mod", "module example.com/mine\n\ngo 1.26.0\n")
	writeFile(t, dir+"/main.go", "package main\n\nimport _ \""+module+"/scsu\"\n\nfunc main() {}\n")
	run(t, root, "go", "mod", "download")
	downloads := strings.TrimSpace(run(t, root, "go", "env", "GOMODCACHE")) + "/cache/download"
	return dir, append(os.Environ(),
		"GIT_URL=file://"+repository, "GOPROXY=file://"+downloads, "GOSUMDB=off", "GOMODCACHE="+home+"/modules", "GOFLAGS=-modcacherw")
}

package marc8

import (
	"bytes"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/transcodec/transcodec/internal/test/testkit"
)

func TestOnlyTheOptionLinksCCCIIsTable(t *testing.T) {
	if testing.Short() {
		t.Skip("builds a program")
	}
	path := filepath.Join(t.TempDir(), "program")
	if printed, err := exec.Command("go", "build", "-buildvcs=false", "-o", path, "./testdata/link").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, printed)
	}
	program := testkit.Read(t, path)
	for table, want := range map[string]bool{"tables/eacc.bin": true, "../tables/chars.bin": false, "../tables/patch.bin": false} {
		if got := bytes.Contains(program, testkit.Read(t, table)); got != want {
			t.Errorf("%s is linked: %t", table, got)
		}
	}
}

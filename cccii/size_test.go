package cccii

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

func TestBinarySizeBudgets(t *testing.T) {
	if testing.Short() {
		t.Skip("builds four programs")
	}
	size := func(tags string) int64 {
		program := filepath.Join(t.TempDir(), "program")
		build := exec.Command("go", "build", "-buildvcs=false", "-tags", tags, "-o", program, "./testdata/size")
		if printed, err := build.CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, printed)
		}
		info, err := os.Stat(program)
		if err != nil {
			t.Fatal(err)
		}
		return info.Size()
	}

	withCCCII := size("cccii")
	for _, test := range []struct {
		name          string
		added, budget int64
	}{
		{"cccii", withCCCII - size(""), 500_000},
		{"marc8", size("cccii,marc8") - withCCCII, 300_000},
		{"ccdb", size("cccii,ccdb") - withCCCII, 2_000_000},
	} {
		t.Logf("%s adds %d bytes", test.name, test.added)
		if test.added > test.budget {
			t.Errorf("%s is over its budget of %d bytes", test.name, test.budget)
		}
	}
}

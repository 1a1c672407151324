package cccii

import (
	"bytes"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/transcodec/transcodec/internal/test/testkit"
)

// buildWith returns the program in testdata/size, built with tags.
func buildWith(t *testing.T, tags string) []byte {
	t.Helper()
	if testing.Short() {
		t.Skip("builds programs")
	}
	program := filepath.Join(t.TempDir(), "program")
	build := exec.Command("go", "build", "-buildvcs=false", "-tags", tags, "-o", program, "./testdata/size")
	if printed, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, printed)
	}
	return testkit.Read(t, program)
}

func TestBinarySizeBudgets(t *testing.T) {
	bare, withCCCII, withMARC8 := len(buildWith(t, "")), len(buildWith(t, "cccii")), len(buildWith(t, "cccii,marc8"))
	for _, test := range []struct {
		name          string
		added, budget int
	}{
		{"cccii", withCCCII - bare, 500_000},
		{"marc8", withMARC8 - withCCCII, 350_000},
		{"records", len(buildWith(t, "cccii,marc8,records")) - withMARC8, 650_000},
		{"ccdb", len(buildWith(t, "cccii,ccdb")) - withCCCII, 3_100_000},
		{"dotfont", len(buildWith(t, "dotfont")) - bare, 3_500_000},
	} {
		t.Logf("%s adds %d bytes", test.name, test.added)
		if test.added > test.budget {
			t.Errorf("%s is over its budget of %d bytes", test.name, test.budget)
		}
	}
}

func TestOnlyTablesInUseAreLinked(t *testing.T) {
	program := buildWith(t, "lookup")
	var linked []string
	for _, pattern := range []string{"ccdb/tables/*.*", "ccdb/dotfont/tables/*.*"} {
		paths, err := filepath.Glob(pattern)
		if err != nil || len(paths) == 0 {
			t.Fatalf("no tables in %s: %v", pattern, err)
		}
		for _, path := range paths {
			if bytes.Contains(program, testkit.Read(t, path)) {
				linked = append(linked, filepath.Base(path))
			}
		}
	}
	if want := strings.Fields("codes.bin readings.bin regular.txt strokes.bin syllables.txt"); !slices.Equal(linked, want) {
		t.Errorf("the program has the tables %v, want %v", linked, want)
	}
}

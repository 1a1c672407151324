package release

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/transcodec/transcodec/internal/test/testkit"
)

func TestEachFunctionHasAnExampleAndEachPackageABenchmark(t *testing.T) {
	tests := make(map[string]string) // by package
	for _, line := range exportedAPI(t) {
		pkg, feature, _ := strings.Cut(line, ": ")
		if _, read := tests[pkg]; !read {
			tests[pkg] = testSource(t, pkg)
			if !strings.Contains(tests[pkg], "\nfunc Benchmark") {
				t.Errorf("%s has no Benchmark", pkg)
			}
		}
		if declaration, ok := strings.CutPrefix(feature, "func "); ok {
			name, _, _ := strings.Cut(declaration, "(")
			if !regexp.MustCompile(`\nfunc Example` + name + `(_[a-z]\w*)?\(`).MatchString(tests[pkg]) {
				t.Errorf("%s.%s has no Example", pkg, name)
			}
		}
	}
}

// testSource returns all the test files of a package, joined.
func testSource(t *testing.T, pkg string) string {
	paths, err := filepath.Glob(filepath.Join(root, pkg, "*_test.go"))
	if err != nil {
		t.Fatal(err)
	}
	var source strings.Builder
	for _, path := range paths {
		source.Write(testkit.Read(t, path))
	}
	return source.String()
}

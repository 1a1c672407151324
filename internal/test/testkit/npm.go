package testkit

import (
	"testing"

	"github.com/transcodec/transcodec/internal/npm"
	"github.com/transcodec/transcodec/internal/test/udhr"
)

// NPM returns the folder of an npm package. A plain test run downloads nothing:
// if the package is not cached, the test is skipped unless oracles are required.
func NPM(t testing.TB, p npm.Package) string {
	t.Helper()
	if _, ok := p.Cached(); !ok && !oraclesRequired() {
		t.Skipf("needs npm's %s: set TRANSCODEC_ORACLES=required to fetch it", p)
	}
	dir, err := p.Fetch()
	if err != nil {
		t.Fatal(err)
	}
	return dir
}

// Languages returns the Universal Declaration of Human Rights in every language
// that npm has it in. It skips the test as NPM does.
func Languages(t testing.TB) []udhr.Language {
	t.Helper()
	languages, err := udhr.Read(NPM(t, udhr.Package))
	if err != nil {
		t.Fatal(err)
	}
	return languages
}

package testkit

import (
	"os/exec"
	"testing"
)

// PerlWith is Oracle for a Perl module: it returns the path of a perl that has it.
func PerlWith(t testing.TB, module, debianPackage string) string {
	t.Helper()
	perl := Oracle(t, "perl", debianPackage)
	if err := exec.Command(perl, "-M"+module, "-e", "1").Run(); err != nil {
		missingOracle(t, "Perl's "+module, debianPackage)
	}
	return perl
}

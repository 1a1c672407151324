package testkit

import (
	"os"
	"os/exec"
	"testing"
)

// PerlWith is Oracle for a Perl module: it returns the path of a perl that has it.
func PerlWith(t testing.TB, module, debianPackage string) string {
	t.Helper()
	perl := Oracle(t, "perl", debianPackage)
	if err := exec.Command(perl, "-M"+module, "-e", "1").Run(); err != nil {
		stop := t.Skipf
		if os.Getenv("TRANSCODEC_ORACLES") == "required" {
			stop = t.Fatalf
		}
		stop("needs Perl's %s, from Debian's %s", module, debianPackage)
	}
	return perl
}

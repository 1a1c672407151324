package wire

import (
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestInitialWindows(t *testing.T) {
	var want [WindowCount]Window
	for n, start := range []rune{0x0080, 0x00C0, 0x0400, 0x0600, 0x0900, 0x3040, 0x30A0, 0xFF00} {
		want[n] = WindowAt(start)
	}
	if diff := cmp.Diff(want, InitialState.Windows, cmp.AllowUnexported(Window{})); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

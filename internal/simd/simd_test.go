package simd

import (
	"os"
	"strings"
	"testing"
)

// CI reaches each level through GODEBUG, which is worth nothing unless it is obeyed.
func TestActiveObeysGODEBUG(t *testing.T) {
	t.Log("active level:", Active())
	for setting, highest := range map[string]Level{"cpu.avx512f=off": AVX2, "cpu.avx2=off": NEON} {
		if strings.Contains(os.Getenv("GODEBUG"), setting) && Active() > highest {
			t.Errorf("with %s, the active level is %v", setting, Active())
		}
	}
}

func TestUse(t *testing.T) {
	levels := Levels()
	for _, level := range levels {
		restore := Use(level)
		if Active() != level {
			t.Errorf("after Use(%v), the active level is %v", level, Active())
		}
		restore()
		if want := levels[len(levels)-1]; Active() != want {
			t.Errorf("after restoring, the active level is %v, want %v", Active(), want)
		}
	}
}

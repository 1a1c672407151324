package utf8repair

import (
	"strings"
	"testing"
)

// Package utf8strict holds the repair against x/text's. These tests are of where it stops.

func TestStretchEndsSoonAfterTheLastFault(t *testing.T) {
	src := strings.Repeat("я\xE2\x82", 40) + strings.Repeat("語", 100)
	dst := make([]byte, 1000)
	nDst, nSrc := Stretch(dst, []byte(src))
	if nSrc < 160 || nSrc > 160+validRun+3 {
		t.Fatalf("it read %d bytes, and the last fault ends at 160", nSrc)
	}
	if want := strings.Repeat("я\uFFFD", 40) + src[160:nSrc]; string(dst[:nDst]) != want {
		t.Errorf("got %+q, want %+q", dst[:nDst], want)
	}
}

func TestStretchDoesNotJudgeACutCharacter(t *testing.T) {
	text := strings.Repeat("\xFF😀", 10)
	for size := range len(text) {
		dst := make([]byte, 100)
		nDst, nSrc := Stretch(dst, []byte(text[:size]))
		if want := strings.ReplaceAll(text[:nSrc], "\xFF", "\uFFFD"); string(dst[:nDst]) != want || size-nSrc >= 8 {
			t.Errorf("%d of %d bytes gave %+q", nSrc, size, dst[:nDst])
		}
	}
}

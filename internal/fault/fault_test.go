package fault

import (
	"errors"
	"io"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestMessage(t *testing.T) {
	reserved := errors.New("reserved tag")
	got := []string{
		At("scsu", 17, reserved).Error(),
		Showing(At("scsu", 17, reserved), "0x0C").Error(),
		Hinting(At("scsu", 0, reserved), WideTextHint([]byte("\xFF\xFEa\x00"))).Error(),
		Hinting(At("scsu", 0, reserved), WideTextHint([]byte("\xFF\xFE\x00\x00"))).Error(),
		Hinting(At("scsu", 5, reserved), ByteOrderMarkHint([]byte("\xFF\xFE"), 5)).Error(),
	}
	want := []string{
		"scsu: reserved tag at offset 17",
		"scsu: reserved tag 0x0C at offset 17",
		"scsu: reserved tag at offset 0 (the input looks like UTF-16LE)",
		"scsu: reserved tag at offset 0 (the input looks like UTF-32LE)",
		"scsu: reserved tag at offset 5",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestMatching(t *testing.T) {
	cut := CutShort("cut short")
	unmarked := At("x", 3, cut)
	for _, err := range []error{unmarked, Unmappable(unmarked, '?')} {
		var found *Error
		if !errors.Is(err, cut) || !errors.Is(err, io.ErrUnexpectedEOF) || !errors.As(err, &found) || found != unmarked {
			t.Errorf("%T does not lead to its sentinel, io.ErrUnexpectedEOF and *Error", err)
		}
		if errors.Is(err, io.EOF) || errors.Is(err, CutShort("cut short")) {
			t.Errorf("%T matches an unrelated error", err)
		}
	}
	if IsUnmappable(unmarked) || !IsUnmappable(Unmappable(unmarked, '?')) {
		t.Error("IsUnmappable does not tell the two kinds apart")
	}
}

func TestDescribeRenamesOptions(t *testing.T) {
	e := Advising(Hinting(At("marc8", 7, io.EOF), "a cause"), "try %s or %s", "BestFit", "CharRefs")
	e = Within(e, Place{Record: 3, ID: "x1", Tag: "245"})
	const want = `marc8: EOF in field 245 of record 3 (001 "x1") at offset 7 (a cause; try -best-fit or CharRefs)`
	if got := e.Describe(map[string]string{"BestFit": "-best-fit"}); got != want {
		t.Errorf("got %s", got)
	}
}

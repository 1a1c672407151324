package option

import "testing"

func TestApplyKeepsOrderAndSkipsNil(t *testing.T) {
	type suffix func(string) string
	add := func(s string) suffix { return func(c string) string { return c + s } }
	if got := Apply("a", []suffix{add("b"), nil, add("c")}); got != "abc" {
		t.Errorf("got %q, want %q", got, "abc")
	}
}

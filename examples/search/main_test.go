package main

import (
	"strings"
	"testing"

	"github.com/transcodec/transcodec/internal/test/testkit"
)

func TestSearch(t *testing.T) {
	const catalogue = "Le caf\xE2e du port\r\nThe cafe\n\x1B$1!0!\x1B(B caf\xE2e"
	for _, tt := range []struct {
		input, word, want string
		offset            int64
	}{
		{catalogue, "café", "1: Le café du port\n3: 一 café\n", testkit.NoError},
		{catalogue, "一", "3: 一 café\n", testkit.NoError},
		{"tea\n\xFF", "tea", "1: tea\n", 4},
	} {
		var out strings.Builder
		err := search(&out, strings.NewReader(tt.input), tt.word)
		if out.String() != tt.want || testkit.OffsetOf(t, err) != tt.offset {
			t.Errorf("%q: got %q, %v; want %q", tt.word, out.String(), err, tt.want)
		}
	}
}

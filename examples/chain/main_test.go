package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"

	"github.com/transcodec/transcodec/internal/test/testkit"
	"github.com/transcodec/transcodec/scsu"
)

func TestBuiltInText(t *testing.T) {
	testkit.EachLevel(t, func(t *testing.T) {
		compressed, err := scsu.AppendEncode(nil, sample)
		if err != nil {
			t.Fatal(err)
		}
		count := utf8.RuneCount(sample)
		want := fmt.Sprintf("built-in text: %d characters, verified UTF-8 %d bytes SCSU %d bytes UTF-32LE %d bytes",
			count, len(sample), len(compressed), 4*count)
		var out strings.Builder
		err = run(&out, nil)
		if diff := cmp.Diff(strings.Fields(want), strings.Fields(out.String())); diff != "" || err != nil {
			t.Errorf("error %v, output (-want +got):\n%s", err, diff)
		}
	})
}

func TestFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{"good": "Москва", "latin1": "caf\xE9 noir"} {
		if err := os.WriteFile(name, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	var out strings.Builder
	err := run(&out, []string{"good", "latin1"})
	if !strings.HasPrefix(out.String(), "good: 6 characters, verified") || testkit.OffsetOf(t, err) != 3 {
		t.Errorf("got %q, %v", out.String(), err)
	}
	if err := run(io.Discard, []string{"missing"}); !os.IsNotExist(err) {
		t.Errorf("a missing file gives %v", err)
	}
}

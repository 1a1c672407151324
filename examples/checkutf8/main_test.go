package main

import (
	"errors"
	"fmt"
	"log"
	"os"
	"strings"
	"testing"
	"testing/iotest"
)

func Example() {
	fmt.Println(check(os.Stdout, "good", strings.NewReader("всё хорошо")))
	fmt.Println(check(os.Stdout, "bad", strings.NewReader("\uFEFFя\xC0\x80b\r\ncaf\xE9\n\n語 \xE2\x82")))
	fmt.Println(check(os.Stdout, "wide", strings.NewReader("\xFF\xFEa\x00\xE9\x00")))
	fmt.Println(check(os.Stdout, "lost", iotest.ErrReader(errors.New("the disk is gone"))))
	// Output:
	// true <nil>
	// bad:1:2: overlong form (0xC0 at offset 5)
	// bad:1:3: unexpected continuation byte (0x80 at offset 6)
	// bad:2:4: missing continuation byte (0xE9 at offset 13)
	// bad:4:3: input ends inside a character (0xE2 at offset 20)
	// false <nil>
	// wide:1:1: the file is not UTF-8: it has the byte-order mark of UTF-16 or UTF-32
	// false <nil>
	// false the disk is gone
}

func TestEveryNamedFileIsChecked(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{"good": "é", "bad": "\x80"} {
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	defer log.SetOutput(log.Writer())
	for names, want := range map[string]string{"good good": "", "bad good": "bad:1:1: ", "missing good": "missing", "missing bad": "bad:1:1: "} {
		var out strings.Builder
		log.SetOutput(&out)
		ok := checkFiles(&out, strings.Fields(names))
		if got := out.String(); ok != (want == "") || ok != (got == "") || !strings.Contains(got, want) {
			t.Errorf("%s: got %v and %q, want %q", names, ok, got, want)
		}
	}
}

package release

import (
	"encoding/binary"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/transcodec/transcodec/internal/test/testkit"
)

var update = flag.Bool("update", false, "assemble the WORDs of arm64 kernels")

// Go's arm64 assembler lacks many vector instructions. A kernel spells those as a
// WORD with the mnemonic beside it, and LLVM says here whether the two agree.
func TestWordsMatchTheirMnemonics(t *testing.T) {
	if testing.Short() {
		t.Skip("runs an assembler")
	}
	assembler := testkit.Oracle(t, "llvm-mc-16", "llvm-16")
	word := regexp.MustCompile(`(?m)^[^/\n]*?\bWORD\s+\$(\w+)(?:[; \t]*(?://(.*)|/\*(.*?)\*/))?`)
	for _, path := range filesEndingIn(t, root, "_arm64.s", "_arm64.h") {
		source := string(testkit.Read(t, path))
		matches := word.FindAllStringSubmatchIndex(source, -1)
		var mnemonics []string
		for _, m := range matches {
			start, end := max(m[4], m[6]), max(m[5], m[7])
			if start < 0 {
				t.Fatalf("%s: no mnemonic beside %s", path, source[m[0]:m[1]])
			}
			mnemonics = append(mnemonics, source[start:end])
		}
		var mended strings.Builder
		done := 0
		for i, want := range assemble(t, assembler, mnemonics) {
			start, end := matches[i][2], matches[i][3]
			if !strings.EqualFold(source[start:end], want) && !*update {
				t.Errorf("%s: %s is %s, not %s (-update mends it)", path, mnemonics[i], want, source[start:end])
			}
			mended.WriteString(source[done:start] + want)
			done = end
		}
		mended.WriteString(source[done:])
		if *update && !strings.EqualFold(mended.String(), source) {
			if err := os.WriteFile(path, []byte(mended.String()), 0o666); err != nil {
				t.Fatal(err)
			}
		}
	}
}

// assemble returns each instruction as a hexadecimal word.
func assemble(t *testing.T, assembler string, mnemonics []string) (words []string) {
	cmd := exec.Command(assembler, "-triple=aarch64", "-show-encoding")
	cmd.Stdin = strings.NewReader(strings.Join(mnemonics, "\n") + "\n")
	listing, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, listing)
	}
	for _, m := range regexp.MustCompile(`encoding: \[0x(..),0x(..),0x(..),0x(..)\]`).FindAllStringSubmatch(string(listing), -1) {
		words = append(words, fmt.Sprintf("0x%08x", binary.LittleEndian.Uint32(testkit.Hex(t, strings.Join(m[1:], "")))))
	}
	if len(words) != len(mnemonics) {
		t.Fatalf("%d mnemonics gave %d instructions:\n%s", len(mnemonics), len(words), listing)
	}
	return words
}

// filesEndingIn lists such files in dir and below it.
func filesEndingIn(t *testing.T, dir string, suffixes ...string) (paths []string) {
	err := filepath.WalkDir(dir, func(path string, _ fs.DirEntry, err error) error {
		for _, suffix := range suffixes {
			if strings.HasSuffix(path, suffix) {
				paths = append(paths, path)
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return paths
}

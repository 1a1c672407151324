// Probe is the arm64 program that armbench traces. It runs each job on the text
// of its standard input, in portable Go and then with NEON, between calls of
// mark, and prints the job's name.
//
// Usage:
//
//	probe JOBS-REGEXP <TEXT
package main

import (
	"bytes"
	"fmt"
	"io"
	"log"
	"os"
	"regexp"
	"runtime"
	"runtime/debug"

	"golang.org/x/text/encoding/unicode"

	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/scsu"
	"github.com/transcodec/transcodec/utf8strict"
	"github.com/transcodec/transcodec/utf8strict/utf16strict"
)

//go:noinline
func mark() {}

func must(output []byte, err error) []byte {
	if err != nil {
		log.Fatal(err)
	}
	return output
}

func main() {
	runtime.LockOSThread() // only this thread's trace is read
	debug.SetGCPercent(-1)
	chosen := regexp.MustCompile(os.Args[1])
	text := must(io.ReadAll(os.Stdin))
	utf16 := must(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewEncoder().Bytes(text))
	utf32 := must(utf8strict.AppendUTF32LE(nil, text))
	compressed := must(scsu.AppendEncode(nil, text))
	dst := make([]byte, 0, 4*len(text)+1024)
	validator, from32, wide := utf8strict.NewValidator(), utf8strict.FromUTF32LE(), []scsu.Option{scsu.UTF16LE()}

	for _, job := range []struct {
		name string
		run  func() ([]byte, error)
		want []byte
	}{
		{"utf8strict: to UTF-32LE", func() ([]byte, error) { return utf8strict.AppendUTF32LE(dst, text) }, utf32},
		{"utf8strict: from UTF-32LE", func() ([]byte, error) {
			from32.Reset()
			n, _, err := from32.Transform(dst[:cap(dst)], utf32, true)
			return dst[:n], err
		}, text},
		{"utf8strict: validating", func() ([]byte, error) {
			validator.Reset()
			n, err := validator.Span(text, true)
			return text[:n], err
		}, text},
		{"utf16strict: decoding", func() ([]byte, error) { return utf16strict.AppendDecode(dst, utf16) }, text},
		{"utf16strict: encoding", func() ([]byte, error) { return utf16strict.AppendEncode(dst, text) }, utf16},
		{"scsu: decoding to UTF-8", func() ([]byte, error) { return scsu.AppendDecode(dst, compressed) }, text},
		{"scsu: decoding to UTF-16LE", func() ([]byte, error) { return scsu.AppendDecode(dst, compressed, wide...) }, utf16},
		{"scsu: encoding UTF-8", func() ([]byte, error) { return scsu.AppendEncode(dst, text) }, compressed},
		{"scsu: encoding UTF-16LE", func() ([]byte, error) { return scsu.AppendEncode(dst, utf16, wide...) }, compressed},
	} {
		if !chosen.MatchString(job.name) {
			continue
		}
		fmt.Println(job.name)
		for _, level := range simd.Levels() {
			restore := simd.Use(level)
			if !bytes.Equal(must(job.run()), job.want) { // which also builds any tables
				log.Fatalf("%s: wrong output from %v", job.name, level)
			}
			mark()
			_, _ = job.run()
			mark()
			restore()
		}
	}
}

// Probe runs inputs through the library's codecs, so that a test can ask two
// versions the same question. It reads jobs from standard input and writes results
// to standard output, both as gobs.
//
// Each of the other files is a program written against the release that it is named
// for, and never changes. A release is built with its own file and the earlier ones.
package main

import (
	"bufio"
	"bytes"
	"encoding/gob"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"log"
	"math/rand/v2"
	"os"

	"golang.org/x/text/transform"
)

type job struct {
	Codec    string
	Input    []byte
	MaxPiece int // The input is written in pieces of 1 to MaxPiece bytes, or whole for 0.
}

type result struct {
	Output []byte
	Err    string
}

// codecs holds every conversion that a job can name.
var codecs = map[string]func(job) ([]byte, error){}

func main() {
	jobs, results := gob.NewDecoder(bufio.NewReader(os.Stdin)), gob.NewEncoder(os.Stdout)
	for {
		var j job
		if err := jobs.Decode(&j); errors.Is(err, io.EOF) {
			return
		} else if err != nil {
			log.Fatal(err)
		}
		convert, ok := codecs[j.Codec]
		if !ok {
			log.Fatalf("no codec is named %q", j.Codec)
		}
		output, err := convert(j)
		r := result{Output: output}
		if err != nil {
			r.Err = err.Error()
		}
		if err := results.Encode(r); err != nil {
			log.Fatal(err)
		}
	}
}

// stream adds a codec that makes a Transformer for each job.
func stream[T transform.Transformer, Option any](name string, fresh func(...Option) T, opts ...Option) {
	fixedStream(name, func() T { return fresh(opts...) })
}

// fixedStream is stream for a constructor that takes no options.
func fixedStream[T transform.Transformer](name string, fresh func() T) {
	codecs[name] = func(j job) ([]byte, error) {
		if j.MaxPiece == 0 {
			output, _, err := transform.Bytes(fresh(), j.Input)
			return output, err
		}
		var output bytes.Buffer
		w := transform.NewWriter(&output, fresh())
		random := rand.New(rand.NewPCG(uint64(len(j.Input)), uint64(j.MaxPiece)))
		for rest := j.Input; len(rest) > 0; {
			n := min(len(rest), 1+random.IntN(j.MaxPiece))
			if _, err := w.Write(rest[:n]); err != nil {
				return output.Bytes(), err
			}
			rest = rest[n:]
		}
		err := w.Close()
		return output.Bytes(), err
	}
}

// call adds a codec that is one of the Append functions.
func call[Option any](name string, appendTo func(dst, src []byte, opts ...Option) ([]byte, error), opts ...Option) {
	codecs[name] = func(j job) ([]byte, error) { return appendTo(nil, j.Input, opts...) }
}

// eachRune adds the table of what a Transformer makes of each character in the first three planes.
func eachRune(name string, t transform.Transformer) {
	table(name, 0x30000, func(r int) (string, bool) {
		output, _, err := transform.Bytes(t, []byte(string(rune(r))))
		return hex.EncodeToString(output), err == nil
	})
}

// table adds a codec that ignores its input and lists a table. It writes a line for
// each key below keys that has a value: the key in hexadecimal, a tab and the value.
func table(name string, keys int, lookUp func(key int) (value string, ok bool)) {
	codecs[name] = func(job) (lines []byte, _ error) {
		for key := range keys {
			if value, ok := lookUp(key); ok {
				lines = fmt.Appendf(lines, "%X\t%s\n", key, value)
			}
		}
		return lines, nil
	}
}

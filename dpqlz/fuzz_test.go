package dpqlz_test

import (
	"bytes"
	"testing"

	"github.com/transcodec/transcodec/diropql"
	"github.com/transcodec/transcodec/dpqlz"
	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/reference"
)

// FuzzWriters takes its input as text, and as the runs of a program.
func FuzzWriters(f *testing.F) {
	f.Add([]byte("Hello\x00\xFF"), uint8(0))
	f.Add([]byte("\xF1\x03\xF1\x03\x80\x03"), uint8(60))
	f.Fuzz(func(t *testing.T, input []byte, repeats uint8) {
		input = input[:min(len(input), 400)]
		input = append(bytes.Repeat(input[:min(len(input), 12)], int(repeats)), input...)
		file, err := conformance.Quick(t, with(dpqlz.NewEncoder), input, uint64(repeats))
		if got := apply(t, dpqlz.NewDecoder(), file); !bytes.Equal(got, input) || err != nil {
			t.Fatalf("got %q, %v", got, err)
		}

		var program []byte
		for _, b := range input {
			program = append(program, bytes.Repeat([]byte{"dilopqro"[b%8]}, 1+int(b/8))...)
		}
		file, err = conformance.Quick(t, with(dpqlz.NewCompressor), program, uint64(repeats))
		if want := byStages(t, program).file(); !bytes.Equal(file, want) || err != nil {
			t.Fatalf("got %s, %v; the stages make %s", file, err, want)
		}
		if got := apply(t, dpqlz.NewDecompressor(), file); !bytes.Equal(got, program) {
			t.Fatalf("got %s", got)
		}
	})
}

// FuzzReaders wants every file that opens to have its program's own row index,
// and to print what its program prints.
func FuzzReaders(f *testing.F) {
	f.Add([]byte("see: " + wrapped(greetingFile, 20)))
	f.Add(byStages(f, reference.OneCell(bytes.Repeat([]byte("aha "), 30))).file())
	f.Fuzz(func(t *testing.T, file []byte) {
		size, steps := dpqlz.MaxProgramSize(50000), diropql.MaxSteps(50000)
		program, err := conformance.Quick(t, with(dpqlz.NewDecompressor, size), file, uint64(len(file)))
		text, runErr := conformance.Quick(t, with(dpqlz.NewDecoder, size, dpqlz.Interpreter(steps)), file, uint64(len(file)))
		if err != nil {
			if runErr == nil {
				t.Fatalf("the Decoder misses %v", err)
			}
			return
		}
		if header, err := dpqlz.ParseHeader(file); header.Index != byStages(t, program).Index || err != nil {
			t.Fatalf("header %v, %v does not belong to %s", header, err, program)
		}
		want, wantErr := conformance.Quick(t, func() *diropql.Interpreter { return diropql.NewInterpreter(steps) }, program, 0)
		if !bytes.Equal(text, want) || (runErr == nil) != (wantErr == nil) {
			t.Fatalf("got %q, %v; want %q, %v", text, runErr, want, wantErr)
		}
	})
}

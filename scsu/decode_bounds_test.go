package scsu_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/internal/test/guard"
	"github.com/transcodec/transcodec/scsu"
)

// The tests here aim at each comparison in the decoding kernels. Emulators run only
// short tests, so these skip nothing under -short.

// kernelModes holds a tag that leads into each of the kernels' loops, a character that
// stays in it, and the sequences at the edges of what the loop hands to scalar code.
var kernelModes = []struct {
	enter, character string
	sequences        []string
}{
	{"", "a", byteModeSequences},
	{"\x12", "\xB0", byteModeSequences},
	{"\x0B\x00\x00", "\x80", byteModeSequences},
	{"\x0F", "\x4E\x2D", []string{
		"\x00\x0A", "\xD7\xFF", "\xF3\x00", "\xE0", "\xE7", "\xE8\x08", "\xEF\x00", "\xF0\xE0\x00", "\xF0\xDC\x00", "\xF1\x00\x00", "\xF2",
		"\xD8\x00\xDC\x00", "\xDB\xFF\xDF\xFF", "\xD8\x00\xDB\xFF", "\xD8\x00\xE0\x00", "\xD8\x00\xD8\x00", "\xD8\x00\xDD\x01", "\xDC\x00\xDC\x00", "\xDF\xFF",
	}},
}

var byteModeSequences = []string{
	"\n", "\x01\x0A", "\x01\x80", "\x08\xFF", "\x0B\x00\x00\x01\x80", "\x0B\xFF\xFF\x80", "\x0C", "\x0F", "\x10", "\x17", "\x18\x08", "\x18\x00", "\x1F\xA7\xFF",
	"\x0E\xD7\xFF", "\x0E\xD8\x00", "\x0E\xDF\xFF", "\x0E\xE0\x00", "\x0E\x00\x0A", "\x18\x0F\xFF", "\x18\x10\x80",
}

// sameAtEachLevel decodes src into room bytes, both of which end at a guard page.
func sameAtEachLevel(t *testing.T, in, out *guard.Region, stream string, room int, opts ...scsu.Option) {
	src, dst := in.Tail(len(stream)), out.Tail(room)
	copy(src, stream)
	var want []byte
	var wantErr string
	for _, level := range simd.Levels() {
		restore := simd.Use(level)
		n, _, err := scsu.NewDecoder(opts...).Transform(dst, src, true)
		restore()
		if level == simd.Portable {
			want, wantErr = bytes.Clone(dst[:n]), fmt.Sprint(err)
		} else if !bytes.Equal(dst[:n], want) || fmt.Sprint(err) != wantErr {
			t.Fatalf("%v decodes %x into %d bytes\nas   %x, %v\nwant %x, %v", level, src, room, dst[:n], err, want, wantErr)
		}
	}
}

var kernelVariants = [][]scsu.Option{{scsu.ResetAtLineFeed()}, {scsu.ResetAtLineFeed(), scsu.UTF16LE()}}

// Each sequence is cut short, ends the input, and has more after it, at the end of a block and inside one.
func TestDecodingKernelsMeetEachSequenceAtTheEnd(t *testing.T) {
	in, out := guard.New(t, 1024), guard.New(t, 1024)
	for _, mode := range kernelModes {
		for _, sequence := range mode.sequences {
			whole := sequence + strings.Repeat(mode.character, 32)
			for _, before := range []int{0, 20, 28, 29, 30, 31, 32, 62, 63, 64} {
				run := mode.enter + strings.Repeat(mode.character, before/len(mode.character))
				for _, opts := range kernelVariants {
					for cut := range len(sequence) + 1 {
						sameAtEachLevel(t, in, out, run+sequence[:cut], 1024, opts...)
					}
					sameAtEachLevel(t, in, out, run+whole, 1024, opts...)
				}
			}
		}
	}
}

// Each way round the kernels' loops must look at the room, also if it is taken again and again.
func TestDecodingKernelsRunOutOfRoom(t *testing.T) {
	in, out := guard.New(t, 4096), guard.New(t, 1024)
	for _, mode := range kernelModes {
		for _, sequence := range append([]string{mode.character, mode.character + " "}, mode.sequences...) {
			stream := mode.enter + strings.Repeat(sequence, 600)
			for _, opts := range kernelVariants {
				for room := 150; room < 450; room += 37 {
					sameAtEachLevel(t, in, out, stream, room, opts...)
				}
			}
		}
	}
}

// Where the mode keeps changing, kernels may find the ends of several runs at once. Each
// sequence comes at each place among such runs, and the input and the room end anywhere.
func TestDecodingKernelsAmongShortRuns(t *testing.T) {
	const bothModes = "\x0F\x4E\x0A\x8A\xE0\xE5\xA2\xE0\x0E\x4E\x2D\xA4"
	in, out := guard.New(t, 1024), guard.New(t, 1024)
	runs := strings.Repeat(bothModes, 24)
	for _, opts := range append([][]scsu.Option{nil, {scsu.UTF16LE()}}, kernelVariants...) {
		for size := range len(runs) {
			sameAtEachLevel(t, in, out, runs[:size], 1024, opts...)
			sameAtEachLevel(t, in, out, runs, 150+size, opts...)
		}
		for _, mode := range kernelModes {
			for _, sequence := range mode.sequences {
				for before := range 70 {
					run := mode.enter + strings.Repeat(mode.character, before%len(bothModes))
					sameAtEachLevel(t, in, out, runs[:before-before%len(bothModes)]+run+sequence+runs[:120], 1024, opts...)
				}
			}
		}
	}
}

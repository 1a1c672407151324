package scsu

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/internal/test/guard"
	"github.com/transcodec/transcodec/internal/test/testkit"
	"github.com/transcodec/transcodec/scsu/internal/kernel"
)

// kernelOptions are those that the fast paths know.
var kernelOptions = []Option{{}, {utf16LE}, {resetAtLineFeed}, {utf16LE | resetAtLineFeed}}

// decodeSlowly is the reference: the decoder's own step, with no fast path.
func decodeSlowly(src []byte, opts ...Option) (text []byte, err error) {
	d := decoder{flags: flagsOf(opts)}
	var room [2 * utf8.UTFMax]byte
	for at := d.begin(src); err == nil && (at < len(src) || d.high != 0); {
		var nDst, nSrc int
		nDst, nSrc, err = d.step(room[:], src[at:], int64(at), true)
		text, at = append(text, room[:nDst]...), at+nSrc
	}
	return text, err
}

// decodeEveryWay returns what the reference makes of src, if every kernel level agrees.
func decodeEveryWay(t testing.TB, src []byte, opts ...Option) ([]byte, error) {
	t.Helper()
	want, wantErr := decodeSlowly(src, opts...)
	room := make([]byte, 0, len(want)+256)
	for _, level := range simd.Levels() {
		restore := simd.Use(level)
		got, err := AppendDecode(room, src, opts...)
		restore()
		if !bytes.Equal(got, want) || fmt.Sprint(err) != fmt.Sprint(wantErr) {
			t.Fatalf("%v, with %v, decodes %.999x\nto   %.999x, %v\nwant %.999x, %v", level, opts, src, got, err, want, wantErr)
		}
	}
	return want, wantErr
}

// denseStream returns bytes that are mostly quotes and changes, with arguments that
// look like tags. Their windows are anywhere, and now and then they are not valid.
func denseStream(random *rand.Rand, size int) (stream []byte) {
	for n := range byte(8) {
		switch random.IntN(8) {
		case 0:
			stream = append(stream, 0x0B, n<<5|byte(random.IntN(32)), byte(random.IntN(256)))
		case 1, 2:
			stream = append(stream, 0x18+n, byte(1+random.IntN(0xA7)))
		case 3:
			stream = append(stream, 0x18+n, byte(0xF9+random.IntN(7)))
		}
	}
	for calm := 1 << random.IntN(6); len(stream) < size; {
		kinds := [...]int{0x01 + random.IntN(8), 0x10 + random.IntN(8), '\n', 0x20 + random.IntN(0xE0)}
		b := kinds[min(random.IntN(len(kinds)+calm), len(kinds)-1)]
		if random.IntN(100) == 0 {
			b = random.IntN(0x20)
		}
		stream = append(stream, byte(b))
	}
	return stream
}

// decodingRuns keep each loop of the kernels busy for several blocks.
var decodingRuns = []string{
	strings.Repeat("plain\ttext\r\n\x00", 16),
	"\x12" + strings.Repeat("\xC2\xB8\xC5 \xFF\x80", 16),                           // two bytes in UTF-8
	"\x18\xFC" + strings.Repeat("\x81\xCF\xD0 \xFF", 20),                           // in three rows of 64
	"\x16" + strings.Repeat("\x81\x9F\xA0 \xFF", 20),                               // and three bytes
	"\x0B\x00\x08" + strings.Repeat("\x80\xBF\xC0 \xFF", 20),                       // four
	strings.Repeat("\x12\xB0\x04\x01 \x15\xA1\x03\xC0\x08\x02\x01\xE9", 8),         // quotes and changes
	"\x0F" + strings.Repeat("\x4E\x2D\x00\x20\x04\x10\xFF\x0C\xD7\xFF", 10),        // Unicode mode
	"\x0F" + strings.Repeat("\x4E\x0A\xD8\x40\xDC\x0B\xE5\xA1\x0E\x67\x71\x0F", 8), // in and out of it
}

func TestDecodingKernelsMeetAnyByteAnywhere(t *testing.T) {
	for _, run := range decodingRuns {
		for at := 0; at < 70; at += stride(33) {
			for b := range 256 {
				opt := kernelOptions[(at+b)%len(kernelOptions)]
				_, _ = decodeEveryWay(t, slices.Insert([]byte(run), at, byte(b)), opt, Replace())
			}
		}
	}
}

func TestDecodingKernelsOnRandomStreams(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range scaled(2000) {
		for _, stream := range [][]byte{randomStream(random, random.IntN(200)), denseStream(random, random.IntN(300))} {
			for _, opt := range kernelOptions {
				_, _ = decodeEveryWay(t, stream, opt, Option{replace * flags(random.IntN(2))})
			}
		}
	}
}

func TestDecodingKernelsKnowEveryCharacter(t *testing.T) {
	var window, units, windows []byte
	for b := range 0x80 {
		window = append(window, 0x80+byte(b))
	}
	for unit := range 0x10000 {
		if first := byte(unit >> 8); first < 0xD8 || first > 0xF2 {
			units = append(units, first, byte(unit))
		}
	}
	for index := range 256 {
		windows = slices.Concat(windows, []byte{0x18, byte(index)}, window, []byte{0x0B, byte(index), byte(index * 37)}, window)
	}
	for _, opt := range kernelOptions[:2] {
		_, _ = decodeEveryWay(t, append([]byte{0x0F}, units...), opt)
		_, _ = decodeEveryWay(t, windows, opt, Replace())
	}
}

// Each kind of sequence lies across the place where a kernel's input is cut.
func TestDecodingKernelsGoOnAfterTheirLimit(t *testing.T) {
	for _, run := range decodingRuns[5:] {
		for before := 1; before < 16; before += stride(7) {
			stream := append(bytes.Repeat([]byte("a"), simd.MaxKernelInput-before), run...)
			_, _ = decodeEveryWay(t, stream, kernelOptions[before%2])
		}
	}
}

// The decoder's own step would hide a fast path that gives up.
func TestDecodingKernelsTakeAllThatIsValid(t *testing.T) {
	room := make([]byte, 1024)
	testkit.EachLevel(t, func(t *testing.T) {
		for _, run := range decodingRuns {
			for _, utf16 := range []bool{false, true} {
				var d decoder
				d.begin(nil)
				if _, n := kernel.Decode(room, []byte(run), &d.Reader, d.resetAt(), utf16); n != len(run) {
					t.Errorf("took %d bytes of %q", n, run)
				}
			}
		}
	})
}

func TestDecodingKernelsStayInTheirBuffers(t *testing.T) {
	in, out := guard.New(t, 4096), guard.New(t, 4096)
	random := rand.New(rand.NewPCG(9, 9))
	testkit.EachLevel(t, func(t *testing.T) {
		for _, run := range decodingRuns {
			for size := range len(run) {
				for _, opt := range kernelOptions[:2] {
					want, _ := decodeSlowly([]byte(run[:size]), opt)
					room := random.IntN(len(want) + 256)
					for _, place := range []func(*guard.Region, int) []byte{(*guard.Region).Head, (*guard.Region).Tail} {
						dst, src := place(out, room), place(in, size)
						copy(src, run)
						n, _, _ := NewDecoder(opt).Transform(dst, src, true)
						equal(t, "at a guard page", want[:min(room, len(want))], dst[:n])
					}
				}
			}
		}
	})
}

func TestShortStreamsDecodeAsSlowly(t *testing.T) {
	random := rand.New(rand.NewPCG(12, 12))
	for range scaled(20000) {
		stream := [...][]byte{nil, {0x10 + byte(random.IntN(8))}, {0x18 + byte(random.IntN(8)), byte(random.Uint32())}, {0x0B, 0x01, 0xEC}}[random.IntN(4)]
		for range random.IntN(34) {
			stream = append(stream, byte(0x1E+random.IntN(0xE2)))
		}
		for _, opt := range []Option{{}, UTF16LE()} {
			want, wantErr := decodeSlowly(stream, opt)
			got, err := AppendDecode(nil, stream, opt)
			equal(t, "a short stream", want, got)
			if testkit.OffsetOf(t, err) != testkit.OffsetOf(t, wantErr) {
				t.Fatalf("% X gives %v, want %v", stream, err, wantErr)
			}
		}
	}
}

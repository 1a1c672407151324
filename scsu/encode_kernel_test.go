package scsu

import (
	"math/rand/v2"
	"strings"
	"testing"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/internal/test/guard"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

// runs are long enough for every kernel, in windows of each length and alignment.
var runs = []string{
	strings.Repeat("plain\ttext\r\n", 14),
	strings.Repeat("тихий ход ", 9),
	strings.Repeat("ԱրԱփ ֆ", 14),
	strings.Repeat("ァヶ ーンヿ", 10),
	strings.Repeat("ชาไทย ", 10),
	strings.Repeat("𐐷𐐰𐐻 ", 12),
	strings.Repeat("한국어 말，汉字。 ", 8),
	strings.Repeat("汉字", 28),
	strings.Repeat("𡨸喃𠬠 字", 12),
}

// Near misses of the runs' characters, and of valid UTF-8.
var intruders = []string{
	"\x00", "\x0C", "\x1F", "\x7F", "é", "\u03FF", "\u0480", "\u052F", "\u05B0", "\u309F", "\u3120", "\u1E00", "\u33FF",
	"\uD7FF", "\uE000", "\uF2FF", "\uF300", "\U00010480", "\U00050437", "\U00011437", "abc", "。。。",
	"\x80", "\xD0", "\xD0\xD0", "\xC1\x80", "\xE0\x90\xB0", "\xE3\x83", "\xED\xA0\x80", "\xF0\x84\xB8\x80", "\xF4\x90\x80\x80", "\xFF",
}

func TestEncodingKernelsMeetAnythingAnywhere(t *testing.T) {
	for _, run := range runs {
		for at := 0; at < 140; at += 5 * stride(5) {
			for _, intruder := range intruders {
				input := []byte(run[:at] + intruder + run[at:])
				encoded, _ := sameAtEachLevel(t, AppendEncode, input, Replace())
				equal(t, "round trip", []byte(string([]rune(string(input)))), mustDecode(t, encoded))
				wide, _ := sameAtEachLevel(t, AppendEncode, toUTF16(input), UTF16LE())
				equal(t, "from UTF-16", encoded, wide)
			}
		}
	}
}

func TestKernelsStayInTheirBuffers(t *testing.T) {
	in, out := guard.New(t, 4096), guard.New(t, 4096)
	random := rand.New(rand.NewPCG(9, 9))
	check := func(t *testing.T, codec transform.Transformer, input, want []byte) {
		room := random.IntN(len(want) + 80)
		for _, place := range []func(*guard.Region, int) []byte{(*guard.Region).Head, (*guard.Region).Tail} {
			dst, src := place(out, room), place(in, len(input))
			copy(src, input)
			codec.Reset()
			n, _, _ := codec.Transform(dst, src, true)
			equal(t, simd.Active().String(), want[:min(room, len(want))], dst[:n])
		}
	}
	testkit.EachLevel(t, func(t *testing.T) {
		for _, run := range runs {
			characters := []rune(run + run)
			for n := range characters {
				text := []byte(string(characters[:n]))
				encoded := mustEncode(t, text)
				check(t, NewEncoder(), text, encoded)
				check(t, NewEncoder(UTF16LE()), toUTF16(text), encoded)
				check(t, NewDecoder(), encoded, text)
			}
		}
	})
}

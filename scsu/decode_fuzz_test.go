package scsu

import (
	"math/rand/v2"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

func FuzzDecoder(f *testing.F) {
	random := rand.New(rand.NewPCG(7, 7))
	for seed := range uint64(16) {
		f.Add(randomStream(random, 100), uint8(seed), seed)
		f.Add(denseStream(random, 200), uint8(seed), seed)
	}
	f.Fuzz(func(t *testing.T, stream []byte, options uint8, seed uint64) {
		opt := Option{flags(options)}
		text, wantErr := decodeEveryWay(t, stream, opt)
		streamed, err := conformance.Quick(t, decoderWith(opt), stream, seed)
		equal(t, "streamed", text, streamed)
		if testkit.OffsetOf(t, err) != testkit.OffsetOf(t, wantErr) || err != nil && opt.flag.has(replace) {
			t.Fatalf("errors %v and %v", err, wantErr)
		}
		if err == nil && !opt.flag.has(utf16LE|replace) {
			equal(t, "UTF-16", toUTF16(text), mustDecode(t, stream, opt, UTF16LE()))
		}
		equal(t, "round trip", text, mustDecode(t, mustEncode(t, text, opt), opt))
		checkDecodeN(t, stream, int(seed%uint64(len(stream)+2)), opt)
	})
}

func FuzzExtensions(f *testing.F) {
	f.Add([]byte("a@-!\x10@éééé\x00"), uint64(0))
	f.Fuzz(func(t *testing.T, input []byte, seed uint64) {
		input = input[:min(len(input), 256)] // runs unpack to 64 KiB each
		escaped, _ := conformance.Quick(t, EscapeControls, input, seed)
		unescaped, _ := conformance.Quick(t, UnescapeControls, escaped, seed)
		equal(t, "escaping", input, unescaped)
		if unescaped, err := conformance.Quick(t, UnescapeControls, input, seed); err == nil {
			escaped, _, _ = transform.Bytes(EscapeControls(), unescaped)
			equal(t, "unescaping", input, escaped)
		}

		packed, err := conformance.Quick(t, PackRuns, input, seed)
		if (err == nil) != utf8.Valid(input) {
			t.Fatalf("packing: %v", err)
		}
		unpacked, _ := conformance.Quick(t, UnpackRuns, packed, seed)
		if err == nil {
			equal(t, "packing", input, unpacked)
		}
		if unpacked, _ := conformance.Quick(t, UnpackRuns, input, seed); !utf8.Valid(unpacked) {
			t.Fatalf("unpacked to %q", unpacked)
		}
	})
}

package scsu

import (
	"bytes"
	"math/rand/v2"
	"testing"

	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

func FuzzEncoder(f *testing.F) {
	random := rand.New(rand.NewPCG(8, 8))
	for seed := range uint64(32) {
		f.Add(randomText(random, 80), uint8(seed), seed)
	}
	f.Fuzz(func(t *testing.T, input []byte, options uint8, seed uint64) {
		opt := Option{flags(options)}
		encoded, wantErr := sameAtEachLevel(t, AppendEncode, input, opt)
		streamed, err := conformance.Quick(t, encoderWith(opt), input, seed)
		equal(t, "streamed", encoded, streamed)
		if testkit.OffsetOf(t, err) != testkit.OffsetOf(t, wantErr) || len(encoded) > MaxEncodedLen(len(input)) {
			t.Fatalf("%d bytes, errors %v and %v", len(encoded), err, wantErr)
		}
		want := input
		switch {
		case err != nil:
			want = input[:testkit.OffsetOf(t, err)]
		case !opt.flag.has(utf16LE):
			want = []byte(string([]rune(string(input))))
			checkEncoding(t, want, seed)
		case len(input)%2 == 1:
			want = append(bytes.Clone(input[:len(input)-1]), 0xFD, 0xFF)
		}
		equal(t, "round trip", want, mustDecode(t, encoded, opt))
	})
}

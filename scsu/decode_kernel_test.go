package scsu

import (
	"bytes"
	"slices"
	"testing"
)

func TestDecodingKernelsMeetAnyByteAnywhere(t *testing.T) {
	for _, run := range runs {
		encoded := mustEncode(t, []byte(run+run+run))
		for at := 0; at < 80; at += stride(23) {
			for b := range 256 {
				input := slices.Insert(bytes.Clone(encoded), at, byte(b))
				text, err := sameAtEachLevel(t, AppendDecode, input)
				if want, _ := AppendDecode(nil, input, UTF16LE()); !bytes.HasPrefix(want, toUTF16(text)) || err == nil && len(want) != len(toUTF16(text)) {
					t.Fatalf("%x: UTF-8 and UTF-16 differ", input)
				}
			}
		}
	}
}

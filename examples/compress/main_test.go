package main

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/transcodec/transcodec/dpqlz/stages"
)

func TestFilesShrinkAndComeBack(t *testing.T) {
	for file, asSCSU := range map[string]bool{"\uFEFFПаром отходит в семь\r\n": true, strings.Repeat("\x00\xFFbytes", 500): false} {
		var packed, restored strings.Builder
		if err := compress(&packed, strings.NewReader(file), asSCSU); err != nil || packed.Len() >= len(file) {
			t.Fatalf("%d bytes became %d, %v", len(file), packed.Len(), err)
		}
		if err := restore(&restored, strings.NewReader(packed.String())); err != nil || restored.String() != file {
			t.Errorf("%.20q came back as %.20q, %v", file, restored.String(), err)
		}
		if err := restore(io.Discard, strings.NewReader(packed.String()[:2])); !errors.Is(err, io.ErrUnexpectedEOF) && !asSCSU {
			t.Errorf("a cut file gives %v", err)
		}
	}
}

// Earlier releases of the command wrote these.
func TestStagesStreamsComeBack(t *testing.T) {
	var restored strings.Builder
	err := restore(&restored, bytes.NewReader(stages.AppendEncode(nil, []byte("banana"))))
	if err != nil || restored.String() != "banana" {
		t.Errorf("%q, %v", restored.String(), err)
	}
}

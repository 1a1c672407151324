//go:build linux && (amd64 || arm64)

package bwt_test

import (
	"errors"
	"testing"

	"github.com/transcodec/transcodec/dpqlz/bwt"
	"github.com/transcodec/transcodec/dpqlz/internal/blocksort"
	"github.com/transcodec/transcodec/internal/test/guard"
)

func TestTooLong(t *testing.T) {
	const size = blocksort.MaxLen + 2
	untouched := guard.New(t, size).Head(size) // takes address space, but no memory
	if _, _, err := bwt.AppendEncode(nil, untouched[1:]); !errors.Is(err, bwt.ErrTooLong) {
		t.Errorf("AppendEncode: %v", err)
	}
	if _, err := bwt.AppendDecode(nil, untouched, 0); !errors.Is(err, bwt.ErrTooLong) {
		t.Errorf("AppendDecode: %v", err)
	}
}

package base85

import (
	"bytes"
	"encoding/binary"
	"strings"
	"testing"

	"github.com/transcodec/transcodec/internal/test/guard"
	"github.com/transcodec/transcodec/internal/test/sample"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

func TestDigitValues(t *testing.T) {
	for c := range 256 {
		if want := byte(strings.IndexByte(alphabet, byte(c))); digitValues[c] != want {
			t.Errorf("0x%02X has the value %d, want %d", c, digitValues[c], want)
		}
	}
}

// checkKernels holds the active kernels to the portable code, both ways.
func checkKernels(t *testing.T, src, dst []byte) {
	t.Helper()
	want := make([]byte, len(dst))
	groups := encodePortable(want, src)
	if got := encodeGroups(dst, src); got != groups || !bytes.Equal(dst[:got*groupDigits], want[:got*groupDigits]) {
		t.Fatalf("%.50q: encodes %d groups, %.50q; want %d, %.50q", src, got, dst, groups, want)
	}
	groups = decodePortable(want, src)
	if got := decodeGroups(dst, src); got != groups || !bytes.Equal(dst[:got*groupBytes], want[:got*groupBytes]) {
		t.Fatalf("%.50q: decodes %d groups, %.50q; want %d, %.50q", src, got, dst, groups, want)
	}
}

// A division by multiplying goes wrong first where the quotient steps up.
func TestKernelsAtEveryStep(t *testing.T) {
	stride := uint64(pairBase)
	if testing.Short() {
		stride *= 85
	}
	var data []byte
	for value := uint64(0); value < 1<<32; value += stride {
		data = binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(data, uint32(value-1)), uint32(value))
	}
	for value := range uint32(pairBase) {
		data = binary.BigEndian.AppendUint32(data, ^value)
	}
	testkit.EachLevel(t, func(t *testing.T) {
		checkKernels(t, data, make([]byte, 2*len(data)))
		if got, err := AppendDecode(nil, AppendEncode(nil, data)); err != nil || !bytes.Equal(got, data) {
			t.Errorf("the values do not come back: %v", err)
		}
	})
}

func TestKernelsWithEveryByteAnywhere(t *testing.T) {
	testkit.EachLevel(t, func(t *testing.T) {
		dst := make([]byte, 100)
		for _, group := range []string{"00000", "|NsC0"} { // the least and the greatest
			for at := range 45 {
				text := sample.Repeat(group, 80)
				for c := range 256 {
					text[at] = byte(c)
					checkKernels(t, text, dst)
				}
			}
		}
	})
}

func TestKernelsStayInBounds(t *testing.T) {
	in, out := guard.New(t, 200), guard.New(t, 200)
	text := AppendEncode(nil, sample.Noise(160, 256))
	testkit.EachLevel(t, func(t *testing.T) {
		for size := range 130 {
			for _, room := range []int{size * groupBytes / groupDigits, size, EncodedLen(size)} {
				copy(in.Head(size), text)
				checkKernels(t, in.Head(size), out.Head(room))
				copy(in.Tail(size), text)
				checkKernels(t, in.Tail(size), out.Tail(room))
			}
		}
	})
}

// A kernel is called anew every 64 KiB, and a fault may lie on either side of that.
func TestKernelsOnLongInput(t *testing.T) {
	text := AppendEncode(nil, sample.Noise(120_000, 256))
	testkit.EachLevel(t, func(t *testing.T) {
		for _, at := range []int{65_519, 65_520, 140_000} {
			damaged := bytes.Clone(text)
			damaged[at] = ','
			checkKernels(t, damaged, make([]byte, 2*len(text)))
		}
	})
}

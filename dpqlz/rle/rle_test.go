package rle_test

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/dpqlz/rle"
	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/sample"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

func decoderWith(options ...rle.Option) func() *rle.Decoder {
	return func() *rle.Decoder { return rle.NewDecoder(options...) }
}

// referenceEncode follows annex F step by step, and adds the escape.
func referenceEncode(values []byte) (symbols []byte) {
	zeros := 0
	for i := range len(values) + 1 {
		if i < len(values) && values[i] == 0 {
			zeros++
			continue
		}
		for n := zeros + 1; n > 1; n /= 2 {
			symbols = append(symbols, byte(n%2))
		}
		zeros = 0
		if i < len(values) && values[i] >= 254 {
			symbols = append(symbols, 2, values[i]-254)
		} else if i < len(values) {
			symbols = append(symbols, values[i]+2)
		}
	}
	return symbols
}

// everyRun has runs of 0 to longest zeros, each before a value.
func everyRun(longest int) (values []byte) {
	for zeros := range longest + 1 {
		values = append(append(values, make([]byte, zeros)...), byte(255-zeros%5*(zeros%60)))
	}
	return values
}

func TestSequences(t *testing.T) {
	long := slices.Concat(sample.Noise(3000, 2), sample.Noise(1000, 256), make([]byte, 5000), everyRun(130), []byte{0})
	for _, c := range []struct {
		name            string
		values, symbols []byte
	}{
		{"annex F", []byte{3, 3, 4, 1, 1, 1, 0, 0, 4, 4}, []byte{5, 5, 6, 3, 3, 3, 1, 6, 6}},
		{"empty", nil, nil},
		{"runs at both ends", []byte{0, 1, 0, 0, 0, 0}, []byte{0, 3, 1, 0}},
		{"escapes", []byte{253, 254, 0, 255, 0}, []byte{255, 2, 0, 0, 2, 1, 0}},
		{"only escapes", bytes.Repeat([]byte{255}, 200), bytes.Repeat([]byte{2, 1}, 200)},
		{"long", long, referenceEncode(long)},
	} {
		symbols, err := conformance.Check(t, rle.NewEncoder, c.values)
		if err != nil || !bytes.Equal(symbols, c.symbols) || string(rle.AppendEncode([]byte(">"), c.values)) != ">"+string(c.symbols) {
			t.Errorf("%s: %v (-want +got):\n%s", c.name, err, cmp.Diff(c.symbols, symbols))
		}
		values, err := conformance.Check(t, decoderWith(), c.symbols)
		appended, appendErr := rle.AppendDecode([]byte(">"), c.symbols, nil)
		if err != nil || appendErr != nil || !bytes.Equal(values, c.values) || string(appended) != ">"+string(c.values) {
			t.Errorf("%s: %v, %v (-want +got):\n%s", c.name, err, appendErr, cmp.Diff(c.values, values))
		}
	}
}

func TestRunsOfEveryLength(t *testing.T) {
	values := everyRun(1100)
	symbols := rle.AppendEncode(nil, values)
	if got, err := rle.AppendDecode(nil, symbols); !bytes.Equal(symbols, referenceEncode(values)) || !bytes.Equal(got, values) || err != nil {
		t.Errorf("the symbols or the values differ: %v", err)
	}
}

func TestBadInput(t *testing.T) {
	for _, before := range []int{0, 9000} {
		for _, c := range []struct {
			symbols, values []byte
			option          rle.Option
			want            error
			offset          int
		}{
			{[]byte{3, 1, 2}, []byte{1, 0, 0}, nil, rle.ErrTruncated, 2},
			{[]byte{2}, nil, nil, io.ErrUnexpectedEOF, 0},
			{[]byte{0, 2, 2, 3}, []byte{0}, nil, rle.ErrInvalidEscape, 1},
			{[]byte{3, 1, 3, 0, 0, 3}, []byte{1, 0, 0, 1}, rle.MaxRun(2), rle.ErrRunTooLong, 3},
			{[]byte{3, 0}, []byte{1}, rle.MaxRun(0), rle.ErrRunTooLong, 1},
			{append([]byte{3, 0, 1}, make([]byte, 30)...), []byte{1}, nil, rle.ErrRunTooLong, 1}, // 4 GiB and one
			{append([]byte{3}, make([]byte, 64)...), []byte{1}, rle.MaxRun(-1), rle.ErrRunTooLong, 1},
		} {
			got, err := conformance.Check(t, decoderWith(c.option), append(bytes.Repeat([]byte{9}, before), c.symbols...))
			if !bytes.Equal(got, append(bytes.Repeat([]byte{7}, before), c.values...)) || !errors.Is(err, c.want) || testkit.OffsetOf(t, err) != int64(before+c.offset) {
				t.Errorf("%v after %d gives %d bytes, %v", c.symbols, before, len(got), err)
			}
			if c.want == rle.ErrRunTooLong && !strings.Contains(err.Error(), "MaxRun") {
				t.Errorf("%v does not name the option", err)
			}
		}
	}
}

func TestLongestRunsStart(t *testing.T) {
	for _, c := range []struct {
		symbols []byte
		option  rle.Option
	}{
		{append([]byte{1}, make([]byte, 31)...), nil}, // 4 GiB
		{make([]byte, 63), rle.MaxRun(-1)},
	} {
		start := sample.Repeat("x", 10_000)
		_, err := io.ReadFull(transform.NewReader(bytes.NewReader(c.symbols), rle.NewDecoder(c.option)), start)
		if err != nil || slices.Max(start) != 0 {
			t.Errorf("%d digits: %.10q, %v", len(c.symbols), start, err)
		}
	}
}

func TestGoldenWithZeroValue(t *testing.T) {
	got, _, err := transform.Bytes(new(rle.Decoder), testkit.Read(t, "testdata/golden/line.rle"))
	if want := "ebb\x00and\xFE\xFFflood" + strings.Repeat("\x00", 1000); string(got) != want || err != nil {
		t.Errorf("got %.20q, %v", got, err)
	}
}

func FuzzBothWays(f *testing.F) {
	f.Add([]byte{5, 5, 6, 3, 3, 3, 1, 6, 6, 2, 1, 0}, uint16(100))
	f.Add(everyRun(20), uint16(3))
	f.Fuzz(func(t *testing.T, data []byte, limit uint16) {
		symbols, err := conformance.Quick(t, rle.NewEncoder, data, uint64(limit))
		values, decodeErr := conformance.Quick(t, decoderWith(), symbols, uint64(limit))
		if err != nil || decodeErr != nil || !bytes.Equal(symbols, referenceEncode(data)) || !bytes.Equal(values, data) {
			t.Errorf("encodes to %v, %v, and back to %v, %v", symbols, err, values, decodeErr)
		}

		// Each sequence has one meaning, so what is read must be written the same.
		values, err = conformance.Quick(t, decoderWith(rle.MaxRun(int64(limit%2000))), data, uint64(limit))
		if err != nil {
			data = data[:testkit.OffsetOf(t, err)]
		}
		if !bytes.Equal(referenceEncode(values), data) {
			t.Errorf("decodes to %v, %v", values, err)
		}
	})
}

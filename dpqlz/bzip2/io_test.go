package bzip2

import (
	"bytes"
	"errors"
	"io"
	"math"
	"runtime"
	"slices"
	"testing"
	"testing/synctest"

	"github.com/transcodec/transcodec/internal/test/sample"
)

func readSections(file []byte, size int, options ...Option) (text []byte, faults []error) {
	for off := 0; off < len(file); off += size {
		var part bytes.Buffer
		r := NewSectionReader(bytes.NewReader(file), int64(off), int64(size), options...)
		_, err := r.WriteTo(&part)
		if err != nil {
			faults = append(faults, err)
		}
		text = append(text, part.Bytes()...)
	}
	return text, faults
}

func TestSectionsTileAFile(t *testing.T) {
	texts, stream, _ := threeBlocks()
	file, want := slices.Concat(AppendEncode(nil, nil), stream, AppendEncode(nil, nil), stream), bytes.Repeat(slices.Concat(texts...), 2)
	for size := 1; size <= len(file); size += 1 + size/8 {
		if got, faults := readSections(file, size, Concurrency(size%3)); !bytes.Equal(got, want) || faults != nil {
			t.Errorf("sections of %d give %d bytes of %d, %v", size, len(got), len(want), faults)
		}
	}
	for _, c := range []struct {
		off, n int64
		want   []byte
	}{{0, math.MaxInt64, want}, {1, math.MaxInt64, want}, {0, 0, nil}, {math.MaxInt64, math.MaxInt64, nil}} {
		if got, err := io.ReadAll(NewSectionReader(bytes.NewReader(file), c.off, c.n)); err != nil || !bytes.Equal(got, c.want) {
			t.Errorf("%d bytes from %d give %d, %v", c.n, c.off, len(got), err)
		}
	}
	r := NewSectionReader(bytes.NewReader(file), -1, 5)
	if _, err := io.ReadAll(r); err == nil {
		t.Error("a negative offset is accepted")
	}
	r.Reset(bytes.NewReader(file))
	if got, err := io.ReadAll(r); err != nil || !bytes.Equal(got, want) {
		t.Errorf("after Reset: %d bytes, %v", len(got), err)
	}
}

func TestSectionsLoseNothingInSilence(t *testing.T) {
	texts, stream, _ := threeBlocks()
	file, want := slices.Concat(stream, stream), bytes.Repeat(slices.Concat(texts...), 2)
	for at := range file {
		if testing.Short() && at%7 != 0 {
			continue
		}
		damaged := slices.Clone(file)
		damaged[at] ^= 1 << (at % 8)
		for _, size := range []int{7, 50} {
			if got, faults := readSections(damaged, size); !bytes.Equal(got, want) && faults == nil {
				t.Fatalf("sections of %d hide damage at %d", size, at)
			}
			whole, _ := AppendDecode(nil, damaged, OnBadBlock(func(*Error) {}))
			if got, faults := readSections(damaged, size, OnBadBlock(func(*Error) {})); !bytes.Equal(got, whole) || faults != nil {
				t.Fatalf("sections of %d save %d bytes of %d after damage at %d, %v", size, len(got), len(whole), at, faults)
			}
			if _, faults := readSections(file[:at], size); at > 0 && at != len(stream) && faults == nil {
				t.Fatalf("sections of %d hide a cut at %d", size, at)
			}
		}
	}
}

func TestMaxOutputBoundsALookBack(t *testing.T) {
	skipIfShort(t)
	bombs, damaged := bytes.Repeat(bomb().file(9), 1000), craft("banana")
	damaged.checksum++
	r := NewSectionReader(bytes.NewReader(append(bombs, damaged.file(9)...)), int64(len(bombs)), 100, MaxOutput(1000))
	if _, err := io.ReadAll(r); !errors.Is(err, ErrOutputLimit) {
		t.Error(err)
	}
}

// A bubble ends only when all its goroutines have, and panics if one is stuck.
func TestAbandonedStreamsLeakNothing(t *testing.T) {
	text := sample.Words(5 * levelSize)
	file := AppendEncode(nil, text, Level(1))
	synctest.Test(t, func(t *testing.T) {
		_, readErr := NewReader(bytes.NewReader(file), Concurrency(2)).Read(make([]byte, 10))
		_, writeErr := NewWriter(io.Discard, Level(1), Concurrency(2)).Write(text)
		if err := errors.Join(readErr, writeErr); err != nil {
			t.Error(err)
		}
	})
}

func TestNoJobOutlivesTransform(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	text := sample.Words(5 * levelSize)
	e, d := NewEncoder(Level(1), Concurrency(2)), NewDecoder(Concurrency(2))
	_, _, _ = e.Transform(make([]byte, 100), text, true)
	_, _, _ = d.Transform(make([]byte, 100), AppendEncode(nil, text, Level(1)), true)
	if e.codec.jobs.empty() || d.codec.jobs.empty() || len(e.codec.jobs.workers.busy) > 0 || len(d.codec.jobs.workers.busy) > 0 {
		t.Error("no job is queued, or a worker is still busy")
	}
	for i := range e.codec.jobs.count {
		if len(e.codec.jobs.slot(i).job.checksums) == 0 {
			t.Errorf("job %d is not done", i)
		}
	}
}

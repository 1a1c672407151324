package bzip2

import (
	"bytes"
	stdbzip2 "compress/bzip2"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/dpqlz/internal/codecio"
	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/sample"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

// decode wants one result, at any concurrency and however the input is split.
func decode(t *testing.T, file []byte, options ...Option) ([]byte, error) {
	t.Helper()
	want, wantErr := conformance.Quick(t, func() *Decoder { return NewDecoder(options...) }, file, 1)
	got, err := io.ReadAll(NewReader(iotest.HalfReader(bytes.NewReader(file)), append(options, Concurrency(3))...))
	if !bytes.Equal(got, want) || fmt.Sprint(err) != fmt.Sprint(wantErr) {
		t.Fatalf("%d bytes and %v, but side by side %d and %v", len(want), wantErr, len(got), err)
	}
	return want, wantErr
}

// checkFault wants no error if sentinel is nil.
func checkFault(t *testing.T, name string, err, sentinel error, offset int) {
	t.Helper()
	if !errors.Is(err, sentinel) || err != nil && testkit.OffsetOf(t, err) != int64(offset) {
		t.Errorf("%s: %v; want %v at offset %d", name, err, sentinel, offset)
	}
}

// inBlocks returns one stream with a block for each text, and the bit at which
// each starts. The last place is that of the end mark.
func inBlocks(texts ...[]byte) (file []byte, starts []int) {
	e := NewEncoder().codec
	for _, text := range texts {
		e.take(text)
		e.jobs.submit()
		e.shortener = shortener{}
		e.join()
		file = append(file, e.unsent...)
	}
	e.unsent = nil
	trailer := make([]byte, 64)
	n, _, _ := e.Convert(trailer, nil, 0, true)
	file = append(file, trailer[:n]...)

	r := NewDecoder().codec
	r.in.add(file, 0)
	for r.in.ended = true; r.advance(true) == nil && r.state == atMark; {
		starts = append(starts, int(r.position))
	}
	return file, starts
}

// withFalseMark returns text whose set of bytes is written as a block mark.
func withFalseMark(size int, seed uint64) []byte {
	var alphabet []byte
	for i, row := range []int{2, 3, 7, 9, 15} { // the bits of 0x3141
		for bit := range 16 {
			if []int{0x5926, 0x5359, 1, 1, 1}[i]&(0x8000>>bit) != 0 {
				alphabet = append(alphabet, byte(16*row+bit))
			}
		}
	}
	var text []byte
	for random := rand.New(rand.NewPCG(seed, 0)); len(text) < size; text = append(text, alphabet...) {
		random.Shuffle(len(alphabet), func(i, j int) { alphabet[i], alphabet[j] = alphabet[j], alphabet[i] })
	}
	return text
}

// runs returns runs of every length around those that the format treats specially.
func runs(size int) (text []byte) {
	for random := rand.New(rand.NewPCG(1, 0)); len(text) < size; {
		length := []int{1, 1, 255, 514}[random.IntN(4)] + random.IntN(7)
		text = append(text, bytes.Repeat([]byte{byte(random.IntN(3))}, length)...)
	}
	return text[:size]
}

// mixed fills more than two blocks of level 1, and changes its kind inside them.
func mixed() []byte {
	return slices.Concat(sample.Words(60_000), sample.Noise(60_000, 256), runs(1_500_000), sample.Noise(50_000, 2), sample.Repeat("ab", 30_000))
}

func TestRoundTrip(t *testing.T) {
	texts := [][]byte{mixed(), bytes.Repeat(sample.Noise(9000, 256), 3)}
	for _, size := range []int{0, 1, 2, 3, 4, 5, 258, 259, 260, 1000, 9000} {
		for _, shape := range sample.Shapes(size) {
			texts = append(texts, shape.Data)
		}
	}
	for _, text := range texts {
		want := AppendEncode(nil, text, Level(1))
		if got, err := io.ReadAll(stdbzip2.NewReader(bytes.NewReader(want))); err != nil || !bytes.Equal(got, text) {
			t.Fatalf("compress/bzip2 reads %d bytes, %.9q, as %d, %v", len(text), text, len(got), err)
		}
	}
	for _, text := range texts[:2] {
		want := AppendEncode(nil, text, Level(1))
		testkit.EachLevel(t, func(t *testing.T) {
			if !bytes.Equal(AppendEncode(nil, text, Level(1), Concurrency(3)), want) {
				t.Error("the bytes differ")
			}
			if got, err := AppendDecode([]byte("x"), want); err != nil || string(got) != "x"+string(text) {
				t.Errorf("%d bytes came back as %d, %v", len(text), len(got), err)
			}
		})
	}
	for _, text := range texts[2:] {
		if got, err := AppendDecode(nil, AppendEncode(nil, text)); err != nil || !bytes.Equal(got, text) {
			t.Errorf("%d bytes, %.9q, came back as %d, %v", len(text), text, len(got), err)
		}
	}
}

func TestRunsAtTheEndOfABlock(t *testing.T) {
	for before := levelSize - 25; before < levelSize-17; before++ {
		text := slices.Concat(sample.Repeat("abc", before), sample.Repeat("z", 600), []byte("end"))
		file, _ := conformance.Quick(t, func() *Encoder { return NewEncoder(Level(1)) }, text, uint64(before))
		if got, err := AppendDecode(nil, file); err != nil || !bytes.Equal(got, text) {
			t.Errorf("a run after %d bytes: %d bytes, %v", before, len(got), err)
		}
	}
}

func TestConformance(t *testing.T) {
	for concurrency, text := range [][]byte{nil, []byte("banana"), runs(5000), withFalseMark(200, 1)} {
		file, _ := conformance.Check(t, func() *Encoder { return NewEncoder(Concurrency(concurrency)) }, text)
		fresh, joined := func() *Decoder { return NewDecoder(Concurrency(concurrency)) }, slices.Concat(file, file)
		if got, err := conformance.Check(t, fresh, joined); err != nil || !bytes.Equal(got, slices.Concat(text, text)) {
			t.Errorf("%d bytes twice came back as %d, %v", len(text), len(got), err)
		}
		joined[len(file)+11]++
		if got, err := conformance.Check(t, fresh, joined); !errors.Is(err, ErrCorrupt) || !bytes.Equal(got, text) {
			t.Errorf("%d bytes, then damage, give %d and %v", len(text), len(got), err)
		}
	}
	file, _, _ := transform.String(new(Encoder), "zero values")
	if got, _, err := transform.String(new(Decoder), file); err != nil || got != "zero values" {
		t.Errorf("%q, %v", got, err)
	}
}

func TestOtherPrograms(t *testing.T) {
	text := mixed()
	ours := slices.Concat(AppendEncode(nil, text, Level(1)), AppendEncode(nil, sample.Repeat("ab", 9000)), AppendEncode(nil, []byte("a")))
	for _, p := range []struct{ program, debianPackage, write, read string }{
		{"bzip2", "bzip2", "-1", "-dc"},
		{"lbzip2", "lbzip2", "-2", "-dc"},
		{"pbzip2", "pbzip2", "-c -b3", "-dc"},
		{"7z", "p7zip-full", "a -tbzip2 -mx1 -si -so unused", "e -tbzip2 -so"},
		{"busybox", "busybox", "bzip2 -9", "bunzip2 -c"},
	} {
		t.Run(p.program, func(t *testing.T) {
			program, path := testkit.Oracle(t, p.program, p.debianPackage), filepath.Join(t.TempDir(), "ours.bz2")
			theirs, err := runWith(text, program, strings.Fields(p.write)...)
			if err = errors.Join(err, os.WriteFile(path, ours, 0o600)); err != nil {
				t.Fatal(err)
			}
			if got, err := AppendDecode(nil, theirs, Concurrency(2)); err != nil || !bytes.Equal(got, text) {
				t.Errorf("we read %d bytes, %v", len(got), err)
			}
			got, err := runWith(nil, program, append(strings.Fields(p.read), path)...)
			if err != nil || !bytes.Equal(got, slices.Concat(text, sample.Repeat("ab", 9000), []byte("a"))) {
				t.Errorf("it reads %d bytes, %v", len(got), err)
			}
		})
	}
}

func TestGolden(t *testing.T) {
	if got, err := decode(t, testkit.Read(t, "testdata/golden/joined.bz2")); err != nil || string(got) != "from bzip2\nfrom lbzip2\nfrom pbzip2\nfrom 7-Zip\nfrom BusyBox\n" {
		t.Errorf("%q, %v", got, err)
	}
}

func TestWhatSurroundsAStream(t *testing.T) {
	one, empty := string(AppendEncode(nil, []byte("one"))), string(AppendEncode(nil, nil))
	if got, err := decode(t, []byte(empty+one+empty+one+empty)); string(got) != "oneone" || err != nil {
		t.Errorf("joined streams give %q, %v", got, err)
	}
	for _, c := range []struct {
		before, rest string
		sentinel     error
		message      string
	}{
		{"", "", ErrTruncated, "empty"},
		{"", "BZ", ErrTruncated, "header"},
		{"", "BZh0", ErrHeader, "digit"},
		{"", "text", ErrHeader, "does not start"},
		{"", "\x1F\x8B\x08\x00\x00", ErrHeader, "gzip"},
		{"", "PK\x03\x04\x14\x00", ErrHeader, "zip"},
		{one, "\r\n", ErrTrailingData, "IgnoreTrailingData"},
		{one, "\x00\x00\x00\x00\x00", ErrTrailingData, "after the last"},
		{one, "BZh", ErrTruncated, "header"},
	} {
		file := []byte(c.before + c.rest)
		got, err := decode(t, file)
		checkFault(t, c.rest, err, c.sentinel, len(c.before))
		if (string(got) == "one") != (c.before == one) || !strings.Contains(err.Error(), c.message) {
			t.Errorf("%q gives %q, %v", c.rest, got, err)
		}
		if _, err := decode(t, file, IgnoreTrailingData()); (err == nil) != (c.sentinel == ErrTrailingData) {
			t.Errorf("%q with IgnoreTrailingData: %v", c.rest, err)
		}
		if _, err := decode(t, file, OnBadBlock(func(*Error) {})); (err == nil) != (c.rest == "BZh") {
			t.Errorf("%q with OnBadBlock: %v", c.rest, err)
		}
	}
}

func threeBlocks() (texts [][]byte, file []byte, starts []int) {
	texts = [][]byte{sample.Words(40), withFalseMark(30, 1), runs(600)}
	file, starts = inBlocks(texts...)
	return texts, file, starts
}

func TestEveryCutKeepsWhatCameBefore(t *testing.T) {
	texts, file, starts := threeBlocks()
	for size := headerSize; size < len(file); size++ {
		block, _ := slices.BinarySearch(starts, 8*size+1)
		got, err := decode(t, file[:size])
		checkFault(t, fmt.Sprint("cut at ", size), err, io.ErrUnexpectedEOF, starts[block-1]/8)
		if want := slices.Concat(texts[:block-1]...); !bytes.Equal(got, want) {
			t.Errorf("a cut at %d leaves %d bytes, want %d", size, len(got), len(want))
		}
	}
}

func TestEveryFlipLosesOneBlockAtMost(t *testing.T) {
	texts, file, starts := threeBlocks()
	for bit := range 8 * len(file) {
		if testing.Short() && bit%7 != 0 {
			continue
		}
		damaged := slices.Clone(file)
		damaged[bit/8] ^= 0x80 >> (bit % 8)
		got, err := decode(t, damaged)
		if err == nil && bytes.Equal(got, slices.Concat(texts...)) {
			continue // as in a code that is not used
		}
		block, _ := slices.BinarySearch(starts, bit+1)
		want, saved, offset := slices.Concat(texts[:max(block-1, 0)]...), slices.Concat(texts...), 0
		if block > 0 {
			offset = starts[block-1] / 8
			saved = slices.Concat(want, slices.Concat(texts[min(block, len(texts)):]...))
		}
		if !bytes.Equal(got, want) || testkit.OffsetOf(t, err) != int64(offset) || errors.Is(err, ErrTruncated) {
			t.Fatalf("bit %d leaves %d bytes and %v; want %d and offset %d", bit, len(got), err, len(want), offset)
		}
		var reports []int64
		got, err = AppendDecode(nil, damaged, Concurrency(bit%3), OnBadBlock(func(e *Error) { reports = append(reports, e.Offset) }))
		if err != nil || !bytes.Equal(got, saved) || len(reports) == 0 || reports[0] != int64(offset) {
			t.Fatalf("bit %d: OnBadBlock saves %d bytes of %d, with %v and %v", bit, len(got), len(saved), reports, err)
		}
	}
}

func TestMaxOutput(t *testing.T) {
	file, starts := inBlocks(sample.Words(100), make([]byte, 3<<20))
	for limit, want := range map[int64]int{-1: 100 + 3<<20, 0: 0, 99: 0, 100: 100, 99 + 3<<20: 100, 100 + 3<<20: 100 + 3<<20} {
		got, err := AppendDecode(nil, file, MaxOutput(limit))
		if len(got) != want || (err == nil) != (want > 100) {
			t.Errorf("a limit of %d gives %d bytes, %v", limit, len(got), err)
		}
		if err != nil {
			checkFault(t, "limit", err, ErrOutputLimit, starts[want/100]/8)
		}
	}
}

// bomb is a block of 40 bytes that stands for 46 MB.
func bomb() *crafted {
	c := craft(strings.Repeat("\xFF", maxBlockSize))
	c.selectors = 1
	return c
}

func skipIfShort(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("works through many megabytes")
	}
}

func live() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC() // empties the pools
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestMemoryIsBounded(t *testing.T) {
	skipIfShort(t)
	garbage := slices.Concat(craft("x").file(9)[:20], make([]byte, 30<<20))
	for name, file := range map[string][]byte{"bombs": bytes.Repeat(bomb().file(9), 2), "garbage": garbage} {
		used := testkit.Allocated(func() { _, _ = io.Copy(io.Discard, NewReader(bytes.NewReader(file), OnBadBlock(func(*Error) {}))) })
		if used > 20e6 { // all that was ever allocated, which is more than is held at once
			t.Errorf("%s: %d bytes", name, used)
		}
	}
}

func TestTheEncoderHoldsLittleMemory(t *testing.T) {
	skipIfShort(t)
	text := sample.Noise(maxBlockSize+1, 128)
	for i := 0; i < len(text); i += 2 {
		text[i] += 128 // the worst case for the sorter: every other suffix is an LMS suffix
	}
	before, w := live(), NewWriter(io.Discard)
	_, err := w.Write(text)
	held := live() - before
	if err := errors.Join(err, w.Close()); err != nil || held > 12e6 {
		t.Errorf("%d bytes, %v", held, err)
	}
	runtime.KeepAlive(text)
}

func TestABatchHoldsLittleMemory(t *testing.T) {
	skipIfShort(t)
	// Random bytes take the most input, and bombs the most output.
	noise := AppendEncode(nil, sample.Noise(maxBlockSize-100, 256))
	file, dst := slices.Concat(bytes.Repeat(noise, 8), bytes.Repeat(bomb().file(9), 4)), make([]byte, 8*maxBlockSize)
	before, d := live(), NewDecoder(Concurrency(2))
	_, _, err := d.Transform(dst, file, true)
	held := live() - before
	if err != transform.ErrShortDst || held > 2*12e6 {
		t.Errorf("%d bytes, %v", held, err)
	}
	runtime.KeepAlive(d)
	runtime.KeepAlive(file)
	runtime.KeepAlive(dst)
}

func TestDamagedBombsCountAgainstTheLimit(t *testing.T) {
	skipIfShort(t)
	c, reports := bomb(), 0
	c.checksum++
	_, err := AppendDecode(nil, bytes.Repeat(c.file(9), 1000), MaxOutput(1000), OnBadBlock(func(*Error) { reports++ }))
	if !errors.Is(err, ErrOutputLimit) || reports != 1 {
		t.Errorf("%v after %d reports", err, reports)
	}
}

// Each of these marks starts a block that runs on over thousands of the others.
func TestFalseMarksTakeLinearWork(t *testing.T) {
	skipIfShort(t)
	c := craft(string(sample.Noise(3000, 254)))
	c.selectors = 6000
	start := c.file(9)[headerSize:][:900]
	work := func(marks int) (bits int64) {
		d := NewDecoder(OnBadBlock(func(*Error) {}))
		run := d.codec.jobs.work
		d.codec.jobs.work = func(w *blockDecoder, job *decodeJob) {
			bits += job.limit - job.start
			run(w, job)
		}
		_, _, _ = transform.Bytes(d, append([]byte("BZh9"), bytes.Repeat(start, marks)...))
		return bits
	}
	const marks = 3000
	least := int64(8 * marks * len(start)) // each mark's own bytes
	if got, most := work(marks), 10*least+20*maxBlockBits; got < least || got > most {
		t.Errorf("%d bits were given to jobs, want from %d to %d", got, least, most)
	}
}

func FuzzRoundTrip(f *testing.F) {
	f.Add(runs(700), uint64(1))
	f.Fuzz(func(t *testing.T, text []byte, seed uint64) {
		file, _ := conformance.Quick(t, func() *Encoder { return NewEncoder() }, text, seed)
		if got, err := io.ReadAll(stdbzip2.NewReader(bytes.NewReader(file))); err != nil || !bytes.Equal(got, text) {
			t.Errorf("compress/bzip2 reads %q, %v", got, err)
		}
		if got, err := AppendDecode(nil, file); err != nil || !bytes.Equal(got, text) {
			t.Errorf("we read %q, %v", got, err)
		}
	})
}

// BenchmarkSerialShare reports the share of time that is spent outside jobs, and
// so cannot be spread over cores.
func BenchmarkSerialShare(b *testing.B) {
	source, _ := filepath.Glob("../../*/*.go")
	if len(source) == 0 {
		b.Skip("needs the source of the library as its text")
	}
	var text []byte
	for len(text) < 8*maxBlockSize {
		for _, path := range source {
			text = append(text, testkit.Read(b, path)...)
		}
	}
	var inJobs time.Duration
	timed := func(run func()) {
		start := time.Now()
		run()
		inJobs += time.Since(start)
	}
	measure := func(b *testing.B, run func()) {
		b.SetBytes(int64(len(text)))
		for inJobs = 0; b.Loop(); {
			run()
		}
		b.ReportMetric(100-100*inJobs.Seconds()/b.Elapsed().Seconds(), "%serial")
	}
	b.Run("write", func(b *testing.B) {
		e := NewEncoder()
		e.codec.jobs.work = func(w *blockEncoder, job *encodeJob) { timed(func() { w.encode(job) }) }
		w := codecio.Writer{Encoder: e}
		measure(b, func() {
			w.Reset(io.Discard)
			_, _ = w.Write(text)
			_ = w.Close()
		})
	})
	b.Run("read", func(b *testing.B) {
		r, file := NewReader(nil), AppendEncode(nil, text)
		r.decoder.jobs.work = func(w *blockDecoder, job *decodeJob) { timed(func() { w.decode(job) }) }
		measure(b, func() {
			r.Reset(bytes.NewReader(file))
			_, _ = r.WriteTo(io.Discard)
		})
	})
}

func BenchmarkEncoder(b *testing.B) { sample.Bench(b, NewEncoder()) }
func BenchmarkDecoder(b *testing.B) { sample.Bench(b, NewEncoder(), NewDecoder()) }

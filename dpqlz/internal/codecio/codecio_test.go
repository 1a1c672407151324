package codecio_test

import (
	"bytes"
	"errors"
	"io"
	"testing"
	"testing/iotest"
	"testing/synctest"

	"github.com/transcodec/transcodec/dpqlz/bzip2"
	"github.com/transcodec/transcodec/dpqlz/stages"
	"github.com/transcodec/transcodec/internal/test/sample"
)

type writer interface {
	io.WriteCloser
	io.ReaderFrom
	Flush() error
	Reset(io.Writer)
}

type reader interface {
	io.Reader
	io.WriterTo
	Reset(io.Reader)
}

// A format makes Writers and Readers with small blocks, two at a time.
type format struct {
	writer func(io.Writer) writer
	reader func(io.Reader) reader
}

func eachFormat(t *testing.T, test func(*testing.T, format)) {
	t.Run("bzip2", func(t *testing.T) {
		test(t, format{
			func(w io.Writer) writer { return bzip2.NewWriter(w, bzip2.Level(1), bzip2.Concurrency(2)) },
			func(r io.Reader) reader { return bzip2.NewReader(r, bzip2.Concurrency(2)) },
		})
	})
	t.Run("stages", func(t *testing.T) {
		test(t, format{
			func(w io.Writer) writer { return stages.NewWriter(w, stages.BlockSize(100_000), stages.Concurrency(2)) },
			func(r io.Reader) reader { return stages.NewReader(r, stages.Concurrency(2)) },
		})
	})
}

func (f format) pack(t *testing.T, text []byte) []byte {
	t.Helper()
	var file bytes.Buffer
	w := f.writer(&file)
	n, err := w.ReadFrom(iotest.DataErrReader(bytes.NewReader(text)))
	if err = errors.Join(err, w.Close(), w.Close(), w.Flush()); err != nil || n != int64(len(text)) {
		t.Fatalf("wrote %d bytes of %d, %v", n, len(text), err)
	}
	return file.Bytes()
}

func TestReadersAndReset(t *testing.T) {
	eachFormat(t, func(t *testing.T, f format) {
		var again, got bytes.Buffer
		w, r := f.writer(io.Discard), f.reader(bytes.NewReader([]byte("junk")))
		_, _ = w.Write(sample.Words(250_000))
		_, _ = r.WriteTo(io.Discard)
		for _, text := range [][]byte{nil, sample.Words(30), sample.Words(250_000)} {
			file := f.pack(t, text)
			if err := iotest.TestReader(f.reader(iotest.OneByteReader(bytes.NewReader(file))), text); err != nil {
				t.Error(err)
			}
			again.Reset()
			w.Reset(&again)
			_, _ = w.Write(text)
			if err := w.Close(); err != nil || !bytes.Equal(again.Bytes(), file) {
				t.Errorf("after Reset the bytes differ; %v", err)
			}
			if _, err := w.Write([]byte("late")); err == nil {
				t.Error("a write after Close succeeds")
			}
			got.Reset()
			r.Reset(&again)
			if n, err := r.WriteTo(&got); err != nil || n != int64(len(text)) || !bytes.Equal(got.Bytes(), text) {
				t.Errorf("WriteTo gives %d bytes of %d, %v", n, len(text), err)
			}
		}
	})
}

func TestZeroValuesNeedOnlyReset(t *testing.T) {
	for w, r := range map[writer]reader{new(bzip2.Writer): new(bzip2.Reader), new(stages.Writer): new(stages.Reader)} {
		_, readErr := r.WriteTo(io.Discard)
		_, writeErr := w.Write([]byte("early"))
		if readErr == nil || writeErr == nil || w.Close() == nil {
			t.Errorf("%T works before Reset", w)
		}
		var file bytes.Buffer
		w.Reset(&file)
		r.Reset(&file)
		_, writeErr = w.Write([]byte("banana"))
		if err := errors.Join(writeErr, w.Close(), iotest.TestReader(r, []byte("banana"))); err != nil {
			t.Error(err)
		}
	}
}

func TestFlushReachesAReaderThatWaits(t *testing.T) {
	eachFormat(t, func(t *testing.T, f format) {
		synctest.Test(t, func(t *testing.T) {
			in, out := io.Pipe()
			w, r := f.writer(out), f.reader(in)
			for _, message := range [][]byte{[]byte("hello"), sample.Words(250_000), []byte("bye")} {
				go func() {
					_, _ = w.Write(message)
					_ = w.Flush()
				}()
				got := make([]byte, len(message))
				if _, err := io.ReadFull(r, got); err != nil || !bytes.Equal(got, message) {
					t.Errorf("%.20q, %v", got, err)
				}
				synctest.Wait()
			}
		})
	})
}

var errDisk = errors.New("disk full")

// A flakyWriter fails once.
type flakyWriter struct {
	failed bool
	err    error
}

func (w *flakyWriter) Write(p []byte) (int, error) {
	if !w.failed {
		w.failed = true
		return len(p) / 2, w.err
	}
	return len(p), nil
}

func TestAFailedWriteStaysFailed(t *testing.T) {
	eachFormat(t, func(t *testing.T, f format) {
		for cause, want := range map[error]error{errDisk: errDisk, nil: io.ErrShortWrite} {
			w := f.writer(&flakyWriter{err: cause})
			_, first := w.Write(sample.Noise(600_000, 256))
			_, second := w.Write([]byte("more"))
			_, third := w.ReadFrom(bytes.NewReader(nil))
			r := f.reader(bytes.NewReader(f.pack(t, sample.Words(9000))))
			_, fourth := r.WriteTo(&flakyWriter{err: cause})
			_, fifth := r.Read(make([]byte, 1))
			for i, err := range []error{first, second, third, fourth, fifth, w.Flush(), w.Close(), w.Close()} {
				if err != want {
					t.Errorf("call %d gives %v, want %v", i, err, want)
				}
			}
		}
	})
}

func TestErrorsOfTheSourceComeAfterItsBlocks(t *testing.T) {
	eachFormat(t, func(t *testing.T, f format) {
		text := sample.Noise(500_000, 256)
		file := f.pack(t, text)
		for _, size := range []int{len(file) * 3 / 4, len(file)} {
			got, err := io.ReadAll(f.reader(io.MultiReader(bytes.NewReader(file[:size]), iotest.ErrReader(errDisk))))
			if err != errDisk || len(got) < size/2 || !bytes.HasPrefix(text, got) {
				t.Errorf("%d bytes of input give %d, %v", size, len(got), err)
			}
		}
		w := f.writer(io.Discard)
		if _, err := w.ReadFrom(iotest.ErrReader(errDisk)); err != errDisk || w.Close() != nil {
			t.Errorf("ReadFrom gives %v, and Close %v", err, w.Close())
		}
	})
}

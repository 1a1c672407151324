package bzip2_test

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"log"
	"os"
	"runtime"
	"strings"
	"testing/fstest"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/dpqlz/bzip2"
)

var folder = fstest.MapFS{"notes.txt": {Data: []byte("The ferry leaves at seven.\n")}}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// joined returns a file with a stream, and so a block, for each text.
func joined(texts ...string) (file []byte) {
	for _, text := range texts {
		file = bzip2.AppendEncode(file, []byte(text))
	}
	return file
}

func Example_tar() {
	var file bytes.Buffer
	compressor := bzip2.NewWriter(&file)
	archive := tar.NewWriter(compressor)
	check(archive.AddFS(folder))
	check(archive.Close())
	check(compressor.Close())

	decompressor := bzip2.NewReader(&file)
	for entries := tar.NewReader(decompressor); ; {
		header, err := entries.Next()
		if err == io.EOF {
			break
		}
		check(err)
		fmt.Println(header.Name, header.Size)
	}
	// A tar.Reader stops at its own end mark. Read on, to verify the end of the file.
	_, err := io.Copy(io.Discard, decompressor)
	check(err)
	// Output: notes.txt 27
}

func Example_zip() {
	const method = 12 // the zip format's number for bzip2
	var file bytes.Buffer
	w := zip.NewWriter(&file)
	w.RegisterCompressor(method, func(w io.Writer) (io.WriteCloser, error) { return bzip2.NewWriter(w), nil })
	entry, err := w.CreateHeader(&zip.FileHeader{Name: "notes.txt", Method: method})
	check(err)
	_, err = entry.Write(folder["notes.txt"].Data)
	check(err)
	check(w.Close())

	r, err := zip.NewReader(bytes.NewReader(file.Bytes()), int64(file.Len()))
	check(err)
	r.RegisterDecompressor(method, func(r io.Reader) io.ReadCloser { return io.NopCloser(bzip2.NewReader(r)) })
	text, err := fs.ReadFile(r, "notes.txt")
	check(err)
	fmt.Printf("%s", text)
	// Output: The ferry leaves at seven.
}

func ExampleNewWriter() {
	var file bytes.Buffer
	w := bzip2.NewWriter(&file)
	_, err := io.WriteString(w, "banana")
	check(err)
	check(w.Close()) // writes the last block
	fmt.Printf("%.10s\n", file.Bytes())
	// Output: BZh91AY&SY
}

func ExampleNewReader() {
	_, err := io.Copy(os.Stdout, bzip2.NewReader(bytes.NewReader(joined("one stream, ", "and another\n"))))
	check(err)
	// Output: one stream, and another
}

func ExampleNewSectionReader() {
	file := bytes.NewReader(joined("one ", "two ", "three ", "four "))
	const share = 80
	for off := int64(0); off < file.Size(); off += share {
		text, err := io.ReadAll(bzip2.NewSectionReader(file, off, share))
		check(err)
		fmt.Printf("from %d: %q\n", off, text)
	}
	// Output:
	// from 0: "one two "
	// from 80: "three four "
	// from 160: ""
}

func ExampleAppendEncode() {
	file := bzip2.AppendEncode(nil, bytes.Repeat([]byte("banana"), 1000))
	fmt.Println(len(file) < 60)
	// Output: true
}

func ExampleAppendDecode() {
	file := joined("whole, ", "and cut")
	text, err := bzip2.AppendDecode(nil, file[:len(file)-15])
	fmt.Printf("%q %v\n", text, errors.Is(err, io.ErrUnexpectedEOF))
	// Output: "whole, " true
}

func ExampleNewEncoder() {
	file, _, err := transform.String(bzip2.NewEncoder(), "")
	check(err)
	fmt.Printf("% X\n", file)
	// Output: 42 5A 68 39 17 72 45 38 50 90 00 00 00 00
}

func ExampleNewDecoder() {
	_, _, err := transform.String(bzip2.NewDecoder(), "\x1F\x8B\x08\x00")
	fmt.Println(err)
	// Output: bzip2: not a .bz2 file at offset 0 (the input looks like a gzip file)
}

func ExampleLevel() {
	fmt.Printf("%.4s\n", bzip2.AppendEncode(nil, []byte("banana"), bzip2.Level(1)))
	// Output: BZh1
}

func ExampleConcurrency() {
	text := []byte(strings.Repeat("The ferry leaves at seven.\n", 10_000))
	one := bzip2.AppendEncode(nil, text, bzip2.Level(1))
	all := bzip2.AppendEncode(nil, text, bzip2.Level(1), bzip2.Concurrency(runtime.GOMAXPROCS(0)))
	fmt.Println(bytes.Equal(one, all))
	// Output: true
}

func ExampleMaxOutput() {
	bomb := bzip2.AppendEncode(nil, make([]byte, 1<<20))
	_, err := bzip2.AppendDecode(nil, bomb, bzip2.MaxOutput(4096))
	fmt.Println(err)
	// Output: bzip2: output limit exceeded at offset 4 (the limit is 4096 bytes; MaxOutput sets it)
}

func ExampleIgnoreTrailingData() {
	padded := append(joined("banana"), make([]byte, 100)...)
	text, err := bzip2.AppendDecode(nil, padded, bzip2.IgnoreTrailingData())
	fmt.Printf("%s %v\n", text, err)
	// Output: banana <nil>
}

func ExampleOnBadBlock() {
	file := joined("one ", "two ", "three")
	file[len(joined("one "))+12] ^= 1
	text, err := bzip2.AppendDecode(nil, file, bzip2.OnBadBlock(func(bad *bzip2.Error) { fmt.Println("lost:", bad.Err) }))
	fmt.Printf("%s %v\n", text, err)
	// Output:
	// lost: damaged data
	// one three <nil>
}

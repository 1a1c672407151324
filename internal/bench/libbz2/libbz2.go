// Package libbz2 calls the C library behind the bzip2 command, from Debian's
// libbz2-dev, so that it can be timed without starting a process.
package libbz2

// #cgo LDFLAGS: -lbz2
// #include <bzlib.h>
import "C"

import (
	"log"
	"slices"
	"unsafe"
)

// Compress appends what bzip2 -9 makes of src to dst.
func Compress(dst, src []byte) []byte {
	dst = slices.Grow(dst, len(src)+len(src)/100+600) // the library's worst case
	size := C.uint(cap(dst) - len(dst))
	check(C.BZ2_bzBuffToBuffCompress(start(dst[len(dst):]), &size, start(src), C.uint(len(src)), 9, 0, 0))
	return dst[:len(dst)+int(size)]
}

// Decompress appends what bzip2 -d makes of src to dst, which must have room.
func Decompress(dst, src []byte) []byte {
	size := C.uint(cap(dst) - len(dst))
	check(C.BZ2_bzBuffToBuffDecompress(start(dst[len(dst):]), &size, start(src), C.uint(len(src)), 0, 0))
	return dst[:len(dst)+int(size)]
}

func start(data []byte) *C.char { return (*C.char)(unsafe.Pointer(unsafe.SliceData(data))) }

func check(status C.int) {
	if status != C.BZ_OK {
		log.Fatalf("libbz2: error %d", status)
	}
}

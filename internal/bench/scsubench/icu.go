package scsubench

/*
#cgo LDFLAGS: -licuuc
#include <unicode/ucnv.h>

// The pivot holds a whole file, since ICU 72 misreads a quoted supplementary
// character at its edge.
#define PIVOT_SIZE (1 << 20)
static UChar pivot[PIVOT_SIZE];

// convert_each converts the strings of src that end at ends[0..count), each by
// itself, and returns the total size, or -1. The loop is here so that ICU does
// not pay for a call from Go for each string.
static long convert_each(UConverter *to, UConverter *from, char *dst, long room,
		const char *src, const long *ends, long count) {
	char *out = dst;
	for (long i = 0, start = 0; i < count; start = ends[i++]) {
		UErrorCode status = U_ZERO_ERROR;
		UChar *pivotRead = pivot, *pivotWrite = pivot;
		const char *in = src + start;
		ucnv_convertEx(to, from, &out, dst + room, &in, src + ends[i],
			pivot, &pivotRead, &pivotWrite, pivot + PIVOT_SIZE, 1, 1, &status);
		if (U_FAILURE(status)) return -1;
	}
	return out - dst;
}

static UConverter *open_converter(int scsu) {
	UErrorCode status = U_ZERO_ERROR;
	return ucnv_open(scsu ? "SCSU" : "UTF-8", &status);
}
*/
import "C"

import (
	"log"
	"unsafe"
)

var icuUTF8, icuSCSU = C.open_converter(0), C.open_converter(1)

// A batch is strings laid end to end, as C can walk them.
type batch struct {
	data []byte
	ends []C.long
}

func batchOf(strings [][]byte) (b batch) {
	for _, s := range strings {
		b.data = append(b.data, s...)
		b.ends = append(b.ends, C.long(len(b.data)))
	}
	return b
}

func icuEncode(dst []byte, texts batch) []byte { return icuConvert(icuSCSU, icuUTF8, dst, texts) }

func icuDecode(dst []byte, streams batch) []byte { return icuConvert(icuUTF8, icuSCSU, dst, streams) }

func icuConvert(to, from *C.UConverter, dst []byte, src batch) []byte {
	n := C.convert_each(to, from, (*C.char)(unsafe.Pointer(&dst[0])), C.long(len(dst)),
		(*C.char)(unsafe.Pointer(&src.data[0])), &src.ends[0], C.long(len(src.ends)))
	if n < 0 {
		log.Fatal("ICU failed to convert")
	}
	return dst[:n]
}

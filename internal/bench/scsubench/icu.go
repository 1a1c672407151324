package scsubench

/*
#cgo LDFLAGS: -licuuc
#include <unicode/ucnv.h>

// The pivot holds a whole file, since ICU 72 misreads a quoted supplementary
// character at its edge.
#define PIVOT_SIZE (1 << 20)
static UChar pivot[PIVOT_SIZE];

// convert_each converts the strings of src that end at ends[0..count), each by
// itself, and returns the total size, or -1. A null converter stands for UTF-16.
// The loop is here so that ICU does not pay for a call from Go for each string.
static long convert_each(UConverter *to, UConverter *from, char *dst, long room,
		const char *src, const long *ends, long count) {
	char *out = dst, *limit = dst + room;
	for (long i = 0, start = 0; i < count; start = ends[i++]) {
		UErrorCode status = U_ZERO_ERROR;
		const char *in = src + start;
		long size = ends[i] - start;
		if (!to) {
			out += 2 * ucnv_toUChars(from, (UChar *)out, (limit - out) / 2, in, size, &status);
		} else if (!from) {
			out += ucnv_fromUChars(to, out, limit - out, (const UChar *)in, size / 2, &status);
		} else {
			UChar *pivotRead = pivot, *pivotWrite = pivot;
			ucnv_convertEx(to, from, &out, limit, &in, in + size,
				pivot, &pivotRead, &pivotWrite, pivot + PIVOT_SIZE, 1, 1, &status);
		}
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

var (
	icuSCSU = C.open_converter(1)
	icuText = map[form]*C.UConverter{utf8Form: C.open_converter(0), utf16Form: nil}
)

// A batch is strings laid end to end, so that C and Go walk the same memory.
type batch struct {
	data []byte
	ends []C.long
}

func (b *batch) add(s []byte) {
	b.data = append(b.data, s...)
	b.ends = append(b.ends, C.long(len(b.data)))
}

// strings returns the strings apart.
func (b *batch) strings() [][]byte {
	all, start := make([][]byte, len(b.ends)), C.long(0)
	for i, end := range b.ends {
		all[i], start = b.data[start:end], end
	}
	return all
}

func icuEncoder(f form, texts batch) conversion { return icuConversion(icuSCSU, icuText[f], texts) }

func icuDecoder(f form, streams batch) conversion { return icuConversion(icuText[f], icuSCSU, streams) }

func icuConversion(to, from *C.UConverter, src batch) conversion {
	return func(bool) []byte {
		n := C.convert_each(to, from, (*C.char)(unsafe.Pointer(&room[0])), C.long(len(room)),
			(*C.char)(unsafe.Pointer(&src.data[0])), &src.ends[0], C.long(len(src.ends)))
		if n < 0 {
			log.Fatal("ICU failed to convert")
		}
		return room[:n]
	}
}

// Package divsufsort calls Yuta Mori's suffix sorter, from Debian's
// libdivsufsort-dev.
package divsufsort

// #cgo LDFLAGS: -ldivsufsort
// #include <divsufsort.h>
import "C"

import "log"

// Sort fills sa, which must be as long as text, with the suffix array of text,
// which must not be empty.
func Sort(text []byte, sa []int32) {
	if status := C.divsufsort((*C.sauchar_t)(&text[0]), (*C.saidx_t)(&sa[0]), C.saidx_t(len(text))); status != 0 {
		log.Fatalf("libdivsufsort: error %d", status)
	}
}

// Package divsufsort calls Yuta Mori's suffix sorter, from Debian's
// libdivsufsort-dev.
package divsufsort

// #cgo LDFLAGS: -ldivsufsort
// #include <divsufsort.h>
import "C"

import (
	"log"
	"slices"
)

// BWT returns the Burrows-Wheeler transform of text, which must not be empty,
// as bwt.AppendEncode does: with a NUL for the sentinel, at index.
func BWT(text []byte) (column []byte, index int) {
	column = make([]byte, len(text), len(text)+1)
	index = int(C.divbwt((*C.sauchar_t)(&text[0]), (*C.sauchar_t)(&column[0]), nil, C.saidx_t(len(text))))
	if index < 0 {
		log.Fatalf("libdivsufsort: error %d", index)
	}
	return slices.Insert(column, index, 0), index
}

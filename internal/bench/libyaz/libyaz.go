// Package libyaz calls the MARC-8 converter of YAZ, from Debian's libyaz-dev.
package libyaz

/*
#cgo LDFLAGS: -lyaz
#include <string.h>
#include <yaz/marcdisp.h>
#include <yaz/yaz-iconv.h>

// convert_lines converts each line as a field of its own, and returns how much
// it wrote. *in_left stays above 0 if a field fails.
static size_t convert_lines(yaz_iconv_t cd, char *out, size_t room, char *in, size_t *in_left) {
	char *start = out;
	while (*in_left > 0) {
		size_t size = (char *)memchr(in, '\n', *in_left) - in, unread = size;
		if (size > 0 && yaz_iconv(cd, &in, &unread, &out, &room) == (size_t)-1) break;
		if (yaz_iconv(cd, 0, 0, &out, &room) == (size_t)-1 || room == 0) break;
		*out++ = *in++;
		room--;
		*in_left -= size + 1;
	}
	return out - start;
}

// convert_records does to ISO 2709 records what yaz-marcdump -o marc does, and
// returns how much it wrote. *in_left stays above 0 if a record fails.
static size_t convert_records(yaz_iconv_t cd, char *leader_spec, char *out, size_t room, char *in, size_t *in_left) {
	yaz_marc_t marc = yaz_marc_create();
	yaz_marc_xml(marc, YAZ_MARC_ISO2709);
	yaz_marc_iconv(marc, cd);
	yaz_marc_leader_spec(marc, leader_spec);
	size_t written = 0;
	while (*in_left > 0) {
		const char *record;
		size_t size;
		int read = yaz_marc_decode_buf(marc, in, *in_left, &record, &size);
		if (read <= 0 || size > room - written) break;
		memcpy(out + written, record, size);
		written += size;
		in += read;
		*in_left -= read;
	}
	yaz_marc_destroy(marc);
	return written;
}
*/
import "C"

import (
	"bytes"
	"errors"
	"fmt"
	"unsafe"
)

// A Converter converts catalogue fields or records in one direction.
type Converter struct {
	handle     C.yaz_iconv_t
	leaderSpec *C.char // sets byte 9 of a leader
}

var (
	marc8Name, utf8Name     = C.CString("MARC8"), C.CString("UTF-8")
	marc8Leader, utf8Leader = C.CString("9=32"), C.CString("9=97")
)

// NewDecoder returns a Converter from MARC-8 to UTF-8.
func NewDecoder() Converter { return Converter{C.yaz_iconv_open(utf8Name, marc8Name), utf8Leader} }

// NewEncoder returns a Converter from UTF-8 to MARC-8.
func NewEncoder() Converter { return Converter{C.yaz_iconv_open(marc8Name, utf8Name), marc8Leader} }

// Close frees c.
func (c Converter) Close() { C.yaz_iconv_close(c.handle) }

// Lines converts fields that each end with a line feed into dst, which must have
// room, and returns the part that it filled. It is one call to C for them all.
func (c Converter) Lines(dst, fields []byte) ([]byte, error) {
	if !bytes.HasSuffix(fields, []byte("\n")) {
		return nil, errors.New("libyaz: the last field has no line feed")
	}
	left := C.size_t(len(fields))
	n := C.convert_lines(c.handle, start(dst), C.size_t(len(dst)), start(fields), &left)
	if left > 0 {
		field, _, _ := bytes.Cut(fields[len(fields)-int(left):], []byte("\n"))
		return dst[:n], fmt.Errorf("libyaz: error %d in %+.80q", C.yaz_iconv_error(c.handle), field)
	}
	return dst[:n], nil
}

// Records is Lines for a file of ISO 2709 records.
func (c Converter) Records(dst, records []byte) ([]byte, error) {
	left := C.size_t(len(records))
	n := C.convert_records(c.handle, c.leaderSpec, start(dst), C.size_t(len(dst)), start(records), &left)
	if left > 0 {
		return dst[:n], fmt.Errorf("libyaz: bad record at offset %d", len(records)-int(left))
	}
	return dst[:n], nil
}

func start(data []byte) *C.char { return (*C.char)(unsafe.Pointer(unsafe.SliceData(data))) }

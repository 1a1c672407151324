package fault

import (
	"errors"
	"strings"
	"testing"
)

func TestMarkNeedsBothBytes(t *testing.T) {
	invalid := errors.New("invalid")
	for text, isMarked := range map[string]bool{"\xFF\xFEa\x00": true, "\xFE\xFF": true, "\xFEa\xF0": false, "\xFF\xD8": false, "\xFE": false} {
		message := BadUTF8("x", 0, []byte(text), invalid, invalid).Error()
		if strings.Contains(message, "byte-order mark") != isMarked {
			t.Errorf("%q gives %s", text, message)
		}
	}
}

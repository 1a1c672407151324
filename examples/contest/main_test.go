package main

import (
	"bytes"
	"testing"
)

func TestTheProblemsSample(t *testing.T) {
	input := []byte{
		65, 194, 10, 1, 1, 10, 14, 78, 10, 78, 10, 15, 78, 10, 78, 10,
		0, 10, 18, 1, 194, 194, 10, 26, 251, 1, 194, 194, 18, 194, 14, 78,
		10, 194, 10, 194, 10,
	}
	want := []byte{
		65, 0, 194, 0, 10, 0, 1, 0, 10, 0, 10, 78, 78, 0, 10, 0,
		10, 78, 10, 78, 10, 0, 194, 0, 66, 4, 10, 0, 194, 0, 178, 3,
		178, 3, 10, 78, 178, 3, 10, 0, 194, 0, 10, 0,
	}
	var got bytes.Buffer
	if err := expand(&got, bytes.NewReader(input)); err != nil || !bytes.Equal(got.Bytes(), want) {
		t.Errorf("got %v, %v; want %v", got.Bytes(), err, want)
	}
}

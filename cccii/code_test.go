package cccii

import "testing"

func TestLayerAndR94(t *testing.T) {
	for _, test := range []struct {
		code   Code
		layer  int
		r94    uint16
		hasR94 bool
	}{
		{0x212221, 1, 0, true},
		{0x213421, 1, 18 * 94, true},
		{0x273421, 2, 18 * 94, true},
		{0x4B3421, 8, 18 * 94, true},
		{0x267E7E, 1, 5*94*94 + 92*94 + 93, true},
		{0x7E2221, 16, 3 * 94 * 94, true},
		{0x69213C, 13, 0, false},
		{0x212320, 0, 0, false},
		{0x01213021, 0, 0, false},
		{0, 0, 0, false},
	} {
		r94, ok := test.code.R94()
		if layer := test.code.Layer(); layer != test.layer || r94 != test.r94 || ok != test.hasR94 {
			t.Errorf("%v: layer %d, R94 %d, %t; want %+v", test.code, layer, r94, ok, test)
		}
	}
}

func TestFromR94IsTheInverse(t *testing.T) {
	found := 0
	for _, layer := range []int{-1 << 31, -1, 0, 1, 2, 15, 16, 17, 129, 1<<23 + 1} {
		for r94 := range 1 << 16 {
			c, ok := FromR94(layer, uint16(r94))
			if !ok {
				continue
			}
			found++
			if got, _ := c.R94(); int(got) != r94 || c.Layer() != layer {
				t.Fatalf("FromR94(%d, %d) = %v, of layer %d and R94 %d", layer, r94, c, c.Layer(), got)
			}
		}
	}
	if want := (6 + 6 + 6 + 4) * 93 * 94; found != want {
		t.Errorf("%d codes in layers 1, 2, 15 and 16, want %d", found, want)
	}
}

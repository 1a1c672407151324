package latin1

import "testing"

// Package marc8's tests hold the rates. These are pairs whose bytes differ least.
func TestScore(t *testing.T) {
	for latin1, marc8 := range map[string]string{
		"mis\xE9rables": "Dvo\xE9r\xE2ak", "S\xE3o Paulo": "h\xE3otel", "L\xE4nder": "Espa\xE4na", "premi\xE8re": "M\xE8uller",
	} {
		if got := Score([]byte(latin1)); got <= Unit {
			t.Errorf("%q, in Latin-1, scores %d", latin1, got)
		}
		if got := Score([]byte(marc8)); got >= -Unit {
			t.Errorf("%q, in MARC-8, scores %d", marc8, got)
		}
	}
	if got := Score([]byte("no accents")); got != 0 || len(weights) != TableSize {
		t.Errorf("ASCII scores %d, and there are %d weights", got, len(weights))
	}
}

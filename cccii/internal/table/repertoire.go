package table

// A Repertoire is a set of three-byte codes and their characters. It is how
// package cccii lends its table to package marc8.
type Repertoire interface {
	// ByCode and ByRune serve the fast paths, and may lack some characters.
	ByCode() ByCode
	ByRune() *ByRune

	// Rune and Code know every character.
	Rune(code uint32) (r rune, ok bool)
	Code(r rune) (code uint32, ok bool)
}

package fault

import "fmt"

// A Place is a record of a catalogue, or one of its fields.
type Place struct {
	Record int    // from 1
	ID     string // the record's field 001
	Tag    string // of the field, in printable ASCII
}

// String reads like `field 245 of record 3 (001 "x1")`.
func (p Place) String() string {
	text := fmt.Sprintf("record %d", p.Record)
	if p.Tag != "" {
		text = "field " + p.Tag + " of " + text
	}
	if p.ID != "" {
		text += fmt.Sprintf(" (001 %.40q)", p.ID)
	}
	return text
}

// Within says where in a catalogue the fault lies.
func Within(e *Error, place Place) *Error {
	e.place = place
	return e
}

// PlaceOf returns what Within said, or else the zero Place.
func PlaceOf(e *Error) Place { return e.place }

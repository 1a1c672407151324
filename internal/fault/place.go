package fault

import "strings"

// Within adds the part of the input that holds the fault, such as "record 3", to
// the message.
func Within(e *Error, place string) *Error {
	e.detail = strings.TrimPrefix(e.detail+" in "+place, " ")
	return e
}

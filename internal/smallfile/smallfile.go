// Package smallfile lets package dpqlz tell a diropql interpreter that its program
// was unpacked from a small file, without a name that users would see.
//
// A few KB can stand for megabytes of code, over which the commands that every
// program is allowed would take a minute. Only such files get fewer.
package smallfile

import "golang.org/x/text/transform"

// Size is the least that a file which is not small has, in bytes.
const Size = 64 << 10

// Mark tells that to a *diropql.Interpreter, until its Reset. Package diropql sets it.
var Mark func(interpreter transform.Transformer)

// Package examples holds whole programs, one in each folder. They import only the
// library's public packages, so each can be copied into another module.
//
// Five do the jobs of the specifications:
//
//   - contest: the programming contest's problem, from SCSU to UTF-16LE
//   - exercise: the UTF-8 exercise, from input.txt to output.txt
//   - obfuscate: a message to a .dpqlz file, and back
//   - compress: a file, by SCSU or by block sorting
//   - chardb: the character database
//
// Three show a technique: search wraps a reader, chain uses transform.Chain, and
// checkutf8 handles errors. And transcode is the command for every format.
package examples

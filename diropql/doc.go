// Package diropql runs and writes programs in diropql, a language of seven
// commands in the family of Brainfuck. Source files end in .dopql; package
// dpqlz holds their compressed form.
//
// In this package, to decode is to run a program. [AppendDecode] runs one and returns
// what it prints, and [AppendEncode] turns any bytes into a program that prints them.
// That obfuscates the bytes; it does not encrypt them. [NewInterpreter] and
// [NewEncoder] do the same on streams.
//
// # The language
//
// A program has 10,000 cells of one byte, all zero at first, and a pointer to
// the first of them, which wraps around at both ends.
//
//	l  move the pointer left
//	r  move the pointer right
//	i  add one to the cell
//	d  subtract one from the cell
//	o  print the cell
//	p  if the cell is zero, go on after the matching q
//	q  if the cell is not zero, go on after the matching p
//
// Every other character is a comment, capitals included. The seven letters are
// commands wherever they stand, so write comments in capitals.
//
// Cells stop at 0 and 255, so id does not always leave a cell as it was. Most other
// interpreters wrap around instead, and [OnOverflow] runs programs that were written
// for them.
//
// Source may be ASCII, UTF-8 or any encoding in which a byte below 0x80 is always
// that ASCII character, such as Latin-1 or EUC-JP. Shift-JIS, Big5, GBK and
// ISO-2022 have the bytes of commands inside other characters, so convert those
// first. Source is read as UTF-16 or UTF-32 if it starts with that byte-order
// mark, and as UTF-16 if it starts with eight ASCII characters in that form.
//
// # Errors
//
// A fault ends the stream with an [Error] that gives the offset, line and column of
// the command. All that the program printed before it is kept. A loop that is never
// closed does not run at all.
//
// # Limits
//
// The interpreter counts the commands that a program runs, and also its own work, of
// which a billion units take a second or two. By default a program may use 4 billion
// units, plus 12 for each byte of its source. Past that, it may go on until it has run
// 2^32 commands in all. Each byte of source allows it 256 more commands, as long as its
// work stays within 8 billion further units.
//
// An endless program thus gets some seconds, and one that was built to be slow gets
// about half a minute. A loop that provably neither ends nor prints is stopped at
// once. For programs from strangers, replace the default with [MaxWork], or add a
// deadline with [Context].
//
// [MaxOutput] bounds what a program prints, and [MaxLoopSize] the length of a loop.
// Loops nest up to 10,000 deep. The programs that an [Encoder] writes are within all
// of the defaults, whatever their length.
//
// # Streams and memory
//
// Code outside loops runs as it arrives, in constant memory. An outermost loop is
// held until it closes, in up to about twice the memory of its source. Loops that run
// many times are compiled, which takes up to 50 MB more, or 150 MB for a loop of many
// megabytes.
//
// A Transformer of this package must not be copied once it has been used, nor
// used by two goroutines at once. Its output is bytes, and may be split anywhere,
// even inside a character. An Encoder holds back up to 64 KiB of input until the
// end, so close a [transform.Writer] that has one.
package diropql

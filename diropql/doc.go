// Package diropql runs and writes programs in diropql, a language of seven
// commands in the family of Brainfuck. Source files end in .dopql; package
// dpqlz holds their compressed form.
//
// [NewInterpreter] turns a program into what it prints, and [NewEncoder] turns
// any bytes into a program that prints them. That obfuscates the bytes; it does
// not encrypt them. [AppendDecode] and [AppendEncode] do the same in one call.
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
// Every other character is a comment, capitals included. Cells stop at 0 and
// 255, so id is not always a no-op. Most other interpreters wrap around instead;
// [OnOverflow] runs programs that were written for them.
//
// Source may be ASCII, UTF-8 or any encoding in which a byte below 0x80 is always
// that ASCII character, such as Latin-1 or EUC-JP. Shift-JIS, Big5, GBK and
// ISO-2022 have the bytes of commands inside other characters, so convert those
// first. Source is read as UTF-16 or UTF-32 if it starts with that byte-order
// mark, and as UTF-16 if it starts with eight ASCII characters in that form.
//
// # Streams, errors and limits
//
// Code outside loops runs as it arrives, in constant memory. An outermost loop
// is held until it closes, in up to twice the memory of its source, and the
// parts that run often are compiled, in up to about 50 MB more.
//
// A fault ends the stream with an [Error] that gives the offset of the command,
// after all that the program printed before it. A loop that is never closed
// does not run at all.
//
// No program runs or prints for ever unless [MaxSteps] and [MaxOutput] allow it.
// The default limit on work takes some seconds to reach; for programs from
// strangers, set a lower one or pass a [Context]. Loops nest up to 10,000 deep,
// and [MaxLoopSize] bounds their length. The programs that an [Encoder] writes are
// within all of the defaults, whatever their length.
//
// A Transformer of this package must not be copied once it has been used, nor
// used by two goroutines at once. Its output is bytes, and may be split anywhere,
// even inside a character. An Encoder holds back up to 64 KiB of input until the
// end, so close a [transform.Writer] that has one.
package diropql

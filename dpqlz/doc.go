// Package dpqlz reads and writes .dpqlz files: diropql programs, compressed and
// written in Base85 so that they pass through any text channel.
//
// [NewEncoder] and [NewDecoder] carry any bytes, as a program that prints them,
// and [AppendEncode] and [AppendDecode] do so in one call.
// [NewCompressor] and [NewDecompressor] carry a program of your own. The stages
// are the packages below this one, and can be used alone.
//
// The format obfuscates; it does not encrypt. There is no key, and anyone can
// read a file.
//
// # The file
//
// A file is DIROPQLZ and then, in Base85, a [Header] and a message. The message
// is the program's commands after the Burrows-Wheeler transform, move-to-front,
// run-length and Huffman coding. The whole program is one block, so it is held in
// memory, in up to about six bytes a command and a few MB; see [MaxProgramSize].
//
// A small file that stands for a huge program is checked without spelling that out.
//
// Files open as people save and mail them: with white space anywhere, a
// byte-order mark, as UTF-16 or UTF-32, quoted with > on each line, with a Ctrl-Z
// at the end, and after up to 64 KiB of other text.
// So do the known quirks of other writers: code lengths for unused symbols, a
// zero outside a run, a whole byte of padding, a length in bits, and an empty
// message.
//
// # Bad input
//
// A file that is cut short or damaged gives an [Error] and no output, since no
// part of a program can be had without all of the message. Damage inside the
// message is reported at the message's start. Anything but white space after the
// message is an error too, which comes after all of the output; but see
// [IgnoreTrailingText].
//
// The format has no checksum. The readers check all that its structure allows.
// On three files of 58 to 477 bytes, they report every cut, and all but 22 of the
// 51,072 changes of one character to another digit; 21 of those give a different
// program without an error. Add a checksum of your own where that matters.
//
// # Streams
//
// An Encoder or Compressor writes nothing before the end of its input, so close a
// [transform.Writer] that has one. A Transformer of this package must not be
// copied once it has been used, nor used by two goroutines at once. Its output is
// bytes, and may be split anywhere, even inside a character.
package dpqlz

// Package dpqlz reads and writes .dpqlz files: diropql programs, compressed and
// written in Base85 so that they pass through any text channel.
//
// [AppendEncode] hides any bytes in a file, as a program that prints them, and
// [AppendDecode] gets them back by running the file's program. [NewEncoder] and
// [NewDecoder] do the same on streams. [NewCompressor] packs a program of your own,
// and [NewDecompressor] shows a file's program without running it. The stages of the
// compression are the packages below this one, and can be used alone.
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
// A file of 60 bytes can hold 268 million commands. The readers check such a file
// without expanding it in memory, but running it may still take half a minute. See
// [Interpreter] for the limits to set on files from strangers.
//
// Files open as people save and mail them. They may have white space anywhere, a
// byte-order mark, > before each line, a Ctrl-Z at the end, and up to 64 KiB of other
// text before them, and they may be in UTF-16 or UTF-32. The known quirks of other
// writers are accepted too: code lengths for unused symbols, a zero outside a run, a
// whole byte of padding, a length in bits, and an empty message.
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
// In our tests they report every cut, and miss fewer than 1 in 500 changes of one
// character. A change that they miss usually gives a different program, so add a
// checksum of your own where that matters.
//
// # Streams
//
// An Encoder or Compressor writes nothing before the end of its input, so close a
// [transform.Writer] that has one. A Transformer of this package must not be
// copied once it has been used, nor used by two goroutines at once. Its output is
// bytes, and may be split anywhere, even inside a character.
package dpqlz

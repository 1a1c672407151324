package main

import (
	"regexp"
	"strings"
)

// The library's hints name its options and packages. A user of the command needs flags.

var packagePrefix = regexp.MustCompile(`\b(?:cccii|marc8|diropql|dpqlz|stages|rle)\.([A-Z])`)

var optionsAsFlags = strings.NewReplacer(
	"MaxSteps", "-max-steps", "MaxOutput", "-max-output", "MaxRun", "-max-output",
	"MaxLoopSize", "-max-loop", "MaxProgramSize", "-max-program",
	"OnOverflow(Clamp)", "-overflow clamp", "OnOverflow(Wrap)", "-overflow wrap",
	"BestFit", "-best-fit", "CharRefs", "-char-refs", "Mappings", "-map",
	"normalize the text to NFC", "-nfc composes it",
	"package marc8", "-f marc-8", "package cccii", "-f cccii", "package dpqlz", "-f dpqlz",
	"as marc-8-cccii: see CCCII", "with -f marc-8-cccii",
)

// reworded returns the message of bad in the command's terms.
func reworded(bad *fault) string {
	return optionsAsFlags.Replace(packagePrefix.ReplaceAllString(bad.Error(), "$1"))
}

// advice names a way round a fault that the library cannot know of, or is empty.
func (j *job) advice(src *source, failed *stageError) string {
	isUTF8 := failed.stage.format.name == utf8Format.name
	switch {
	case src.records && failed.fault.Codec == "marc8" && j.rejects == nil:
		return "; -rejects FILE saves such records and goes on"
	case isUTF8 && j.from.charset().has(anyBytes):
		return "; -t binary writes any bytes"
	case isUTF8 && j.to.charset().has(anyBytes):
		return "; -f binary takes any bytes"
	}
	return ""
}

package main

import (
	"strings"
	"testing"
)

func TestMessageComesBackFromAMail(t *testing.T) {
	const message = "Meet at the ferry, в семь.\n"
	var file, got strings.Builder
	if err := hide(&file, strings.NewReader(message)); err != nil || !strings.HasPrefix(file.String(), "DIROPQLZ") {
		t.Fatalf("got %q, %v", file.String(), err)
	}
	mail := "Hello,\n\n" + file.String() + "\n-- \nSent from a phone\n"
	if err := reveal(&got, strings.NewReader(mail)); err != nil || got.String() != message {
		t.Errorf("got %q, %v", got.String(), err)
	}
}

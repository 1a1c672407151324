//go:build unix && !linux && !darwin

package main

import "os"

func copyAttributes(*os.File, string) error { return nil }

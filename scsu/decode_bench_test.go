package scsu

import "testing"

func BenchmarkDecode(b *testing.B) { benchmarkCorpus(b, AppendDecode, mustEncode, Option{}) }

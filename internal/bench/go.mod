module github.com/transcodec/transcodec/internal/bench

go 1.26.0

require (
	github.com/cosnicolaou/pbzip2 v1.0.5
	github.com/dop251/scsu v0.0.0-20220106150536-84ac88021d00
	github.com/dsnet/compress v0.0.1
	github.com/transcodec/transcodec v0.0.0
	golang.org/x/text v0.44.0
)

require golang.org/x/sys v0.50.0 // indirect

replace github.com/transcodec/transcodec => ../..

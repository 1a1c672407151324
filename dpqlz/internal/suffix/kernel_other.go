//go:build !amd64 || purego

package suffix

func listKernel(_ *dueList, window []int32, _ direction, _, _ int32) (n int, rest []int32) {
	return 0, window
}

func pushNames(p *pass, text, due []int32) (taken, landed int) { return pushPortable(p, text, due) }

func pushPackedKernel(*column, []int32, direction) (taken int) { return 0 }

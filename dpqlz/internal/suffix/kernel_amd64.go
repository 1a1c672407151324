//go:build !purego

package suffix

import (
	"sync"

	"github.com/transcodec/transcodec/internal/simd"
)

// The kernels get one window a call. They do not check indexes, all of which the
// sort itself has made.

const lanes = 8

// packings has, for each direction and set of lanes, those lanes in scanning order.
var packings = sync.OnceValue(func() *[2][1 << lanes][lanes]uint8 {
	table := new([2][1 << lanes][lanes]uint8)
	for set := range 1 << lanes {
		up, down := table[0][set][:0], table[1][set][:0]
		for lane := range uint8(lanes) {
			if set>>lane&1 != 0 {
				up = append(up, lane)
			}
			if opposite := lanes - 1 - lane; set>>opposite&1 != 0 {
				down = append(down, opposite)
			}
		}
	}
	return table
})

// listKernel starts on dueList.list, and returns the part of window that is left.
func listKernel(l *dueList, window []int32, d direction, mask, floor int32) (n int, rest []int32) {
	vectors, odd := len(window)/lanes, len(window)%lanes
	switch {
	case vectors == 0 || simd.Active() < simd.AVX2:
		return 0, window
	case d == passL:
		return listAVX2(l, &window[0], vectors, &packings()[0], d, mask, floor), window[len(window)-odd:]
	}
	return listAVX2(l, &window[len(window)-lanes], vectors, &packings()[1], d, mask, floor), window[:odd]
}

// pushNames is the pusher for a reduced text. Due is part of a dueList.
func pushNames(p *pass, text, due []int32) (taken, landed int) {
	if simd.Active() >= simd.AVX2 {
		if taken, landed = pushNamesAMD64(&p.sa[0], &p.edges[0], &text[0], due, p.from, p.to-p.from, p.direction); taken > 0 {
			return taken, landed
		}
	}
	return pushPortable(p, text, due)
}

// pushPackedKernel starts on the loop of column.induce, and returns how many entries it took.
// Due is part of a dueList.
func pushPackedKernel(c *column, due []int32, d direction) (taken int) {
	if len(due) == 0 || simd.Active() < simd.AVX2 {
		return 0
	}
	return pushPackedAMD64(&c.rows[0], &c.edges, &c.text[0], due, int(d.step()))
}

//go:noescape
func listAVX2(l *dueList, first *int32, vectors int, packing *[1 << lanes][lanes]uint8, d direction, mask, floor int32) (n int)

// The two pushers stop before an entry that has no two symbols before its suffix.

//go:noescape
func pushNamesAMD64(sa, edges, text *int32, due []int32, from, size int, d direction) (taken, landed int)

//go:noescape
func pushPackedAMD64(rows *int32, edges *[256]int32, text *byte, due []int32, step int) (taken int)

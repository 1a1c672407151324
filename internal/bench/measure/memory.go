package measure

import (
	"runtime"
	"runtime/debug"
)

// PeakHeap returns an upper bound on the heap that run needs: all that it
// allocates, as if none of it were ever collected. Unlike sampling, this misses
// no peak and gives the same figure every time.
func PeakHeap(run func()) uint64 {
	debug.FreeOSMemory()
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	run()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

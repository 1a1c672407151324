package measure

import (
	"runtime"
	"runtime/metrics"
)

// LiveHeap returns the most heap that run has in use at once, as seen by one
// collection after another. Unlike PeakHeap it leaves garbage out, so it suits
// work in long phases that each free what the last one needed.
func LiveHeap(run func()) uint64 {
	live := func() uint64 {
		runtime.GC()
		sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/memory/classes/heap/objects:bytes"}}
		metrics.Read(sample)
		// The first counts an object twice if two workers mark it at once.
		return min(sample[0].Value.Uint64(), sample[1].Value.Uint64())
	}
	before, done := live(), make(chan struct{})
	go func() {
		run()
		close(done)
	}()
	for peak := before; ; {
		select {
		case <-done:
			runtime.KeepAlive(run) // what it refers to was counted before
			return peak - before
		default:
			peak = max(peak, live())
		}
	}
}

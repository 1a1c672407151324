package bzip2

import "sync"

// A queue does jobs side by side, and hands them back in order. A worker is
// just the memory that a job needs while it runs.
type queue[Job, Worker any] struct {
	work func(*Worker, *Job)
	// eager starts a job at once, so its goroutine may outlive the caller's call.
	// Otherwise jobs start as a batch when the first is needed, and end in settle.
	eager bool

	slots        []slot[Job] // a ring
	first, count int
	waiting      chan *slot[Job] // started, but without a worker
	goroutines   sync.WaitGroup
	workers      workers[Worker]
}

type slot[Job any] struct {
	job     Job
	started bool
	running sync.WaitGroup
}

// newQueue returns a queue with concurrency workers. Unless it is eager, each batch
// has batchDepth jobs for each of them.
func newQueue[Job, Worker any](concurrency, batchDepth int, eager bool, spare *sync.Pool, work func(*Worker, *Job)) *queue[Job, Worker] {
	size := concurrency * batchDepth
	if eager || concurrency == 1 {
		size = concurrency + concurrency/2 // so that one slow block does not leave the other workers idle
	}
	return &queue[Job, Worker]{
		work: work, eager: eager,
		slots: make([]slot[Job], size), waiting: make(chan *slot[Job], size),
		workers: workers[Worker]{busy: make(chan struct{}, concurrency), spare: spare},
	}
}

func (q *queue[Job, Worker]) slot(i int) *slot[Job] { return &q.slots[(q.first+i)%len(q.slots)] }

func (q *queue[Job, Worker]) empty() bool { return q.count == 0 }
func (q *queue[Job, Worker]) full() bool  { return q.count == len(q.slots) }

// next returns the job that submit will add. The queue must not be full.
func (q *queue[Job, Worker]) next() *Job { return &q.slot(q.count).job }

func (q *queue[Job, Worker]) submit() {
	s := q.slot(q.count)
	s.started = false
	q.count++
	if q.eager && len(q.slots) > 1 {
		q.start(s)
	}
}

func (q *queue[Job, Worker]) start(s *slot[Job]) {
	s.started = true
	if len(q.slots) == 1 {
		q.run(&s.job)
		return
	}
	s.running.Add(1)
	q.waiting <- s
	q.goroutines.Go(func() {
		// Goroutines get workers in any order, but the oldest job is needed first.
		worker := q.workers.take()
		oldest := <-q.waiting
		q.work(worker, &oldest.job)
		q.workers.put(worker)
		oldest.running.Done()
	})
}

// run does a job on the caller's goroutine, as soon as a worker is idle.
func (q *queue[Job, Worker]) run(job *Job) {
	worker := q.workers.take()
	q.work(worker, job)
	q.workers.put(worker)
}

// oldest returns the first job, which may still be running.
func (q *queue[Job, Worker]) oldest() *Job { return &q.slot(0).job }

// await returns the first job once it is done.
func (q *queue[Job, Worker]) await() *Job {
	if !q.slot(0).started {
		for i := range q.count {
			q.start(q.slot(i))
		}
	}
	q.slot(0).running.Wait()
	return q.oldest()
}

// drop removes the first job. Its memory is untouched until next returns it again.
func (q *queue[Job, Worker]) drop() {
	q.slot(0).running.Wait()
	q.first, q.count = (q.first+1)%len(q.slots), q.count-1
}

// settle ends a call: unless q is eager, it waits for all goroutines.
func (q *queue[Job, Worker]) settle() {
	if !q.eager {
		q.goroutines.Wait()
	}
}

// clear drops all jobs, and gives up the workers.
func (q *queue[Job, Worker]) clear() {
	for !q.empty() {
		q.drop()
	}
	q.first = 0
	q.goroutines.Wait()
	q.workers.release()
}

// workers lends out a limited number of workers. The last to come back is the first
// to go out, since it is likely to be in the cache of the core that asks.
type workers[Worker any] struct {
	busy  chan struct{} // has an element for each that is lent out
	mutex sync.Mutex
	idle  []*Worker
	spare *sync.Pool // so that short streams need not make their own
}

// take waits until a worker may be lent out.
func (w *workers[Worker]) take() *Worker {
	w.busy <- struct{}{}
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if len(w.idle) == 0 {
		return w.spare.Get().(*Worker)
	}
	last := w.idle[len(w.idle)-1]
	w.idle = w.idle[:len(w.idle)-1]
	return last
}

func (w *workers[Worker]) put(worker *Worker) {
	w.mutex.Lock()
	w.idle = append(w.idle, worker)
	w.mutex.Unlock()
	<-w.busy
}

// release gives the workers to the pool. None may be lent out.
func (w *workers[Worker]) release() {
	for _, worker := range w.idle {
		w.spare.Put(worker)
	}
	clear(w.idle[:cap(w.idle)])
	w.idle = w.idle[:0]
}

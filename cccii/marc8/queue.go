package marc8

// A queue holds a base and its marks on their way out, since together they may
// be longer than the room that a stream.Codec can count on.
type queue struct {
	buf            [256]byte
	sent, produced int
}

func (q *queue) reset() { q.sent, q.produced = 0, 0 }

// pending returns what is in q, for the caller to append to and pass to keep.
func (q *queue) pending() []byte { return q.buf[:q.produced] }

func (q *queue) keep(pending []byte) { q.produced = len(pending) }

// drain moves what fits to dst, and reports whether that was all.
func (q *queue) drain(dst []byte) (n int, empty bool) {
	if q.produced == 0 {
		return 0, true
	}
	n = copy(dst, q.buf[q.sent:q.produced])
	q.sent += n
	if q.sent < q.produced {
		return n, false
	}
	q.reset()
	return n, true
}

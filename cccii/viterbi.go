package cccii

// Choosing shifts is a shortest-path problem. The nodes are the shift states after
// each code, and an edge costs the bytes that send the next code, with any shift
// before it. Viterbi's algorithm (Andrew Viterbi, "Error Bounds for Convolutional
// Codes and an Asymptotically Optimum Decoding Algorithm", 1967) keeps, for each
// state, only the shortest path that ends there, and retraces the winner at the end.
//
// For codes that all lie in one section, the paths are this long after each code,
// and so long with the way back to the 3-byte state:
//
//	codes                1      2      3      4      5
//	3-byte state       3  3   6  6   9  9  12 12  15 15
//	plane locked       7  9   9 11  11 13  13 15  15 17
//	section locked     6  9   7 10   8 11   9 12  10 13
//
// So the lock pays from the fifth code on.

// A run is a stretch of units that are sent in one state: the offset of the
// first, and then the lock.
type run uint32

func (r run) start() int { return int(r >> 16) }
func (r run) lock() lock { return lock(r) }

// A path is a way to send the units so far: its length in bytes, and then its
// last run. So min picks the shorter path, and of equals the one that shifted
// earlier or not at all.
type path uint64

const (
	oneByte    path = 1 << 32
	lengthBits      = ^(oneByte - 1)
	impossible      = oneByte << 20 // longer than any window, and far from overflow
	// impossibleNear still names a plane, which a control can enter.
	impossibleNear = impossible | firstGraphic<<8
)

// The costs of the edges, which are the lengths that appendShift and appendRun write.
// A switcher is a code, and so is shorter in the 2-byte state too.
const (
	codeInThree, codeInTwo, codeInOne = 3 * oneByte, 2 * oneByte, oneByte

	codeBySSU = codeInTwo + codeInThree // the switcher, and a whole code

	unlockTwo = codeInTwo                       // HOM
	unlockOne = path(len(escapeHome)) * oneByte // ESC $ A

	lockParameters = 2 * oneByte // of PSL or SSL
	lockFromThree  = codeInThree + lockParameters
	lockFromTwo    = codeInTwo + lockParameters
	lockFromOne    = unlockOne + lockFromThree
)

func (p path) lock() lock { return lock(p) }

// A search finds the shifts for one window.
type search struct {
	// before holds, for a run that starts at each code, the run that best comes
	// before it: one if the new run is locked, and one if it is not.
	before [windowSize / 3]struct{ locked, unlocked run }
	runs   [windowSize/3 + 1]run
}

// shortest returns the runs in which to send a window of plain from the state
// from, and the size of the units that they cover. They are the shortest with the
// way back to the 3-byte state counted, which keeps the stream from ever growing
// longer than its plain form.
//
// A lock is best entered just before a code that it shortens, so four of the
// 1 + 94 + 94² states are enough to follow: the 3-byte state, the section of the
// latest code, its plane (near), and the best of the other planes (far).
func (s *search) shortest(plain []byte, from lock, site *overlay) (runs []run, size int) {
	three, one := impossible, impossible    // the paths that end in the 3- and 1-byte states
	near, far := impossibleNear, impossible // and those that end in the 2-byte state
	switch from.width() {
	case 3:
		three = 0
	case 2:
		near = path(from)
	default:
		one = path(from)
	}

	for size < min(len(plain), windowSize) {
		at := size
		if b := plain[at]; !isGraphic(b) && (b != del || !site.startsWithHanja(plain[at:])) {
			size++ // one byte on every path
			continue
		}
		c := codeAt(plain[at : at+3])
		size += 3

		two := min(near, far)
		if lock(c>>8) == one.lock() && one+unlockOne <= three && one+lockFromOne <= two {
			// No other path can catch up while the section lasts.
			three, near, far = impossible, impossibleNear, impossible
			size += sectionPrefix(plain[size:max(size, min(len(plain), windowSize))], one.lock())
			continue
		}
		unlocking := min(two+unlockTwo, one+unlockOne)
		locking := min(three+lockFromThree, two+lockFromTwo, one+lockFromOne)
		before := &s.before[uint(at)/3]
		before.locked, before.unlocked = run(locking), run(unlocking)
		here := path(at) << 16
		three = min(three, unlocking&lengthBits|here) + codeInThree
		locking = locking&lengthBits | here

		section, plane := lock(c>>8), planeLock(c.Plane())
		nearCost, farCost := codeInTwo, codeBySSU
		if c.Section() == controlSection || c.Plane() == del {
			switch {
			case c.Plane() == del: // a hanja, which only the 3-byte state can carry
				one, near, far = impossible, impossibleNear, impossible
				continue
			case c == c.control(): // short under any plane
				plane, farCost = near.lock(), codeInTwo
			default: // a character that the 2-byte state would take for a control
				nearCost = codeBySSU
			}
		}

		if one.lock() != section {
			one = impossible
		}
		one = min(one, locking|path(section)) + codeInOne

		same := impossible // the path that has this plane locked already
		if far.lock() == plane {
			same, far = far, near
		} else if near.lock() == plane {
			same = near
		} else {
			far = two
		}
		near, far = min(same, locking|path(plane))+nearCost, far+farCost
	}
	return s.retrace(run(min(three, min(near, far)+unlockTwo, one+unlockOne))), size
}

// sectionPrefix returns the length of the units at the start of plain that can
// be sent in the 1-byte state l.
func sectionPrefix(plain []byte, l lock) (n int) {
	for n < len(plain)-2 {
		if first := plain[n]; first == l.plane() && plain[n+1] == l.section() {
			n += 3
		} else if first <= ' ' {
			n++
		} else {
			break
		}
	}
	return n
}

// retrace returns the runs of the path that ends with last.
func (s *search) retrace(last run) []run {
	first := len(s.runs) - 1
	for s.runs[first] = last; last.start() > 0; s.runs[first] = last {
		if before := s.before[last.start()/3]; last.lock() == unlocked {
			last = before.unlocked
		} else {
			last = before.locked
		}
		first--
	}
	return s.runs[first:]
}

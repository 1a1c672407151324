package suffix

import "slices"

type symbol interface{ byte | uint16 | int32 }

func sortInduced[T symbol](text []T, sa []int32, k int, spare []int32) {
	n := len(text)
	if n < 2 {
		clear(sa)
		return
	}
	if len(spare) < 2*k {
		spare = make([]int32, 2*k)
	}
	counts, next := spare[:k], spare[k:2*k]
	clear(counts)
	for _, c := range text {
		counts[c]++
	}
	edges := func(tails int32) {
		sum := int32(0)
		for c, count := range counts {
			next[c] = sum + count*tails
			sum += count
		}
	}
	eachLMS := func(visit func(p int)) {
		s := false
		for i := n - 2; i >= 0; i-- {
			was := s
			s = text[i] < text[i+1] || text[i] == text[i+1] && s
			if was && !s {
				visit(i + 1)
			}
		}
	}
	induce := func(final bool) {
		edges(0)
		put := func(p int32) {
			c := text[p]
			if p > 0 && text[p-1] < c {
				p = ^p
			}
			sa[next[c]] = p
			next[c]++
		}
		put(int32(n - 1))
		for i := range sa {
			if p := sa[i]; p > 0 {
				put(p - 1)
				if !final {
					sa[i] = 0
				}
			}
		}
		edges(1)
		for i := n - 1; i >= 0; i-- {
			if p := sa[i]; p < 0 {
				p = ^p
				sa[i] = 0
				if final {
					sa[i] = p
				}
				p--
				c := text[p]
				if p > 0 && text[p-1] <= c {
					p = ^p
				}
				next[c]--
				sa[next[c]] = p
			}
		}
	}
	clear(sa)
	edges(1)
	eachLMS(func(p int) { next[text[p]]--; sa[next[text[p]]] = int32(p) })
	induce(false)
	m := 0
	for _, p := range sa {
		if p > 0 {
			sa[m] = p
			m++
		}
	}
	clear(sa[m:])
	end := n
	eachLMS(func(p int) { sa[m+p/2] = int32(end - p + 1); end = p })
	names := int32(0)
	var previous []T
	for _, p := range sa[:m] {
		var current []T
		if end := int(p + sa[m+int(p)/2]); end <= n {
			current = text[p:end]
		}
		if current == nil || !slices.Equal(current, previous) {
			names++
		}
		sa[m+int(p)/2], previous = names, current
	}
	if int(names) < m {
		at := n
		for i := n - 1; i >= m; i-- {
			if sa[i] > 0 {
				at--
				sa[at] = sa[i] - 1
			}
		}
		sortInduced(sa[n-m:], sa[:m], int(names), sa[m:n-m])
		at = n
		eachLMS(func(p int) { at--; sa[at] = int32(p) })
		for i, r := range sa[:m] {
			sa[i] = sa[at+int(r)]
		}
	}
	clear(sa[m:])
	edges(1)
	for i := m - 1; i >= 0; i-- {
		p := sa[i]
		sa[i] = 0
		next[text[p]]--
		sa[next[text[p]]] = p
	}
	induce(true)
}

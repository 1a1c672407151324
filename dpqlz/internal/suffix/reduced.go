package suffix

// sortReduced fills sa with the suffix array of a reduced text, which it destroys.
//
// A suffix that starts with a unique name needs no sorting, and no comparison
// goes on past such a name. So of several unique names in a row only the first
// matters to the others. Deep in the recursion most names are unique, and leaving
// them out ends it early.
func sortReduced(s *Sorter, text, sa []int32, names int, free workspace) {
	if names == len(text) {
		for i, name := range text {
			sa[name] = int32(i)
		}
		return
	}
	// No more are kept than the names that recur, and one after each.
	room := min(len(text), 4*(len(text)-names))
	if 5*names < 3*len(text) || len(free.ints) < 2*room+names {
		reducedLevel(text, sa, names).sort(s, free)
		return
	}
	origins := free.ints[:room]
	kept := placeUnique(text, sa, free.ints[room:][:names], origins)
	sorted := free.ints[kept : 2*kept]
	free.ints = free.ints[2*kept:]
	reducedLevel(text[:kept], sorted, renumber(text[:kept], free.ints[:names])).sort(s, free)
	lookUp(sorted, origins)

	next := 0
	for i, p := range sa {
		if next == len(sorted) {
			break
		}
		vacant := p >> 31 // all ones, or 0
		sa[i] = p&^vacant | sorted[next]&vacant
		next -= int(vacant)
	}
}

func reducedLevel(text, sa []int32, names int) level[int32] {
	return level[int32]{text: text, sa: sa, alphabetSize: names, push: pushNames}
}

// placeUnique puts in sa the suffixes that are left out, and -1 in the other
// places. It moves the kept names to the start of text, and notes their origins.
func placeUnique(text, sa, places, origins []int32) (kept int) {
	clear(places)
	for i, name := range text {
		places[name]++
		sa[i] = -1
	}
	sum := int32(0)
	for name, count := range places { // a name that recurs has its place complemented
		places[name] = sum ^ (1-count)>>31
		sum += count
	}
	before := int32(0)
	for i, name := range text {
		recurs := places[name] >> 31 // all ones, or 0
		keep := recurs | before
		sa[places[name]^recurs], before = int32(i)|keep, recurs
		if kept < len(origins) {
			text[kept], origins[kept] = name, int32(i)
		}
		kept -= int(keep)
	}
	return kept
}

// renumber closes the gaps among the names of text, and returns how many there are.
func renumber(text, ranks []int32) (names int) {
	clear(ranks)
	for _, name := range text {
		ranks[name] = 1
	}
	for name, used := range ranks {
		ranks[name] = int32(names)
		names += int(used)
	}
	lookUp(text, ranks)
	return names
}

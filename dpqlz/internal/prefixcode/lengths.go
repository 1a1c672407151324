package prefixcode

import "slices"

// A Histogram counts each symbol of a message.
type Histogram [MaxSymbols]int

// Count adds the symbols of message to h.
func Count[S Symbol](h *Histogram, message []S) {
	for _, symbol := range message {
		h[symbol]++
	}
}

// Lengths returns the codeword lengths of a Huffman code, none above limit. If
// the tree is too deep, the counts are halved until it no longer is.
func (h *Histogram) Lengths(limit uint8) [MaxSymbols]uint8 {
	for halvings := 0; ; halvings++ {
		if lengths := h.depths(halvings); slices.Max(lengths[:]) <= limit {
			return lengths
		}
	}
}

// depths returns the depth of each symbol in the Huffman tree. Of two nodes
// with one weight, a merged one is taken before a leaf, an older merged one
// before a newer, and a lower symbol before a higher.
func (h *Histogram) depths(halvings int) (depths [MaxSymbols]uint8) {
	const symbolBits = 16
	var room [MaxSymbols]uint64
	leaves := room[:0] // weight, then symbol in the low bits
	for symbol, count := range h {
		if count > 0 {
			leaves = append(leaves, uint64((count-1)>>halvings+1)<<symbolBits|uint64(symbol))
		}
	}
	slices.Sort(leaves)
	n := len(leaves)
	if n == 1 {
		depths[uint16(leaves[0])] = 1
	}
	if n <= 1 {
		return depths
	}

	// Merged nodes are made in order of weight, so they need no heap. They are
	// numbered from 0, and the last is the root.
	var weights [MaxSymbols - 1]uint64
	var leafParents, nodeParents, nodeDepths [MaxSymbols]uint16
	leaf, oldest := 0, 0
	for node := range n - 1 {
		for range 2 {
			if oldest < node && (leaf == n || weights[oldest] <= leaves[leaf]>>symbolBits) {
				weights[node] += weights[oldest]
				nodeParents[oldest] = uint16(node)
				oldest++
			} else {
				weights[node] += leaves[leaf] >> symbolBits
				leafParents[leaf] = uint16(node)
				leaf++
			}
		}
	}
	for node := n - 3; node >= 0; node-- {
		nodeDepths[node] = nodeDepths[nodeParents[node]] + 1
	}
	for i, leaf := range leaves {
		depths[uint16(leaf)] = uint8(nodeDepths[leafParents[i]] + 1)
	}
	return depths
}

package testkit

import (
	"math/rand/v2"
	"strings"
)

// Draw joins up to 40 of the pieces, which are separated by "|". Each call uses
// only a few of them, so that they meet in every order. Mutating bytes, as
// fuzzing does, seldom lines up whole sequences.
func Draw(random *rand.Rand, pieces string) string {
	all := strings.Split(pieces, "|")
	few := random.Perm(len(all))[:min(len(all), 2+random.IntN(8))]
	var drawn strings.Builder
	for range random.IntN(41) {
		drawn.WriteString(all[few[random.IntN(len(few))]])
	}
	return drawn.String()
}

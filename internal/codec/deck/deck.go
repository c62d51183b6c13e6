// Package deck deals the names of messages, so that samples cover every kind before
// any comes again.
package deck

import (
	"math/rand/v2"
	"slices"
)

// Deck is a list of names, which must not be empty.
type Deck struct {
	Names []string
	left  []string
}

// Next returns the next name of a round, and shuffles for each round.
func (d *Deck) Next(rng *rand.Rand) string {
	if len(d.left) == 0 {
		d.left = slices.Clone(d.Names)
		rng.Shuffle(len(d.left), func(i, j int) { d.left[i], d.left[j] = d.left[j], d.left[i] })
	}
	name := d.left[0]
	d.left = d.left[1:]
	return name
}

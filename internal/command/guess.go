package command

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/cellcodec/cellcodec/dissect"
)

// maxGuesses is how many messages are tried against every type.
const maxGuesses = 20

// guesser finds the types that fit messages of no known type best. That is a
// guess, so it decodes by none of them.
type guesser struct {
	tried  int
	common []string // the types that fit all so far
}

func (g *guesser) add(a *app, m *message, show bool) {
	if g.tried == maxGuesses {
		return
	}
	names := dissect.Guess(m.Data)
	if g.tried == 0 {
		g.common = slices.Clone(names)
	}
	g.tried++
	g.common = slices.DeleteFunc(g.common, func(name string) bool { return !slices.Contains(names, name) })
	switch {
	case !show:
	case names == nil:
		a.printf("%s: %s, which no type fits", m.at, plural(len(m.Data), "octet"))
	default:
		a.printf("%s: %s, fitting %s", m.at, plural(len(m.Data), "octet"), strings.Join(names, ", "))
	}
}

// result returns the wrong call that input of no known type amounts to, or nil.
func (g *guesser) result() error {
	switch {
	case g.tried == 0:
		return nil
	case len(g.common) == 0:
		return usagef(`hex input needs -type, and no type fits all of it; give the one you expect to see the fault ("cellcodec types" lists them)`)
	}
	return usagef("hex input needs -type; it fits -type %s", strings.Join(g.common, ", "))
}

// noneOfType is the error for packets that hold only other types than the one wanted.
func noneOfType(name string, others map[string]int) error {
	var counts []string
	for _, other := range slices.Sorted(maps.Keys(others)) {
		counts = append(counts, fmt.Sprintf("%d %s", others[other], other))
	}
	return fmt.Errorf("no message is of type %s; the packets hold %s", name, strings.Join(counts, ", "))
}

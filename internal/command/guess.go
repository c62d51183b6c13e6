package command

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// maxGuesses is how many messages are tried against every type.
const maxGuesses = 20

// guesser finds the types that fit messages of no known type. Bits alone seldom
// rule out all but one, so it never picks one.
type guesser struct {
	codecs []*codec
	tried  int
	common []string // the types that fit all so far
}

func (g *guesser) add(a *app, m *message, show bool) {
	if g.tried == maxGuesses {
		return
	}
	if g.codecs == nil {
		for _, t := range messageTypes {
			g.codecs, g.common = append(g.codecs, newCodec(t)), append(g.common, t.name)
		}
	}
	var names []string
	for _, c := range g.codecs {
		if c.fits(m.Data) {
			names = append(names, c.name)
		}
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

// fits reports whether data is a known message of c's type, and no more than that
// and its padding.
func (c *codec) fits(data []byte) bool {
	if c.decode(data) != nil || c.compare(data) != nil {
		return false
	}
	// A transport block is filled with zeros, or with anything by some cells.
	rest := c.rest(data)
	if !isZero(rest) && (c.name != "lte-bcch-dl-sch" || 2*len(rest) > len(data)) || len(rest) > 0 && !isRadio(c.name) {
		return false
	}
	text, err := c.json()
	return err == nil && !slices.ContainsFunc(unknownMarks, func(mark string) bool { return bytes.Contains(text, []byte(mark)) })
}

// unknownMarks stand in the JSON of a message that a type only passes through.
var unknownMarks = []string{`"Unknown`, `{"_ext`, `"_rest"`, `"messageClassExtension"`, `"criticalExtensionsFuture`}

func isRadio(name string) bool {
	return strings.Contains(name, "-bcch-") || strings.HasSuffix(name, "-pcch")
}

// noneOfType is the error for packets that hold only other types than the one wanted.
func noneOfType(name string, others map[string]int) error {
	var counts []string
	for _, other := range slices.Sorted(maps.Keys(others)) {
		counts = append(counts, fmt.Sprintf("%d %s", others[other], other))
	}
	return fmt.Errorf("no message is of type %s; the packets hold %s", name, strings.Join(counts, ", "))
}

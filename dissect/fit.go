package dissect

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// evidence counts what speaks for and against a type in a message that decodes.
type evidence struct {
	ies     int // known, and well formed
	badIEs  int // unknown, repeated or missing
	odd     int // IEs with another criticality, and damaged containers
	unknown int // extensions, alternatives and values that the schema lacks
}

// blockSize returns the size of a type's transport block, if it has just one.
func blockSize(typeName string) int {
	switch typeName {
	case "lte-bcch-bch", "lte-bcch-bch-mbms", "nr-bcch-bch":
		return 3
	case "nbiot-bcch-bch", "nbiot-bcch-bch-tdd":
		return 5
	case "umts-bcch-bch":
		return 31
	}
	return 0
}

// rest returns the whole octets after the message. Those of a block of the right
// size do not count, as cells fill it with anything.
func (t *Tree) rest() []byte {
	if len(t.Data) == blockSize(t.Type) {
		return nil
	}
	return t.Data[min(max((t.Bits+7)/8, 1), len(t.Data)):]
}

func isZero(data []byte) bool { return len(bytes.TrimLeft(data, "\x00")) == 0 }

func (t *Tree) isEnvelope() bool { return t.kind.procedures }

// doubts returns the notes of a message that decodes.
func (t *Tree) doubts() []string {
	rest := t.rest()
	switch size := blockSize(t.Type); {
	case len(rest) == 0:
	case size > 0:
		return []string{fmt.Sprintf("the message ends at bit %d; %s taken for padding, but a block has %d octets, not %d", t.Bits, octets(len(rest), "further "), size, len(t.Data))}
	case t.isEnvelope():
		return []string{fmt.Sprintf("the message ends after %s; %s ignored", octets(len(t.Data)-len(rest), ""), octets(len(rest), "stray "))}
	case !isZero(rest):
		return []string{fmt.Sprintf("the message ends at bit %d; %s taken for padding", t.Bits, octets(len(rest), "further "))}
	}
	return nil
}

func octets(n int, adjective string) string {
	if n == 1 {
		return "1 " + adjective + "octet"
	}
	return fmt.Sprintf("%d %soctets", n, adjective)
}

func (t *Tree) isKnown() bool { return t.Err == nil && !strings.HasPrefix(t.Name, "Unknown") }

// fitsExactly reports whether the data is a known message of its type, and nothing more.
func (t *Tree) fitsExactly() bool {
	return t.isKnown() && len(t.rest()) == 0 && t.Problems == nil && t.evidence.unknown == 0
}

// Scores are roughly the bits that had to be right by chance. An IE has an id and a
// length; unaligned PER has next to nothing but its end.
const (
	headerScore = 24
	ieScore     = 24
	oddScore    = 6
	plainScore  = 4
	// margin is how far below the best a type may be, and still be named.
	margin = 8
)

// score tells how well a message fits its type. It is not positive for a bad fit.
func (t *Tree) score() int {
	if !t.isKnown() {
		return 0
	}
	e, rest := t.evidence, t.rest()
	switch {
	case t.isEnvelope():
		return headerScore + ieScore*(e.ies-e.badIEs) - oddScore*(e.odd+e.unknown+len(t.Notes))
	case !t.kind.isASN1():
		return t.otherScore()
	case e.unknown+e.odd > 0 || blockSize(t.Type) > 0 && len(rest) > 0:
		return 0
	case len(rest) == 0:
		return plainScore + min(len(t.Data)/2, 2*margin)
	case !schema.IsChannel(t.kind.root.Type) || strings.HasSuffix(t.Type, "-dcch") || t.Type == "lpp":
		return 0 // it comes in no transport block
	case isZero(rest) || t.Type == "lte-bcch-dl-sch" && 2*len(rest) <= len(t.Data):
		return plainScore + min(t.Bits/16, 2*margin)
	}
	return 0
}

// otherScore is the score of a message that is not of ASN.1. The more of it is in
// known fields, the less likely is chance.
func (t *Tree) otherScore() int {
	text, _ := t.MarshalJSON()
	switch {
	case t.kind.score == 0 || bytes.Contains(text, []byte(`"Unknown`)):
		return 0
	case t.Ciphered || t.Problems != nil || bytes.Contains(text, []byte(`"extra":`)):
		return t.kind.score / 2
	}
	return t.kind.score + min(len(t.Data)/2, margin)
}

// Guess returns the types that fit data best, by how much of it they know and whether
// anything is missing or left over. The protocols with IEs are told apart well. A
// short RRC message often fits several types, and nil means that none fits.
func Guess(data []byte) []string {
	return best(data, func(*kind) int { return 1 })
}

// Better returns the types that fit the message well, if its own fits it badly, and
// otherwise nil. It names no type of RRC or LPP, where too much fits by chance.
func (t *Tree) Better() []string {
	if t == nil || t.kind == nil || t.isKnown() && t.Notes == nil && t.evidence.badIEs == 0 && !isUnaligned(t.kind) {
		return nil
	}
	own := max(t.score(), 0)
	return best(t.Data, func(k *kind) int {
		switch {
		case isUnaligned(k) || k == t.kind:
			return math.MaxInt // too much fits by chance to be advice
		case !t.isKnown() && strings.HasPrefix(t.Type, "nas") && strings.HasPrefix(k.name, "nas"):
			return 1
		case isUnaligned(t.kind) && t.isKnown() && t.Notes == nil:
			return headerScore + ieScore // only IEs outweigh a message that ends where it should
		}
		return own + 2*margin
	})
}

func isUnaligned(k *kind) bool { return k.isASN1() && k.root.Variant == asn1per.Unaligned }

// best returns the types that fit about equally and best, of those that reach their least scores.
func best(data []byte, least func(*kind) int) (names []string) {
	type fit struct {
		name  string
		score int
	}
	var fits []fit
	d := Decoder{OuterOnly: true}
	for _, name := range allTypes() {
		k, _ := find(name)
		if least := least(k); least < math.MaxInt {
			d.reuse()
			if score := d.read(k, data).score(); score >= least {
				fits = append(fits, fit{name, score})
			}
		}
	}
	slices.SortStableFunc(fits, func(a, b fit) int { return b.score - a.score })
	for _, f := range fits {
		if f.score > fits[0].score-margin {
			names = append(names, f.name)
		}
	}
	return names
}

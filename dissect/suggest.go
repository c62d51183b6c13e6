package dissect

import (
	"slices"
	"strings"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/catalog"
)

// unknownType returns the error for a name that is no type, with those that are near.
func unknownType(name string) error {
	return refusal("dissect", cellcodec.ErrInvalid, "unknown type %.80q%s", name, hint(strings.ToLower(strings.ReplaceAll(name, "_", "-"))))
}

func hint(name string) string {
	prefix, asn1Name, qualified := strings.Cut(name, ":")
	p := catalog.Find(prefix)
	generation, rest, _ := strings.Cut(name, "-")
	hasBlocks := generation != "umts" && catalog.Find(generation+"-rrc") != nil
	var near []string
	switch {
	case name == "": // as capture gives for a frame of no known type
	case qualified && p == nil:
		return "; before the colon stands one of " + strings.Join(catalog.Names(), ", ")
	case qualified:
		if near = nearest(asn1Name, namedTypes(p)); near == nil {
			near = nearest(asn1Name, namedTypes(catalog.All()...))
		}
	case p != nil:
		return "; RRC has a type for each channel, such as " + generation + "-dl-dcch"
	case hasBlocks && strings.HasPrefix(rest, "si"):
		near = []string{generation + "-bcch-dl-sch"}
	case hasBlocks && rest == "mib":
		near = []string{generation + "-bcch-bch"}
	default:
		if near = nearest(name, allTypes()); near == nil {
			near = nearest(name, namedTypes(catalog.All()...))
		}
	}
	if near == nil {
		return ""
	}
	return "; did you mean " + strings.Join(near, " or ") + "?"
}

func namedTypes(protocols ...*catalog.Protocol) (names []string) {
	for _, p := range protocols {
		for _, name := range p.Types() {
			names = append(names, p.Name+":"+name)
		}
	}
	return names
}

// nearest returns the few types that have a name, or nearly, or have it as a part.
// Case, hyphens and the protocol do not count.
func nearest(name string, types []string) []string {
	const most = 4
	plain := func(s string) string {
		return strings.ToLower(strings.ReplaceAll(s[strings.IndexByte(s, ':')+1:], "-", ""))
	}
	name = plain(name)
	for _, matches := range []func(typ, name string) bool{strings.EqualFold, isOneSlipAway, strings.Contains} {
		near := slices.DeleteFunc(slices.Clone(types), func(typ string) bool { return !matches(plain(typ), name) })
		if len(near) > 0 && len(near) <= most {
			return near
		}
	}
	return nil
}

// isOneSlipAway reports whether a and b differ in one letter, or in the order of two.
// Short names do not count, as any two are near.
func isOneSlipAway(a, b string) bool {
	if min(len(a), len(b)) < 4 {
		return false
	}
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return len(a) <= 1 && len(b) <= 1 || len(a) == 2 && b == a[1:]+a[:1]
}

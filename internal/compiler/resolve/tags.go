package resolve

import (
	"cmp"
	"slices"
	"strings"

	"github.com/cellcodec/cellcodec/internal/compiler/syntax"
)

// tag is a type's outermost tag. PER sends none, but orders by them.
type tag struct {
	class  int
	number int64
}

func (a tag) compare(b tag) int {
	return cmp.Or(cmp.Compare(a.class, b.class), cmp.Compare(a.number, b.number))
}

// universalTag returns the number of a built-in type's tag (X.680 8.4), or -1.
func universalTag(builtin string) int {
	builtin = strings.TrimSuffix(builtin, " OF")
	builtin = cmp.Or(map[string]string{"T61String": "TeletexString", "ISO646String": "VisibleString"}[builtin], builtin)
	return slices.Index([]string{
		1: "BOOLEAN", "INTEGER", "BIT STRING", "OCTET STRING", "NULL", "OBJECT IDENTIFIER", "ObjectDescriptor",
		9: "REAL", "ENUMERATED",
		12: "UTF8String", "RELATIVE-OID", "TIME",
		16: "SEQUENCE", "SET", "NumericString", "PrintableString", "TeletexString", "VideotexString", "IA5String",
		"UTCTime", "GeneralizedTime", "GraphicString", "VisibleString", "GeneralString", "UniversalString",
		30: "BMPString", "DATE", "TIME-OF-DAY", "DATE-TIME", "DURATION", "OID-IRI", "RELATIVE-OID-IRI",
	}, builtin)
}

// automatic reports whether the components of a type are tagged in their order.
func automatic(written *syntax.Type, s scope) bool {
	return s.AutomaticTags && !slices.ContainsFunc(written.Components, func(c syntax.Component) bool { return c.Type.Tag != nil })
}

func (r *resolver) sortByTag(components []component) {
	if len(components) < 2 {
		return
	}
	tags := make(map[*syntax.Type]tag, len(components))
	for _, c := range components {
		tags[c.Type] = r.tagOf(c.Type, c.scope)
	}
	slices.SortStableFunc(components, func(a, b component) int { return tags[a.Type].compare(tags[b.Type]) })
}

func (r *resolver) tagOf(written *syntax.Type, s scope) tag {
	r.enter(written.Pos)
	defer r.leave()
	switch {
	case written.Tag != nil:
		return tag{written.Tag.Class, r.small(written.Tag.Number, s)}
	case written.Builtin == "":
		return r.tagOf(r.definition(written, s))
	case written.Builtin == "CHOICE" && automatic(written, s):
		return tag{class: syntax.ContextClass}
	case written.Builtin == "CHOICE": // it has the least tag of its root (X.691 21, 23.3)
		if all, root := r.components(written, s); root > 0 {
			return r.tagOf(all[0].Type, all[0].scope)
		}
	}
	number := universalTag(written.Builtin)
	if number < 0 {
		written.Failf("without AUTOMATIC TAGS, this component needs a tag of its own")
	}
	return tag{number: int64(number)}
}

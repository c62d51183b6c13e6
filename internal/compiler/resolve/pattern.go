package resolve

import (
	"slices"

	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// The patterns are recognized by shape, never by name. What does not fit one is
// still generated, as the plain lists and open types that it is made of.

// markPlaceholder is given a type in last place, where an empty SEQUENCE stands
// for whatever a later version puts there.
func markPlaceholder(t *schema.Type) {
	if t.Kind == schema.Sequence && t.Name == "" && t.Members == nil && !t.Extensible {
		t.Kind = schema.Placeholder
	}
}

// isTriple reports whether t is a key, a criticality and an open type.
func isTriple(t *schema.Type) bool {
	if t.Kind != schema.Sequence || t.Extensible || len(t.Members) != 3 ||
		slices.ContainsFunc(t.Members, func(m schema.Member) bool { return m.Optional }) {
		return false
	}
	key, criticality, open := t.Members[schema.KeyMember].Type, t.Members[schema.CriticalityMember].Type, t.Members[schema.ValueMember].Type
	b := key.Bounds
	return key.Kind == schema.Integer && b.HasLo && b.HasHi && !b.Extensible && b.Parts == nil && b.Lo == 0 && b.Span() < 1<<16 &&
		criticality.Kind == schema.Enumerated && !criticality.Extensible && criticality.Root == 3 &&
		open.Kind == schema.Open && open.Key == schema.KeyMember &&
		!slices.ContainsFunc(open.Cases, func(c schema.Case) bool { return len(c.Fixed) != 1 })
}

func markField(t *schema.Type) {
	if isTriple(t) && t.Members[schema.KeyMember].Type.Bounds.Hi == 1<<16-1 && len(t.IEs()) <= schema.MaxContainerIEs {
		t.Role = schema.Field
	}
}

// markContainer is given a list whose only parameter is an object set. A list of
// items has the same shape, but is written out for each use, or takes its bounds
// as parameters too.
func markContainer(t *schema.Type) {
	if b := t.Bounds; t.Kind == schema.List && t.Elem.Role == schema.Field &&
		b.HasHi && b.Hi < 1<<16 && b.Hi > 0 && b.Lo <= 1 && !b.Extensible && b.Parts == nil {
		t.Role = schema.Container
	}
}

// markEnvelope needs each message to be a SEQUENCE of its own, so that its Go type
// can tell its procedure.
func markEnvelope(t *schema.Type) {
	messages := make(map[*schema.Type]bool)
	for _, m := range t.Kinds() {
		first := t.Members[0].Type
		if !isTriple(m.Type) || len(t.Members) != t.Root ||
			m.Type.Members[schema.KeyMember].Type != first.Members[schema.KeyMember].Type ||
			m.Type.Members[schema.CriticalityMember].Type != first.Members[schema.CriticalityMember].Type {
			return
		}
		for _, c := range m.Type.IEs() {
			if messages[c.Type] || c.Type.Kind != schema.Sequence || c.Type.Name == "" {
				return
			}
			messages[c.Type] = true
		}
	}
	if len(messages) > 0 {
		t.Role = schema.Envelope
	}
}

package schema

import (
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/cellcodec/cellcodec"
)

// UnknownName is the name of a message that the schema does not have.
const UnknownName = "UnknownMessage"

// A root holds one of many messages in two ways. It is a CHOICE of procedures, or a
// channel in the style of RRC: a SEQUENCE whose last member leads through CHOICEs to
// the message. Channels have no shape of their own, so their names tell them.

// HasProcedures reports whether t is an Envelope, or would be one but for another
// member in its headers, as LPPa has a transaction id.
func HasProcedures(t *Type) bool {
	return t.Role == Envelope || t.Kind == Choice && !slices.ContainsFunc(t.Members, func(m Member) bool {
		header := m.Type.Members
		return m.Type.Kind != Sequence || len(header) == 0 || header[0].Name != "procedureCode" || header[len(header)-1].Type.Kind != Open
	})
}

// IsChannel reports whether t is a channel.
func IsChannel(t *Type) bool {
	if t.Kind != Sequence || len(t.Members) == 0 || !strings.Contains(t.Name, "-Message") {
		return false
	}
	name := t.Members[len(t.Members)-1].Name
	return name == "message" || strings.HasSuffix(name, "MessageBody")
}

// leadsOn reports whether t stands between a channel and its messages.
func leadsOn(t *Type) bool {
	return t.Kind == Choice && (t.Name == "" || strings.Contains(t.Name, "MessageType") || strings.HasSuffix(t.Name, "MessageBody"))
}

// Message returns the message that a root's value holds: n itself if it has neither
// procedures nor a channel, and nil if the message is not known. The tree may end
// at a fault.
func Message(n *Node) *Node {
	switch t := n.Type; {
	case t == nil:
		return nil
	case HasProcedures(t):
		for range 3 { // the kind, the open type and the message
			if len(n.Kids) == 0 {
				return nil
			}
			n = &n.Kids[len(n.Kids)-1]
		}
	case IsChannel(t):
		if len(n.Kids) == 0 || n.Member(len(t.Members)-1) == nil {
			if t.Members[len(t.Members)-1].Optional {
				return n // an acknowledgement in LPP
			}
			return nil
		}
		for n = n.Member(len(t.Members) - 1); n.Type != nil && leadsOn(n.Type) && len(n.Kids) > 0; {
			n = &n.Kids[0]
		}
	default:
		return n
	}
	if n.Type == nil || n.Type.Name == "" || leadsOn(n.Type) {
		return nil
	}
	return n
}

// MessageName returns the Go name of the type of [Message].
func MessageName(n *Node) string {
	if m := Message(n); m != nil {
		return GoName(m.Type.Name)
	}
	return UnknownName
}

// eachMessage calls do for each message of a root, with the choices that lead to
// it: a kind and a case, or alternatives.
func eachMessage(t *Type, do func(message *Type, route []int)) {
	var follow func(t *Type, route []int)
	follow = func(t *Type, route []int) {
		if leadsOn(t) && !t.Recursive {
			for i, m := range t.Members {
				follow(m.Type, append(slices.Clip(route), i))
			}
		} else if t.Name != "" {
			do(t, route)
		}
	}
	switch {
	case HasProcedures(t):
		for kind, m := range t.Kinds() {
			for i, c := range m.Type.Members[len(m.Type.Members)-1].Type.Cases {
				do(c.Type, []int{kind, i})
			}
		}
	case IsChannel(t):
		follow(t.Members[len(t.Members)-1].Type, nil)
	default:
		do(t, nil)
	}
}

// Names returns each name that [MessageName] gives to a known message of a root, in
// the schema's order.
func Names(root Root) (names []string) {
	eachMessage(root.Type, func(message *Type, _ []int) {
		if name := GoName(message.Name); !slices.Contains(names, name) {
			names = append(names, name)
		}
	})
	return names
}

// SampleNamed is [Root.Sample] for one of [Names].
func SampleNamed(root Root, rng *rand.Rand, heights Heights, name string) (Node, error) {
	var way []int
	found := false
	eachMessage(root.Type, func(message *Type, route []int) {
		if !found && GoName(message.Name) == name && heights[message] != unreachable {
			way, found = route, true
		}
	})
	if !found {
		var t tracer
		t.fail(cellcodec.NoOffset, cellcodec.ErrInvalid, "no message that can be sampled is named %.60q", name)
		return Node{}, t.result(root)
	}
	s, t := newSampler(rng, heights, root.Variant), root.Type
	if HasProcedures(t) {
		header := t.Members[way[0]].Type
		return Node{Type: t, Kids: []Node{{Type: header, Index: way[0], Kids: s.sequence(header, way[1])}}}, nil
	}
	n := s.value(t, 0)
	if IsChannel(t) {
		last := len(t.Members) - 1
		s.budget = sampleBudget
		n.Kids = append(slices.DeleteFunc(n.Kids, func(kid Node) bool { return kid.Index == last }), s.along(t.Members[last].Type, last, way))
	}
	return n, nil
}

// along draws a value whose first choices are given.
func (s *sampler) along(t *Type, index int, route []int) Node {
	if len(route) == 0 {
		return s.value(t, index)
	}
	return Node{Type: t, Index: index, Kids: []Node{s.along(t.Members[route[0]].Type, route[0], route[1:])}}
}

package tree

import (
	"cmp"
	"encoding/hex"
	"fmt"
	"strconv"
	"strings"

	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// OfPER returns the text of a message that our own encoder has made.
func OfPER(root schema.Root, data []byte) string {
	n, err := root.Decode(data, schema.Unlimited())
	title, fields := FromPER(&n)
	if err != nil {
		fields = append(fields, Node{Name: "FAULT", Value: err.Error()})
	}
	return Text(title, fields)
}

// FromPER returns a title for a message of ASN.1, and its fields. The tree may be
// the part that was read before a fault.
func FromPER(n *schema.Node) (title string, fields []Node) {
	switch {
	case n.Type == nil:
		return "", nil
	case n.Type.Role == schema.Envelope:
		return envelope(n)
	}
	top := perNode("", n)
	if top.Name != "" || top.Value != "" { // a CHOICE, or a type with no members
		top.Name = cmp.Or(strings.TrimPrefix(top.Name, "."), "value")
		top = Node{Kids: []Node{top}}
	}
	if name := n.Type.Name; strings.HasPrefix(name, "BCCH-") || strings.HasPrefix(name, "PCCH-") || name == "SystemInformation" {
		title = strings.Join(Contents(nil, n), ", ")
	}
	if m := schema.Message(n); title == "" && m != nil {
		title = m.Type.Name
	} else if title == "" {
		title = "unknown message"
	}
	if schema.IsChannel(n.Type) && len(top.Kids) == 1 && strings.HasPrefix(top.Kids[0].Name, "message") && top.Kids[0].Kids != nil {
		return title, top.Kids[0].Kids
	}
	return title, top.Kids
}

// envelope names the message, and puts its IEs at the top.
func envelope(n *schema.Node) (title string, fields []Node) {
	if len(n.Kids) == 0 || n.Kids[0].Type == nil {
		return "unknown message", members(n)
	}
	header := &n.Kids[0]
	kind, value := n.Type.Members[header.Index].Name, header.Member(schema.ValueMember)
	c := caseOf(header)
	if c == nil {
		return kind + " of an unknown procedure", members(header)
	}
	if value != nil && len(value.Kids) > 0 {
		fields = members(&value.Kids[0])
	}
	return c.Type.Name + " (" + kind + ", procedure " + strconv.FormatInt(c.Key, 10) + criticality(header, c) + ")", fields
}

// caseOf returns the case that a Field or a message's header selects, or nil.
func caseOf(n *schema.Node) *schema.Case {
	open, key := n.Type.Members[schema.ValueMember].Type, n.Member(schema.KeyMember)
	if key == nil || open.Case(key.Int) < 0 {
		return nil
	}
	return &open.Cases[open.Case(key.Int)]
}

// criticality mentions the one received, if it is not the one that c prescribes.
func criticality(n *schema.Node, c *schema.Case) string {
	got := n.Member(schema.CriticalityMember)
	if got == nil || c != nil && got.Int == c.Criticality() {
		return ""
	}
	return ", criticality " + got.ItemName()
}

// Contents appends the names that say what an RRC message holds: the choice of
// message, the SIBs of a SystemInformation, and the blocks of UMTS segments.
func Contents(names []string, n *schema.Node) []string {
	if n.Type == nil {
		return names
	}
	for i := range n.Kids {
		kid := &n.Kids[i]
		if kid.Type == nil {
			continue
		}
		name := ""
		if n.Type.Kind == schema.Choice || n.Type.Kind == schema.Sequence {
			name = n.Type.Members[kid.Index].Name
		}
		switch inChoice := n.Type.Kind == schema.Choice; {
		case name == "sib-Type" && kid.Type.Kind == schema.Enumerated && strings.Contains(n.Type.Name, "Segment"),
			name == "sib-Type" && kid.Type.Kind == schema.Enumerated && strings.HasPrefix(n.Type.Name, "CompleteSIB"):
			names = append(names, kid.ItemName())
		case inChoice && (strings.HasPrefix(kid.Type.Name, "SystemInformationBlockType") || strings.HasPrefix(kid.Type.Name, "SIB") && strings.HasPrefix(name, "s")):
			names = append(names, name)
		case inChoice && (name == "noSegment" || strings.HasPrefix(kid.Type.Name, "Paging") && len(kid.Type.Name) <= len("PagingType1")):
			names = append(names, name)
		default:
			names = Contents(names, kid)
		}
	}
	return names
}

func perNode(name string, n *schema.Node) Node {
	out, t := Node{Name: name}, n.Type
	if t == nil {
		out.setHex(hex.EncodeToString(n.Bytes))
		return out
	}
	if text := familiar(n); text != "" {
		out.Value = text
		return out
	}
	switch t.Kind {
	case schema.Boolean:
		out.Value = strconv.FormatBool(n.Int != 0)
	case schema.Integer:
		out.Value = t.Bounds.Format(n.Int)
	case schema.Enumerated:
		out.Value = n.ItemName()
	case schema.BitString, schema.OctetString:
		if len(n.Kids) > 0 {
			return perNode(name, &n.Kids[0])
		}
		if out.setString(n); !t.Bounds.Fixed() {
			out.From = n
		}
		if t.Holds != nil {
			out.Kids = append(out.Kids, Node{Name: "PROBLEM", Value: "this is no " + t.Holds.Name})
		}
	case schema.Characters, schema.UTF8String, schema.WideString:
		out.Value = Quote(string(n.Bytes))
	case schema.OID, schema.RelativeOID, schema.Real:
		out.Value = string(n.Bytes)
	case schema.Placeholder:
		if n.Int > 0 {
			out.Value = fmt.Sprintf("%x (%d bits of a later release)", n.Bytes, n.Int)
		}
	case schema.Sequence:
		if t.Role == schema.Field {
			return field(n)
		}
		out.Kids = members(n)
	case schema.Choice:
		return choice(name, n)
	case schema.List:
		out.addList(elements(n))
	case schema.Containing, schema.Open:
		if len(n.Kids) > 0 {
			return perNode(name, &n.Kids[0])
		}
	}
	return out
}

// choice puts the alternative's name after that of the CHOICE, with no line of its own.
func choice(name string, n *schema.Node) Node {
	if len(n.Kids) == 0 {
		return Node{Name: name}
	}
	kid := &n.Kids[0]
	if kid.Type != nil && kid.Type.Kind == schema.Null {
		return Node{Name: name, Value: memberName(n, kid)}
	}
	return perNode(name+"."+memberName(n, kid), kid)
}

func memberName(parent, kid *schema.Node) string {
	if kid.Type == nil {
		return "unknown extension " + strconv.Itoa(kid.Index)
	}
	return parent.Type.Members[kid.Index].Name
}

// members returns the lines of a SEQUENCE. What a container or a non-critical
// extension holds stands beside the other members, or RRC would nest a dozen deep.
func members(n *schema.Node) (out []Node) {
	for i := range n.Kids {
		kid := &n.Kids[i]
		name := memberName(n, kid)
		switch t := kid.Type; {
		case t == nil:
			out = append(out, perNode(name, kid))
		case t.Role == schema.Container:
			out = append(out, elements(kid)...)
		case t.Kind == schema.Placeholder && kid.Int == 0:
		case t.Kind == schema.Sequence && strings.Contains(name, "onCriticalExtension"):
			out = append(out, members(kid)...)
		case t.Kind == schema.Integer:
			out = append(out, Node{Name: name, Value: t.Bounds.Format(kid.Int) + selected(n.Type, kid)})
		default:
			out = append(out, perNode(name, kid))
		}
	}
	return out
}

// selected returns, in brackets, the name of the case that a member of t is the key to.
func selected(t *schema.Type, key *schema.Node) string {
	for i := range t.Members {
		if open := t.Members[i].Type; open.Kind == schema.Open && open.Key == key.Index && key.Type.Keys == nil && open.Case(key.Int) >= 0 {
			return " (" + open.Cases[open.Case(key.Int)].Name + ")"
		}
	}
	return ""
}

func elements(n *schema.Node) []Node {
	out := make([]Node, len(n.Kids))
	for i := range n.Kids {
		out[i] = perNode(indexName(i), &n.Kids[i])
	}
	return out
}

// field shows an IE under its name.
func field(n *schema.Node) Node {
	c, key := caseOf(n), n.Member(schema.KeyMember)
	name := "IE"
	switch {
	case c != nil:
		if name = c.Name; criticality(n, c) != "" {
			name += " (" + criticality(n, c)[len(", "):] + ")"
		}
	case key != nil:
		name = "unknown IE (id " + strconv.FormatInt(key.Int, 10) + criticality(n, nil) + ")"
	}
	if value := n.Member(schema.ValueMember); value != nil {
		return perNode(name, value)
	}
	return Node{Name: name}
}

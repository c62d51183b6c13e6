package emit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// The schema's own comments are not kept. A generated one says what a caller needs
// and the Go declaration does not show.

// uses returns, for each declared type, the names of the types that hold it.
func (g *generator) uses() map[*schema.Type][]string {
	users := make(map[*schema.Type][]string)
	for _, owner := range g.declared {
		parts := []*schema.Type{inside(owner)}
		for _, f := range g.plans[owner].fields {
			parts = append(parts, f.typ)
		}
		for _, t := range parts {
			for t != nil && !g.plans[t].declared {
				t = inside(t)
			}
			if name := g.plans[owner].name; t != nil && (users[t] == nil || users[t][len(users[t])-1] != name) {
				users[t] = append(users[t], name)
			}
		}
	}
	return users
}

// inside returns the type that a list or a string holds, or nil.
func inside(t *schema.Type) *schema.Type {
	switch {
	case holdsIEs(t):
		return nil
	case t.Kind == schema.List:
		return element(t)
	case t.Holds != nil:
		return t.Holds
	}
	return t.Elem
}

// comment returns the doc comment of a type that users hold.
func (g *generator) comment(t *schema.Type, users []string) string {
	p := g.plans[t]
	subject := p.name
	if t.Name != "" && t.Name != p.name {
		subject += " (" + t.Name + ")"
	}
	if p.message {
		return "// " + subject + " is " + g.messageRole(t) + "."
	}
	what := g.nature(t)
	switch slices.Sort(users); {
	case len(users) > 2:
		what += fmt.Sprintf(", used by [%s] and %d other types", users[0], len(users)-1)
	case len(users) > 0:
		what += ", used by [" + strings.Join(users, "] and [") + "]"
	}
	switch what += "."; {
	case t.Kind == schema.Choice || t.Role == schema.Field:
		what += " Exactly one field is set."
	case t.Kind == schema.Open && len(t.Cases) > 0:
		what += " The field that is set must be the one that the id beside it selects."
	}
	if p.root {
		what += " It can be encoded on its own."
	}
	return "// " + subject + " is " + what
}

// isChoice reports whether t is a struct in which one field is set.
func isChoice(t *schema.Type) bool {
	return t.Kind == schema.Choice || t.Role == schema.Field || t.Kind == schema.Open && len(t.Cases) > 0
}

// nature returns what kind of thing t is, with its range or size.
func (g *generator) nature(t *schema.Type) string {
	limits := constraint(t)
	switch {
	case isChoice(t):
		return "a choice"
	case isStruct(t):
		return "a group of fields"
	case t.Holds != nil:
		return "the encoding of a [" + g.plans[t.Holds].name + "]"
	case t.Kind == schema.Enumerated && t.Extensible:
		return "an extensible enumeration"
	case t.Kind == schema.Enumerated:
		return "an enumeration"
	case t.Kind == schema.Integer:
		return "a number" + prefixed(" in ", limits)
	case t.Kind == schema.Real:
		return "a real number"
	case isWord(t):
		return limits + " as a number"
	case arrayLen(t) >= 0:
		return count(fmt.Sprint(arrayLen(t)), "octet")
	case t.Kind == schema.List:
		return "a list" + prefixed(" of ", limits)
	case t.Kind == schema.Characters, t.Kind == schema.UTF8String, t.Kind == schema.WideString:
		return "text" + prefixed(" of ", limits)
	case limits != "":
		return limits
	case t.Kind == schema.BitString:
		return "any number of bits"
	case t.Kind == schema.OctetString:
		return "any number of octets"
	}
	return "a value"
}

// constraint returns in words the range or size that a type's Go form does not show.
func constraint(t *schema.Type) string {
	limits := t.Bounds.String()
	unit := map[schema.Kind]string{
		schema.BitString: "bit", schema.OctetString: "octet", schema.List: "item",
		schema.Characters: "character", schema.UTF8String: "character", schema.WideString: "character",
	}[t.Kind]
	switch {
	case t.Kind == schema.Integer && (t.Bounds.HasLo || t.Bounds.HasHi):
	case unit == "", !t.Bounds.HasHi && t.Bounds.Lo == 0, arrayLen(t) >= 0, holdsIEs(t):
		return ""
	default:
		limits = count(limits, unit)
	}
	if t.Bounds.Extensible {
		limits += " (extensible)"
	}
	return limits
}

func count(n, unit string) string {
	if n == "1" {
		return "1 " + unit
	}
	return n + " " + unit + "s"
}

func prefixed(prefix, s string) string {
	if s == "" {
		return ""
	}
	return prefix + s
}

// messageRole returns a message's kind and procedure, and the procedure's other messages.
func (g *generator) messageRole(t *schema.Type) string {
	var own *schema.Case
	var role string
	eachMessage(g.envelope, func(kind int, c *schema.Case) {
		if own == nil && c.Type == t {
			own, role = c, fmt.Sprintf("the %s of procedure %d%s", g.envelope.Members[kind].Name, c.Key, prefixed(", ", c.Name))
		}
	})
	var others []string
	eachMessage(g.envelope, func(_ int, c *schema.Case) {
		if c.Key == own.Key && c != own {
			others = append(others, "["+c.GoName+"]")
		}
	})
	if others == nil {
		return role + ", which has no answer"
	}
	return role + ", which also has " + strings.Join(others, " and ")
}

// remark returns the comment of a field.
func (g *generator) remark(owner *schema.Type, f *field) string {
	var parts []string
	if f.ie != nil && owner.Kind != schema.Open {
		parts = append(parts, fmt.Sprint("IE ", f.ie.Key))
	}
	switch m := f.member; {
	case f.form == always, owner.Kind == schema.Choice, owner.Kind == schema.Open, owner.Role == schema.Field:
	case m != nil && m.Grouped && !m.Optional:
		parts = append(parts, "mandatory in its extension group")
	case m != nil && m.Default != nil:
		parts = append(parts, "see "+f.name+"OrDefault")
	default:
		parts = append(parts, "optional")
	}
	if held := f.typ.Holds; held != nil {
		parts = append(parts, "an encoded "+g.plans[held].name)
	} else if c := constraint(f.typ); c != "" {
		parts = append(parts, c)
	}
	return strings.Join(parts, "; ")
}

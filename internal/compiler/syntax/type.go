package syntax

import "strings"

// oneWordTypes are the built-in types that are a single keyword, whether or not
// the compiler supports them.
const oneWordTypes = " BOOLEAN NULL REAL RELATIVE-OID OID-IRI RELATIVE-OID-IRI" +
	" NumericString PrintableString VisibleString ISO646String IA5String UTF8String" +
	" BMPString UniversalString GeneralString GraphicString TeletexString T61String VideotexString" +
	" ObjectDescriptor GeneralizedTime UTCTime TIME DATE TIME-OF-DAY DATE-TIME DURATION "

// reserved are keywords that a slip can leave where a type belongs.
const reserved = " END OPTIONAL DEFAULT OF SIZE STRING BEGIN CLASS FROM IMPORTS "

func listed(list, word string) bool { return strings.Contains(list, " "+word+" ") }

// Type reads a type with its constraints.
func (p *Parser) Type() *Type {
	p.enter()
	defer p.leave()
	if p.Peek(0).Is("[") {
		tag := p.tag()
		t := p.Type()
		t.Tag = tag
		return t
	}
	t := &Type{Pos: p.Peek(0).Pos}
	p.bareType(t)
	for p.Peek(0).Is("(") {
		t.Constraints = append(t.Constraints, p.constraint(t.Field != ""))
	}
	return t
}

func (p *Parser) tag() *Tag {
	tag := &Tag{Class: ContextClass}
	p.Expect("[")
	for class, word := range [...]string{"UNIVERSAL", "APPLICATION", "", "PRIVATE"} {
		if p.Accept(word) {
			tag.Class = class
		}
	}
	tag.Number = p.Value()
	p.Expect("]")
	_ = p.Accept("IMPLICIT") || p.Accept("EXPLICIT")
	return tag
}

func (p *Parser) bareType(t *Type) {
	first := p.Peek(0)
	if first.Lower() && p.Peek(1).Is("<") {
		t.Builtin, t.Select = "SELECTION", p.Next().Text
		p.Next()
		t.Elem = p.Type()
		return
	}
	if first.Kind != Word || first.Lower() && !p.Peek(1).Is(".") || listed(reserved, first.Text) {
		p.Unexpected("a type")
	}
	for _, words := range [...][]string{{"BIT", "STRING"}, {"OCTET", "STRING"}, {"OBJECT", "IDENTIFIER"}} {
		if p.Accept(words[0]) {
			p.Expect(words[1])
			if t.Builtin = strings.Join(words, " "); words[0] == "BIT" && p.Peek(0).Is("{") {
				p.namedNumbers(t)
			}
			return
		}
	}
	switch word := first.Text; {
	case word == "INTEGER" || word == "ENUMERATED":
		if t.Builtin = p.Next().Text; word == "ENUMERATED" || p.Peek(0).Is("{") {
			p.namedNumbers(t)
		}
	case word == "CHOICE" || (word == "SEQUENCE" || word == "SET") && p.Peek(1).Is("{"):
		t.Builtin = p.Next().Text
		p.components(t)
	case word == "SEQUENCE" || word == "SET":
		t.Builtin = p.Next().Text + " OF"
		p.listType(t)
	case word == "ANY":
		if t.Builtin = p.Next().Text; p.Accept("DEFINED", "BY") {
			p.Identifier()
		}
	case p.Accept("INSTANCE", "OF"):
		p.Reference()
		if t.Ref.Name = "INSTANCE OF"; p.Peek(0).Is("(") {
			p.constraint(true)
		}
	case p.Accept("CHARACTER", "STRING") || p.Accept("EMBEDDED", "PDV"):
		if t.Ref.Name = map[string]string{"CHARACTER": "CHARACTER STRING", "EMBEDDED": "EMBEDDED PDV"}[word]; p.Peek(0).Is("(") {
			t.Failf("unsupported: a constraint on %s, which can change its encoding", t.Ref.Name)
		}
	case listed(oneWordTypes, word):
		t.Builtin = p.Next().Text
	default:
		p.referenceType(t)
	}
}

func (p *Parser) listType(t *Type) {
	if next := p.Peek(0); next.Is("(") {
		t.Constraints = []*Constraint{p.constraint(false)}
	} else if next.Is("SIZE") {
		t.Constraints = []*Constraint{{Pos: next.Pos, Root: p.element()}}
	}
	p.Expect("OF")
	if p.Peek(0).Lower() && !p.Peek(1).Is("<") && !p.Peek(1).Is(".") {
		p.Next()
	}
	t.Elem = p.Type()
}

func (p *Parser) referenceType(t *Type) {
	t.Ref = p.Reference()
	if p.Peek(0).Is("{") {
		t.Args = p.Args()
	}
	t.Field = p.fields()
}

// marker reads an extension marker, with any exception after it.
func (p *Parser) marker() bool {
	found := p.Accept("...")
	if found && p.Accept("!") {
		p.Value()
	}
	return found
}

func (p *Parser) namedNumbers(t *Type) {
	p.Expect("{")
	for more := true; more; more = p.Accept(",") {
		if t.Builtin == "ENUMERATED" && t.Names != nil && !t.Extensible && p.marker() {
			t.Extensible = true
			continue
		}
		n := NamedNumber{Name: p.Identifier(), Added: t.Extensible}
		if t.Builtin != "ENUMERATED" || p.Peek(0).Is("(") {
			p.Expect("(")
			n.Value = new(p.Value())
			p.Expect(")")
		}
		t.Names = append(t.Names, n)
	}
	p.closeList()
}

func (p *Parser) closeList() {
	if !p.Accept("}") {
		p.Unexpected(`"," or "}"`)
	}
}

func (p *Parser) components(t *Type) {
	if p.Expect("{"); p.Accept("}") {
		return
	}
	markers, groups := 0, 0
	for more := true; more; more = p.Accept(",") {
		switch {
		case markers < 2 && p.marker():
			t.Extensible = true
			markers++
		case markers == 1 && p.Accept("[", "["):
			if p.Peek(0).Kind == Number {
				p.Next()
				p.Expect(":")
			}
			groups++
			for more := true; more; more = p.Accept(",") {
				t.Components = append(t.Components, p.component(t, true, groups))
			}
			p.Expect("]", "]")
		default:
			t.Components = append(t.Components, p.component(t, markers == 1, 0))
		}
	}
	p.closeList()
}

func (p *Parser) component(t *Type, added bool, group int) Component {
	c := Component{Pos: p.Peek(0).Pos, Added: added, Group: group}
	if t.Builtin != "CHOICE" && p.Accept("COMPONENTS", "OF") {
		c.Type = p.Type()
		return c
	}
	c.Name = p.Identifier()
	if c.Type = p.Type(); t.Builtin == "CHOICE" {
		return c
	}
	if c.Optional = p.Accept("OPTIONAL"); !c.Optional && p.Accept("DEFAULT") {
		c.Default = new(p.Value())
	}
	return c
}

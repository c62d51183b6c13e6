package syntax

import "slices"

// module reads the tokens of a module. What does not parse goes to its Faults.
func (p *Parser) module() *Module {
	m := &Module{Pos: p.Peek(0).Pos, Name: p.word("a module name"), Imports: make(map[string]string)}
	if fault := attempt(func() { p.header(m) }); fault != nil {
		m.Faults = append(m.Faults, fault)
		return m
	}
	for len(p.tokens) > 1 { // the last is END
		rest, a := p.tokens, new(Assignment)
		fault := attempt(func() { p.assignment(a) })
		if fault == nil {
			m.Assignments = append(m.Assignments, a)
			continue
		}
		m.Faults = append(m.Faults, fault)
		if a.Fault = fault; a.Name != "" {
			m.Assignments = append(m.Assignments, a)
		} else if last := len(m.Assignments) - 1; last >= 0 && m.Assignments[last].Fault == nil {
			m.Assignments[last].Fault = fault // the text may be meant as its end
		}
		p.tokens, p.depth = nextAssignment(rest), 0
	}
	return m
}

// nextAssignment returns the tokens from the first assignment that starts after the
// first token. It goes by the layout, since the grammar has failed.
func nextAssignment(tokens []Token) []Token {
	for from := 0; ; {
		sign := slices.IndexFunc(tokens[from:], func(t Token) bool { return t.Is("::=") }) + from
		if sign < from {
			return nil
		}
		start := sign - 1
		for depth := 0; start > from && (depth > 0 || tokens[start].Is("}")); start-- {
			if tokens[start].Is("}") {
				depth++
			} else if tokens[start].Is("{") {
				depth--
			}
		}
		first := start
		for first > from && tokens[first-1].Line == tokens[start].Line {
			first--
		}
		if first > from || from > 0 && first == from && tokens[from-1].Line < tokens[from].Line {
			start = first
		} else if start > from && tokens[start-1].Lower() { // a value, on a line with more
			start--
		}
		if start >= max(from, 1) {
			return tokens[start:]
		}
		from = sign + 1
	}
}

func (p *Parser) header(m *Module) {
	if p.Peek(0).Is("{") {
		p.Braces()
	}
	if p.Peek(0).Kind == Text {
		p.Next()
	}
	p.Expect("DEFINITIONS")
	m.AutomaticTags = p.Accept("AUTOMATIC", "TAGS")
	_ = p.Accept("EXPLICIT", "TAGS") || p.Accept("IMPLICIT", "TAGS")
	m.Extensible = p.Accept("EXTENSIBILITY", "IMPLIED")
	p.Expect("::=", "BEGIN")
	if start := p.Peek(0); p.Accept("EXPORTS") {
		p.until(";", ";", start)
		p.Next()
	}
	if p.Accept("IMPORTS") {
		for !p.Accept(";") {
			p.imports(m)
		}
	}
}

// imports reads the names that come from one module.
func (p *Parser) imports(m *Module) {
	var names []string
	for more := true; more; more = p.Accept(",") && !p.Peek(0).Is("FROM") {
		names = append(names, p.word("a name to import"))
		p.Accept("{", "}")
	}
	p.Expect("FROM")
	from := p.word("a module name")
	if next := p.Peek(1); p.Peek(0).Is("{") {
		p.Braces()
	} else if p.Peek(0).Lower() && !next.Is(",") && !next.Is("FROM") && !next.Is("{") {
		p.Next() // the module's identifier, as a value reference
	}
	_ = p.Accept("WITH", "SUCCESSORS") || p.Accept("WITH", "DESCENDANTS")
	for _, name := range names {
		m.Imports[name] = from
	}
}

// assignment reads into a, which gets its name once "::=" is reached.
func (p *Parser) assignment(a *Assignment) {
	first := p.Peek(0)
	if first.Kind != Word || listed(reserved, first.Text) {
		p.Unexpected("an assignment or END")
	}
	if p.Next(); p.Accept("{") {
		for more := true; more; more = p.Accept(",") {
			a.Params = append(a.Params, p.param())
		}
		p.Expect("}")
	}
	if !p.Peek(0).Is("::=") {
		a.Governor = p.Type()
	}
	if next := p.Peek(0); next.Kind == Bad {
		next.Failf("%s", next.Text)
	} else if !p.Accept("::=") {
		first.Failf("syntax error: want \"::=\" in the assignment of %s", first.Text)
	}
	switch a.Pos, a.Name = first.Pos, first.Text; {
	case a.Governor != nil && a.Governor.Ref.Name == "MACRO" && p.Accept("BEGIN"): // of X.208; it defines no type
		for len(p.tokens) > 1 && !p.Next().Is("END") {
		}
	case a.Governor != nil:
		a.Value = p.Value()
	case first.Lower():
		first.Failf("syntax error: the type name %q must start in upper case", a.Name)
	case p.Accept("CLASS"):
		a.Class = p.class()
	default:
		a.Type = p.Type()
	}
}

func (p *Parser) param() (param Param) {
	if next := p.Peek(1); !next.Is(",") && !next.Is("}") {
		param.Governor = p.Type()
		p.Expect(":")
	}
	param.Name = p.word("a parameter name")
	return param
}

func (p *Parser) class() *Class {
	c := new(Class)
	start := p.Peek(0)
	p.Expect("{")
	for more := true; more; more = p.Accept(",") {
		if p.Peek(0).Kind != FieldName {
			p.Unexpected("a field name")
		}
		f := ClassField{Name: p.Next().Text}
		if p.Peek(0).Kind == FieldName {
			p.Next()
			p.fields()
		} else if t := p.Peek(0); !t.Is(",") && !t.Is("}") && !t.Is("OPTIONAL") && !t.Is("DEFAULT") {
			f.Type = p.Type()
		} else {
			f.IsType = true
		}
		p.Accept("UNIQUE")
		if f.Optional = p.Accept("OPTIONAL"); !f.Optional && p.Accept("DEFAULT") {
			if f.Default = p.until(",", "}", start); len(f.Default) == 0 {
				p.Unexpected("a default")
			}
		}
		c.Fields = append(c.Fields, f)
	}
	p.Expect("}")
	if p.Accept("WITH", "SYNTAX") {
		c.Syntax = p.Braces()
	}
	return c
}

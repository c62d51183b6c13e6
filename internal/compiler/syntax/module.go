package syntax

// Parse reads the modules of one file.
func Parse(file, src string) (modules []*Module, err error) {
	defer Catch(&err)
	for p := NewParser(lex(file, src)); modules == nil || p.Peek(0).Kind != End; {
		modules = append(modules, p.module())
	}
	return modules, nil
}

func (p *Parser) module() *Module {
	m := &Module{Pos: p.Peek(0).Pos, Name: p.word("a module name"), Imports: make(map[string]string)}
	if p.Peek(0).Is("{") {
		p.Braces()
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
	for !p.Accept("END") {
		m.Assignments = append(m.Assignments, p.assignment())
	}
	return m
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

func (p *Parser) assignment() *Assignment {
	first := p.Peek(0)
	a := &Assignment{Pos: first.Pos, Name: p.word("an assignment or END")}
	if p.Accept("{") {
		for more := true; more; more = p.Accept(",") {
			a.Params = append(a.Params, p.param())
		}
		p.Expect("}")
	}
	switch {
	case first.Lower() && p.Peek(0).Is("::="):
		first.Failf("syntax error: the type name %q must start in upper case", a.Name)
	case p.Accept("::=", "CLASS"):
		a.Class = p.class()
	case p.Accept("::="):
		a.Type = p.Type()
	default:
		a.Governor = p.Type()
		if !p.Accept("::=") {
			first.Failf("syntax error: want \"::=\" in the assignment of %s", a.Name)
		}
		a.Value = p.Value()
	}
	return a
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
		if t := p.Peek(0); !t.Is(",") && !t.Is("}") && !t.Is("OPTIONAL") && !t.Is("DEFAULT") {
			f.Type = p.Type()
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

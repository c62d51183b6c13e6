package syntax

// constraint reads one pair of parentheses. On a field of a class, braces in
// them are an object set.
func (p *Parser) constraint(onField bool) *Constraint {
	p.enter()
	defer p.leave()
	c := &Constraint{Pos: p.Peek(0).Pos}
	p.Expect("(")
	switch {
	case onField && p.Peek(0).Is("{"):
		p.table(c)
	case p.Accept("CONTAINING"):
		c.Containing = p.Type()
	case p.Accept("CONSTRAINED", "BY"):
		p.Braces()
		c.Root = &Element{Op: Invisible}
	case !p.Peek(0).Is("ENCODED"):
		p.elementSets(c)
	}
	if p.Accept("ENCODED", "BY") { // by other rules, so the contents stay a string
		p.Value()
		c.Containing, c.Root = nil, &Element{Op: Invisible}
	}
	if p.Accept("!") {
		p.Value()
	}
	p.Expect(")")
	return c
}

// ValueSet reads a set of values in braces, which is a constraint in all but form.
func (p *Parser) ValueSet() *Constraint {
	c := &Constraint{Pos: p.Peek(0).Pos}
	p.Expect("{")
	p.elementSets(c)
	p.Expect("}")
	return c
}

func (p *Parser) elementSets(c *Constraint) {
	if c.Root = p.union(); !p.Accept(",") {
		return
	}
	p.Expect("...")
	if c.Extensible = true; p.Accept(",") {
		p.union() // additions play no part in PER
	}
}

func (p *Parser) table(c *Constraint) {
	if c.Table = p.Braces(); !p.Accept("{") {
		return
	}
	p.Expect("@")
	for t := p.Peek(0); t.Kind == Word || t.Is(".") || t.Is("..") || t.Is("..."); t = p.Peek(0) {
		c.At += p.Next().Text
	}
	if c.At == "" {
		p.Unexpected("a component name")
	}
	if p.Peek(0).Is(",") {
		c.At = ""
		p.until("}", "}", p.Peek(0))
	}
	p.Expect("}")
}

func (p *Parser) union() *Element {
	return p.series(Union, "|", "UNION", func() *Element {
		return p.series(Intersection, "^", "INTERSECTION", p.exception)
	})
}

func (p *Parser) series(op Op, mark, word string, part func() *Element) *Element {
	e := &Element{Pos: p.Peek(0).Pos, Op: op}
	for more := true; more; more = p.Accept(mark) || p.Accept(word) {
		e.Parts = append(e.Parts, part())
	}
	if len(e.Parts) == 1 {
		return e.Parts[0]
	}
	return e
}

// exception reads an element. PER ignores what is excepted from it (X.691 10.3.21).
func (p *Parser) exception() *Element {
	e := p.element()
	if p.Accept("EXCEPT") {
		p.element()
	}
	return e
}

// namesType reports whether a type comes next, and not a value.
func (p *Parser) namesType() bool {
	t := p.Peek(0)
	if p.Peek(1).Is(".") && p.Peek(2).Kind == Word {
		t = p.Peek(2)
	}
	return t.Kind == Word && !t.Lower() && !listed(" MIN MAX TRUE FALSE PLUS-INFINITY MINUS-INFINITY NOT-A-NUMBER ", t.Text)
}

func (p *Parser) element() *Element {
	p.enter()
	defer p.leave()
	e := &Element{Pos: p.Peek(0).Pos}
	switch {
	case p.Accept("("):
		e = p.union()
		p.Expect(")")
	case p.Accept("SIZE"):
		e.Op, e.Inner = Size, p.constraint(false)
	case p.Accept("FROM"):
		e.Op, e.Inner = From, p.constraint(false)
	case p.Accept("WITH", "COMPONENTS"):
		e.Op, e.Components = Invisible, p.Braces()
	case p.Accept("WITH", "COMPONENT"):
		e.Op = Invisible
		p.constraint(false)
	case p.Accept("PATTERN") || p.Accept("SETTINGS"):
		e.Op = Invisible
		p.Value()
	case p.Accept("ALL"):
		e.Op = Invisible
	case p.Accept("INCLUDES") || p.namesType():
		e.Op, e.Type = Subtype, p.Type()
	default:
		e.Lo = p.Value()
		e.Hi, e.LoOpen = e.Lo, p.Accept("<")
		if e.Single = !e.LoOpen && !p.Peek(0).Is(".."); !e.Single {
			p.Expect("..")
			e.HiOpen = p.Accept("<")
			e.Hi = p.Value()
		}
	}
	return e
}

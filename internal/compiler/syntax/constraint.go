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
		c.Root = p.union()
		if p.Accept(",") {
			p.Expect("...")
			if c.Extensible = true; p.Accept(",") {
				p.union() // additions play no part in PER
			}
		}
	}
	if p.Peek(0).Is("ENCODED") {
		p.Peek(0).Failf("unsupported: ENCODED BY")
	}
	if p.Accept("!") {
		p.Value()
	}
	p.Expect(")")
	return c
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
		c.Failf("unsupported: a table constraint with more than one key")
	}
	p.Expect("}")
}

func (p *Parser) union() *Element {
	return p.series(Union, "|", "UNION", func() *Element {
		return p.series(Intersection, "^", "INTERSECTION", p.element)
	})
}

func (p *Parser) series(op Op, mark, word string, part func() *Element) *Element {
	e := &Element{Pos: p.Peek(0).Pos, Op: op}
	for more := true; more; more = p.Accept(mark) || p.Accept(word) {
		e.Parts = append(e.Parts, part())
	}
	if t := p.Peek(0); t.Is("EXCEPT") {
		t.Failf("unsupported: EXCEPT in a constraint")
	}
	if len(e.Parts) == 1 {
		return e.Parts[0]
	}
	return e
}

func (p *Parser) element() *Element {
	p.enter()
	defer p.leave()
	t := p.Peek(0)
	e := &Element{Pos: t.Pos}
	switch {
	case p.Accept("("):
		e = p.union()
		p.Expect(")")
	case p.Accept("SIZE"):
		e.Op, e.Inner = Size, p.constraint(false)
	case p.Accept("FROM"):
		e.Op, e.Inner = From, p.constraint(false)
	case p.Accept("WITH", "COMPONENTS"):
		e.Op = Invisible
		p.Braces()
	case p.Accept("WITH", "COMPONENT"):
		e.Op = Invisible
		p.constraint(false)
	case p.Accept("PATTERN"):
		e.Op = Invisible
		p.Value()
	case t.Is("ALL"):
		t.Failf("unsupported: ALL EXCEPT in a constraint")
	case p.Accept("INCLUDES") || t.Kind == Word && !t.Lower() && !p.Peek(1).Is(".") && !listed(" MIN MAX TRUE FALSE ", t.Text):
		e.Op, e.Type = Subtype, p.Type()
	default:
		e.Lo = p.Value()
		e.Hi, e.LoOpen = e.Lo, p.Accept("<")
		if e.LoOpen || p.Peek(0).Is("..") {
			p.Expect("..")
			e.HiOpen = p.Accept("<")
			e.Hi = p.Value()
		}
	}
	return e
}

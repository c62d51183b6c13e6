package syntax

import (
	"strconv"
	"strings"
)

// maxNesting bounds the recursion of the parser. Real schemas stay below 50.
const maxNesting = 200

// Parser reads tokens. Its methods stop with [Pos.Failf].
type Parser struct {
	tokens []Token
	end    Token
	depth  int
}

// NewParser returns a Parser of tokens, of which there is at least one.
func NewParser(tokens []Token) *Parser {
	return &Parser{tokens: tokens, end: Token{Pos: tokens[len(tokens)-1].Pos}}
}

// Peek returns the token i places ahead.
func (p *Parser) Peek(i int) Token {
	if i >= len(p.tokens) {
		return p.end
	}
	return p.tokens[i]
}

// Next consumes a token.
func (p *Parser) Next() Token {
	t := p.Peek(0)
	p.tokens = p.tokens[min(1, len(p.tokens)):]
	return t
}

// Accept consumes these words or marks if they all come next.
func (p *Parser) Accept(texts ...string) bool {
	for i, text := range texts {
		if !p.Peek(i).Is(text) {
			return false
		}
	}
	p.tokens = p.tokens[len(texts):]
	return true
}

// Expect consumes these words or marks.
func (p *Parser) Expect(texts ...string) {
	for _, text := range texts {
		if !p.Accept(text) {
			p.Unexpected(strconv.Quote(text))
		}
	}
}

// ExpectEnd checks that no token is left.
func (p *Parser) ExpectEnd() {
	if p.Peek(0).Kind != End {
		p.Unexpected("nothing more")
	}
}

// Unexpected reports a syntax error at the next token.
func (p *Parser) Unexpected(want string) {
	t := p.Peek(0)
	switch t.Kind {
	case End:
		t.Failf("syntax error: want %s, but the text ends", want)
	case Bad:
		t.Failf("%s", t.Text)
	}
	t.Failf("syntax error: want %s, found %q", want, t.Text)
}

func (p *Parser) enter() {
	if p.depth++; p.depth > maxNesting {
		p.Peek(0).Failf("nested more than %d deep", maxNesting)
	}
}

func (p *Parser) leave() { p.depth-- }

func (p *Parser) word(want string) string {
	if p.Peek(0).Kind != Word {
		p.Unexpected(want)
	}
	return p.Next().Text
}

// Identifier reads a name that starts in lower case.
func (p *Parser) Identifier() string {
	if !p.Peek(0).Lower() {
		p.Unexpected("a name that starts in lower case")
	}
	return p.Next().Text
}

// Reference reads a name, or a module and a name.
func (p *Parser) Reference() Reference {
	first := p.word("a name")
	if p.Peek(0).Is(".") && p.Peek(1).Kind == Word {
		p.Next()
		return Reference{first, p.Next().Text}
	}
	return Reference{Name: first}
}

// fields reads any names of fields after a class or an object.
func (p *Parser) fields() string {
	var names []string
	for p.Peek(0).Is(".") && p.Peek(1).Kind == FieldName {
		p.Next()
		names = append(names, p.Next().Text)
	}
	return strings.Join(names, ".")
}

// Braces consumes a pair of braces and returns it with all between.
func (p *Parser) Braces() []Token {
	all, start := p.tokens, p.Peek(0)
	p.Expect("{")
	p.until("}", "}", start)
	p.Next()
	return all[:len(all)-len(p.tokens)]
}

// until consumes and returns the tokens before a or b, outside any brackets.
func (p *Parser) until(a, b string, start Token) []Token {
	all := p.tokens
	for depth := 0; depth > 0 || !p.Peek(0).Is(a) && !p.Peek(0).Is(b); {
		switch t := p.Next(); {
		case t.Kind == End || t.Is("::="):
			start.Failf("syntax error: %q is not closed", start.Text)
		case t.Kind == Bad:
			t.Failf("%s", t.Text)
		case t.Is("{") || t.Is("("):
			depth++
		case t.Is("}") || t.Is(")"):
			if depth--; depth < 0 {
				t.Failf("syntax error: unexpected %q", t.Text)
			}
		}
	}
	return all[:len(all)-len(p.tokens)]
}

// Args reads actual parameters.
func (p *Parser) Args() [][]Token {
	var args [][]Token
	start := p.Peek(0)
	for p.Expect("{"); ; p.Next() {
		arg := p.until(",", "}", start)
		if len(arg) == 0 {
			p.Unexpected("a parameter")
		}
		if args = append(args, arg); p.Accept("}") {
			return args
		}
	}
}

// Value reads a value.
func (p *Parser) Value() Value {
	v := Value{Token: p.Peek(0)}
	switch {
	case v.Is("{"):
		v.Braces = p.Braces()
	case v.Kind == Word:
		ref := p.Reference()
		v.Module, v.Text = ref.Module, ref.Name
		if v.Lower() && p.Peek(0).Is("{") {
			v.Braces = p.Braces() // actual parameters
		}
		if v.Field = p.fields(); p.Accept(":") {
			p.enter()
			v.Chosen = new(p.Value())
			p.leave()
		}
	case v.Kind == End || v.Kind == Punct || v.Kind == FieldName || v.Kind == Bad:
		p.Unexpected("a value")
	default:
		p.Next()
	}
	return v
}

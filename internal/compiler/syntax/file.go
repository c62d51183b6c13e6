package syntax

import (
	"slices"
	"strings"
)

// Parse reads the modules of one file, which may be a whole specification in any
// usual encoding. A fault within a module is no error here: see [Module.Faults].
func Parse(file, src string) ([]*Module, error) {
	text := decode(src)
	modules, prose, err := parseText(file, text)
	faulty := func(m *Module) bool { return m.Faults != nil }
	// A file of modules may keep the marks as mere comments, around only a part.
	if (err != nil || prose || slices.ContainsFunc(modules, faulty)) && strings.Contains(text, "ASN1START") {
		if inside := marked(text); strings.Contains(inside, "DEFINITIONS") {
			modules, _, err = parseText(file, inside)
		}
	}
	return modules, err
}

// parseText reads the modules in a text, and reports whether there is more in it.
func parseText(file, text string) (modules []*Module, prose bool, err error) {
	defer Catch(&err)
	var strays []*Error
	l := lexer{Pos{file, 1}, text}
	afterEnd := false
	for l.skip(); l.src != ""; l.skip() {
		if l.startsModule() {
			modules, afterEnd = append(modules, NewParser(l.module()).module()), true
			continue
		}
		at, end := l.Pos, strings.IndexAny(l.src, newlines)
		if end < 0 {
			end = len(l.src)
		}
		// Prose may show an assignment, but these are what a broken module leaves.
		line := strings.TrimFunc(l.advance(end), isSpace)
		if strays == nil && (line == "END" || strings.HasSuffix(line, "BEGIN") || afterEnd && strings.Contains(line, "::=")) {
			strays = []*Error{{at, "this line is outside any module; " + howModulesStart}}
		}
		prose, afterEnd = true, false
	}
	if modules == nil {
		explainNoModule(lexer{Pos{file, 1}, text})
	}
	modules[0].Faults = append(modules[0].Faults, strays...)
	return modules, prose, nil
}

const howModulesStart = `a module starts with "Name DEFINITIONS ::= BEGIN"`

// explainNoModule fails for a text in which no module starts.
func explainNoModule(l lexer) {
	const headerLines = 8
	t, odd := l.next(), Token{}
	for ; t.Kind != End && !t.Is("::=") && !t.Is("BEGIN"); t = l.next() {
		if t.Kind == Bad {
			odd = t
		}
	}
	if odd.Kind == Bad && t.Kind != End && t.Line-odd.Line < headerLines {
		odd.Failf("%s", odd.Text)
	}
	t.Failf("syntax error: the file has no module; %s", howModulesStart)
}

// startsModule reports whether a module's header comes next.
func (l lexer) startsModule() bool {
	if !isLetter(l.src[0]) {
		return false
	}
	l.next()
	t := l.next()
	if t.Is("{") {
		for t = l.next(); t.Kind == Word || t.Kind == Number || t.Is("(") || t.Is(")") || t.Is("."); {
			t = l.next()
		}
		if !t.Is("}") {
			return false
		}
		if t = l.next(); t.Kind == Text {
			t = l.next()
		}
	}
	if !t.Is("DEFINITIONS") {
		return false
	}
	const longest = 8 // words in a header
	for i := 0; i < longest && t.Kind == Word && !t.Is("BEGIN"); i++ {
		t = l.next()
	}
	return t.Is("::=") || t.Is("BEGIN")
}

// module returns the tokens of the module that starts here, with its END.
func (l *lexer) module() []Token {
	var tokens []Token
	headers, macros := 0, 0
	for {
		t := l.next()
		switch {
		case t.Kind == End && tokens[len(tokens)-1].Kind == Bad:
			last := tokens[len(tokens)-1]
			last.Failf("%s", last.Text)
		case t.Kind == End, t.Is("DEFINITIONS") && headers > 0:
			t.Failf("syntax error: module %s, from line %d, has no END", tokens[0].Text, tokens[0].Line)
		case t.Is("DEFINITIONS"):
			headers++
		case t.Is("BEGIN") && len(tokens) > 1 && tokens[len(tokens)-2].Is("MACRO"):
			macros++
		case t.Is("END") && macros == 0 && tokens != nil:
			return append(tokens, t)
		case t.Is("END") && macros > 0:
			macros--
		}
		tokens = append(tokens, t)
	}
}

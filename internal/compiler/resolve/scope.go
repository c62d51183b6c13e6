package resolve

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cellcodec/cellcodec/internal/codec/schema"
	"github.com/cellcodec/cellcodec/internal/compiler/syntax"
)

type module struct {
	*syntax.Module
	byName map[string]*syntax.Assignment
	faults []*syntax.Error // those of parsing, and what is defined twice
}

// scope is where a name is looked up: parameters first, then the module.
type scope struct {
	*module
	params map[string]*argument
}

// argument is an actual parameter. One of the first four fields is set.
type argument struct {
	typ   *schema.Type
	value *value
	set   *objectSet // or an object, as a set of one
	class *class

	written *syntax.Type // of typ
	scope   scope
}

func newModule(parsed *syntax.Module) *module {
	m := &module{parsed, make(map[string]*syntax.Assignment, len(parsed.Assignments)), slices.Clone(parsed.Faults)}
	for _, a := range m.Assignments {
		if first := m.byName[a.Name]; first != nil {
			fault := &syntax.Error{Pos: a.Pos, Text: fmt.Sprintf("%s is also defined on line %d", a.Name, first.Line)}
			a, m.faults = &syntax.Assignment{Pos: first.Pos, Name: a.Name, Fault: fault}, append(m.faults, fault)
		}
		m.byName[a.Name] = a
	}
	return m
}

// addTwin notes a second module of m's name, which spoils every name of both.
func (m *module) addTwin(twin *module) {
	fault := &syntax.Error{Pos: twin.Pos, Text: fmt.Sprintf("module %s is also defined at %s", m.Name, m.Where())}
	m.faults = append(m.faults, fault)
	spoil := func(name string) { m.byName[name] = &syntax.Assignment{Pos: twin.Pos, Name: name, Fault: fault} }
	for _, one := range []*module{m, twin} {
		for _, a := range one.Assignments {
			spoil(a.Name)
		}
		for name := range one.Imports {
			spoil(name)
		}
	}
}

// hint is for a name that m lacks: it may be in the text that did not parse.
func (m *module) hint() string {
	if len(m.Faults) == 0 {
		return ""
	}
	return ", unless this fault hides it: " + m.Faults[0].Error()
}

// preludeText has what every module can name without defining it (X.681 Annexes A to
// C), with the types in the form that PER gives them (X.691 28, 29, 31).
const preludeText = `Prelude DEFINITIONS ::= BEGIN
TYPE-IDENTIFIER ::= CLASS { &id OBJECT IDENTIFIER UNIQUE, &Type } WITH SYNTAX { &Type IDENTIFIED BY &id }
ABSTRACT-SYNTAX ::= CLASS { &id OBJECT IDENTIFIER UNIQUE, &Type, &property BIT STRING { handles-invalid-encodings(0) } DEFAULT {} }
	WITH SYNTAX { &Type IDENTIFIED BY &id [HAS PROPERTY &property] }
INSTANCE-OF ::= [UNIVERSAL 8] SEQUENCE { type-id OBJECT IDENTIFIER, value ANY }
EXTERNAL ::= [UNIVERSAL 8] SEQUENCE {
	direct-reference OBJECT IDENTIFIER OPTIONAL, indirect-reference INTEGER OPTIONAL, data-value-descriptor ObjectDescriptor OPTIONAL,
	encoding CHOICE { single-ASN1-type [0] ANY, octet-aligned [1] OCTET STRING, arbitrary [2] BIT STRING } }
EMBEDDED-PDV ::= [UNIVERSAL 11] SEQUENCE { identification Syntax-Identification, data-value OCTET STRING }
CHARACTER-STRING ::= [UNIVERSAL 29] SEQUENCE { identification Syntax-Identification, string-value OCTET STRING }
Syntax-Identification ::= CHOICE {
	syntaxes [0] SEQUENCE { abstract OBJECT IDENTIFIER, transfer OBJECT IDENTIFIER }, syntax [1] OBJECT IDENTIFIER,
	presentation-context-id [2] INTEGER,
	context-negotiation [3] SEQUENCE { presentation-context-id INTEGER, transfer-syntax OBJECT IDENTIFIER },
	transfer-syntax [4] OBJECT IDENTIFIER, fixed [5] NULL }
END`

func newPrelude() *module {
	parsed, _ := syntax.Parse("X.681", preludeText) // the tests use all of it
	m := newModule(parsed[0])
	for _, keywords := range []string{"INSTANCE OF", "EMBEDDED PDV", "CHARACTER STRING"} {
		m.byName[keywords] = m.byName[strings.ReplaceAll(keywords, " ", "-")]
	}
	return m
}

// find looks a name up in m and through its imports. Without it, it says why.
func (r *resolver) find(ref syntax.Reference, m *module) (*syntax.Assignment, *module, string) {
	name := ref.Module
	for range len(r.modules) + 2 {
		if name != "" {
			if m = r.modules[name]; m == nil {
				return nil, nil, fmt.Sprintf("%s comes from module %s, which is in none of the files%s", ref.Name, name, r.hint)
			}
		}
		if a := m.byName[ref.Name]; a != nil {
			return a, m, ""
		}
		if name = m.Imports[ref.Name]; name == "" {
			break
		}
	}
	if a := r.prelude.byName[ref.Name]; a != nil {
		return a, r.prelude, ""
	}
	return nil, nil, fmt.Sprintf("%s is not defined in module %s%s", ref.Name, m.Name, m.hint())
}

func (r *resolver) lookup(pos syntax.Pos, ref syntax.Reference, m *module) (*syntax.Assignment, *module) {
	a, m, why := r.find(ref, m)
	if a == nil {
		pos.Failf("%s", why)
	}
	if a.Fault != nil {
		a.Fault.Raise()
	}
	return a, m
}

// param returns the parameter that ref names, or nil.
func (s scope) param(ref syntax.Reference) *argument {
	if ref.Module != "" {
		return nil
	}
	return s.params[ref.Name]
}

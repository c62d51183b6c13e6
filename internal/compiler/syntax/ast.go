// Package syntax parses ASN.1 modules (X.680 to X.683).
//
// How a pair of braces reads can depend on a class defined elsewhere, so objects,
// object sets and actual parameters stay as tokens, and package resolve parses
// them once it knows what they are.
package syntax

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Pos is a place in the source.
type Pos struct {
	File string
	Line int
}

// Where returns the file and the line.
func (p Pos) Where() string { return Escape(p.File) + ":" + strconv.Itoa(p.Line) }

// Escape returns a file's name, in quotes if it has a character that could drive a
// terminal or break a line.
func Escape(name string) string {
	if utf8.ValidString(name) && !strings.ContainsFunc(name, func(c rune) bool { return !unicode.IsGraphic(c) }) {
		return name
	}
	return strconv.Quote(name)
}

// Error is a fault in a schema.
type Error struct {
	Pos
	Text string
}

func (e *Error) Error() string { return e.Where() + ": " + e.Text }

// Failf stops the compiler with an error at p, which Catch returns.
func (p Pos) Failf(format string, args ...any) {
	(&Error{p, fmt.Sprintf(format, args...)}).Raise()
}

// Raise stops the compiler with e, which Catch returns.
func (e *Error) Raise() { panic(e) }

// Catch, when deferred, turns Failf into an error.
func Catch(err *error) {
	switch fault := recover().(type) {
	case nil:
	case *Error:
		*err = fault
	default:
		panic(fault)
	}
}

// attempt runs parse, and returns its fault or nil.
func attempt(parse func()) (fault *Error) {
	var err error
	defer func() { fault, _ = err.(*Error) }() //nolint:errorlint // never wrapped
	defer Catch(&err)
	parse()
	return nil
}

// Module is one module definition.
type Module struct {
	Pos
	Name          string
	AutomaticTags bool
	Extensible    bool              // EXTENSIBILITY IMPLIED
	Imports       map[string]string // the module of each imported name
	Assignments   []*Assignment
	// Faults is all that did not parse in the module or next to it. It matters
	// only to what needs that text.
	Faults []*Error
}

// Assignment defines a name. Without a Fault, exactly one of Type, Class and
// Governor is set.
type Assignment struct {
	Pos
	Name     string
	Params   []Param
	Type     *Type
	Class    *Class
	Governor *Type // of a value, an object or a set of either
	Value    Value
	Fault    *Error
}

// Param is a formal parameter. A type or a class has no Governor.
type Param struct {
	Name     string
	Governor *Type
}

// Class is an information object class.
type Class struct {
	Fields []ClassField
	Syntax []Token // of WITH SYNTAX, or nil
}

// ClassField is a field of a class. A type field has no Type, and nor has a value
// field whose type another field gives.
type ClassField struct {
	Name     string // with its ampersand
	Type     *Type
	IsType   bool
	Optional bool
	Default  []Token
}

// Type is a type as written.
type Type struct {
	Pos
	// Builtin is the keyword, such as "INTEGER" or "SEQUENCE OF"; empty for a reference,
	// also to a type that the language defines as a SEQUENCE.
	Builtin string
	Ref     Reference
	Field   string    // of the class or object that Ref names; a path is joined by dots
	Args    [][]Token // actual parameters
	Tag     *Tag
	Select  string // the alternative of Elem that a SELECTION stands for

	Names       []NamedNumber // of an INTEGER, an ENUMERATED or a BIT STRING
	Components  []Component
	Extensible  bool
	Elem        *Type
	Constraints []*Constraint
}

// Reference is a name, with its module if that is spelled out.
type Reference struct{ Module, Name string }

// Tag is a tag. Only the order of a CHOICE's alternatives depends on it.
type Tag struct {
	Class  int // universal, application, context, private: 0 to 3
	Number Value
}

// ContextClass is the class of a tag that names none.
const ContextClass = 2

// NamedNumber is an enumeration item, a named number or a named bit.
type NamedNumber struct {
	Name  string
	Value *Value
	Added bool // after the extension marker
}

// Component is a member or an alternative. COMPONENTS OF has no Name.
type Component struct {
	Pos
	Name     string
	Type     *Type
	Optional bool
	Default  *Value
	Added    bool // an extension addition
	Group    int  // counts extension groups from 1
}

// Value is a value as written: one token, or braces.
type Value struct {
	Token
	Module string  // of a reference
	Field  string  // of the object that a reference names
	Braces []Token // with the braces themselves
	Chosen *Value  // of a CHOICE, whose alternative is in Text
}

// Constraint is one pair of parentheses. One of Root, Containing and Table is set.
type Constraint struct {
	Pos
	Root       *Element
	Extensible bool
	Containing *Type
	Table      []Token // an object set
	At         string  // the component that a table constraint relates to, with its dots; empty if there are none or several
}

// Op is the form of an Element.
type Op int

// The forms.
const (
	Range Op = iota // or a single value
	Union
	Intersection
	Size
	From
	Subtype
	Invisible // plays no part in PER
)

// Element is a set of values in a constraint.
type Element struct {
	Pos
	Op             Op
	Lo, Hi         Value
	LoOpen, HiOpen bool
	Single         bool // the Range is written as one value
	Parts          []*Element
	Inner          *Constraint // Size, From
	Type           *Type       // Subtype
	Components     []Token     // of WITH COMPONENTS
}

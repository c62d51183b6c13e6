package main

import (
	"go/ast"
	"go/token"
	"regexp"
	"strings"
	"text/template"
)

// subject is what a template knows of a directive.
type subject struct {
	T        string // the type's name
	Args     []string
	Alias    bool
	Tables   bool
	Many     bool // a root that holds one of many messages
	OwnName  bool
	Called   bool // Message embeds the interface message, so calls replace type switches
	HasNames bool
	Names    [][2]string // each constant and its text
	Package  string
}

// Code returns the code of a message, which is 0 if it has none of its own.
func (s subject) Code() string {
	if s.Args[0] == "-" {
		return "0"
	}
	return s.Args[0]
}

// declare returns the code that p's directives stand for.
func (p *pkg) declare() string {
	var (
		out      strings.Builder
		messages []subject
	)
	write := func(name string, data any) {
		if err := templates.ExecuteTemplate(&out, name, data); err != nil {
			p.fail(token.NoPos, "%v", err)
		}
	}
	b := borrower{pkg: p, renamed: map[string]string{}, copied: map[ast.Decl]bool{}}
	for _, d := range p.directives {
		least, known := map[string]int{"root": 2, "message": 1, "print": 0, "enum": 1, "borrow": 2}[d.verb]
		if !known || len(d.args) < least || d.on == nil && d.verb != "borrow" {
			p.fail(d.pos, "want a directive of those in tlvgen's documentation, in the comment of a type")
			break
		}
		if d.verb == "borrow" {
			b.add(d)
			continue
		}
		s := subject{T: d.on.Name.Name, Args: d.args, Alias: d.on.Assign.IsValid(), Tables: p.hasTables, Package: p.name}
		switch d.verb {
		case "root":
			s.Many = hasField(d.on.Type, "Message")
			_, s.OwnName = p.method(s.T, "Name")
		case "message":
			s.Called = p.names["Message"].Decl != nil && embedsMessage.MatchString(p.names["Message"].file.source(p.names["Message"]))
			messages = append(messages, s)
			if from, _, ok := strings.Cut(d.args[len(d.args)-1], "."); ok { // a walker of another package
				for _, f := range p.files {
					p.imported(f, ast.NewIdent(from))
				}
			}
		case "enum":
			_, s.HasNames = p.names[d.args[0]]
			s.Names = p.constants(s.T, strings.Join(d.args[1:], ""))
		}
		write(d.verb, s)
	}
	if messages != nil {
		write("messages", messages)
	}
	return out.String() + b.code()
}

var embedsMessage = regexp.MustCompile(`\smessage\s`)

func hasField(t ast.Expr, name string) bool {
	if s, ok := t.(*ast.StructType); ok {
		for _, field := range s.Fields.List {
			if len(field.Names) == 1 && field.Names[0].Name == name {
				return true
			}
		}
	}
	return false
}

// wordStart finds the last letter of a word, and the start of the next.
var wordStart = regexp.MustCompile(`([a-z])([A-Z0-9])|([A-Z0-9])([A-Z][a-z])`)

// constants returns each constant of a type with its text: IMSIUnknown is imsi-unknown.
func (p *pkg) constants(typeName, prefix string) (names [][2]string) {
	for _, f := range p.files {
		for _, d := range f.Decls {
			g, ok := d.(*ast.GenDecl)
			if !ok || g.Tok != token.CONST {
				continue
			}
			of := ""
			for _, spec := range g.Specs {
				spec := spec.(*ast.ValueSpec)
				if spec.Type != nil {
					of = f.source(spec.Type)
				} else if spec.Values != nil {
					of = ""
				}
				if name := spec.Names[0].Name; of == typeName && name != "_" {
					text := wordStart.ReplaceAllString(strings.TrimPrefix(name, prefix), "$1$3-$2$4")
					names = append(names, [2]string{name, strings.ToLower(text)})
				}
			}
		}
	}
	return names
}

var templates = template.Must(template.New("").Parse(`
{{define "root"}}{{$T := .T}}{{$r := print "root" .T}}{{$walk := index .Args 0}}
var {{$r}} = tlv.Root[{{$T}}]{Syntax: &{{index .Args 1}}, Walk: {{$walk}}
{{- if .Tables}}, Decoder: {{$walk}}Decode, Encoder: {{$walk}}Encode{{end}}
{{- if gt (len .Args) 2}}, Types: {{index .Args 2}}{{end}}}

// UnmarshalBinary decodes all of data, and keeps no reference to it. After an error
// p is zero.
func (p *{{$T}}) UnmarshalBinary(data []byte) error { return {{$r}}.Unmarshal(data, p) }

// MarshalBinary returns the encoding.
func (p {{$T}}) MarshalBinary() ([]byte, error) {
return {{$r}}.Append(nil, &p)
}

// AppendBinary appends the encoding to dst, and allocates only to grow it. After an
// error it returns dst unchanged.
//
//go:noinline
func (p {{$T}}) AppendBinary(dst []byte) ([]byte, error) {
{{- if .Tables}}
if tlv.Roomy(dst) {
var c tlv.Codec
{{$walk}}Encode(c.Start(dst), tlv.OnStack(&p))
if out, ok := c.Output(dst); ok {
return out, nil
}
}
{{- end}}
return {{$r}}.Append(dst, &p)
}

// MarshalJSON returns the JSON form of a value that encodes.
func (p {{$T}}) MarshalJSON() ([]byte, error) { return {{$r}}.JSON(&p) }

// UnmarshalJSON reads the form that MarshalJSON writes. An unknown key, a missing one
// and a value that does not encode are errors, after which p is zero. The text null
// leaves p as it is.
func (p *{{$T}}) UnmarshalJSON(text []byte) error { return {{$r}}.FromJSON(text, p) }

// Sample replaces p with a valid random value.
func (p *{{$T}}) Sample(rng *rand.Rand) error { return {{$r}}.Sample(rng, p) }
{{if .Many}}
// SampleNamed is Sample for the message that has one of [{{$T}}.Names].
func (p *{{$T}}) SampleNamed(rng *rand.Rand, name string) error { return {{$r}}.SampleNamed(rng, name, p) }

// Names returns the Go names of the known messages that p could hold.
func (p {{$T}}) Names() []string { return {{$r}}.Names() }
{{if not .OwnName}}
// Name returns the Go name of the message, or "" if there is none.
func (p {{$T}}) Name() string { return tlv.TypeName(p.Message) }
{{end}}{{end}}
// String returns the tree that the command prints.
func (p {{$T}}) String() string { return {{$r}}.Tree(&p) }

// GoString returns a Go literal of the same value.
func (p {{$T}}) GoString() string { return mirror.GoLiteral(p) }

// Clone returns a copy that shares no memory with p, its input or a Decoder.
func (p {{$T}}) Clone() {{$T}} { return mirror.Clone(p) }
{{if .Tables}}
// Faults returns a *cellcodec.Error for each malformed optional element that is kept
// in an Extra of p, up to 32. Its offset is in p's encoding.
func (p {{$T}}) Faults() []error { return {{$r}}.Faults(&p) }
{{end}}{{end}}

{{define "print"}}
// String returns the name and the fields on one line.
func (m {{.T}}) String() string { return mirror.Brief(m) }

// GoString returns a Go literal of the same value.
func (m {{.T}}) GoString() string { return mirror.GoLiteral(m) }
{{end}}

{{define "message"}}{{if not .Alias}}
// MessageName returns "{{.T}}".
func (*{{.T}}) MessageName() string { return "{{.T}}" }
{{if .Called}}
func (m *{{.T}}) code() (uint16, bool) { return {{.Code}}, m != nil }
{{end}}{{template "print" .}}{{end}}{{end}}

{{define "enum"}}{{$names := index .Args 0}}{{if not .HasNames}}
var {{$names}} = tlv.Names{
{{range .Names}}{{index . 0}}: "{{index . 1}}",
{{end}}}
{{end}}
// String returns the name, or the number of a value that has none.
func (v {{.T}}) String() string { return tlv.Name({{$names}}, v) }

// GoString returns the constant, or else a conversion.
func (v {{.T}}) GoString() string { return tlv.Constant("{{.Package}}", "{{.T}}", {{$names}}Constants, uint16(v)) }

var {{$names}}Constants = []tlv.Code{
{{range .Names}}{Number: uint16({{index . 0}}), Name: "{{index . 0}}"},
{{end}}}

// AppendText appends the form of [{{.T}}.String].
func (v {{.T}}) AppendText(dst []byte) ([]byte, error) { return append(dst, v.String()...), nil }

// MarshalText returns the form of [{{.T}}.String].
func (v {{.T}}) MarshalText() ([]byte, error) { return v.AppendText(nil) }

// UnmarshalText reads a name or a decimal number.
func (v *{{.T}}) UnmarshalText(text []byte) error { return tlv.ParseName({{$names}}, v, text) }
{{end}}

{{define "messages"}}
var messageTypes = []any{
{{range .}}(*{{.T}})(nil),
{{end}}}

var messageCodes = []tlv.Code{
{{range .}}{{if ne (index .Args 0) "-"}}{Number: {{index .Args 0}}, Name: "{{.T}}"},
{{end}}{{end}}}

func sampleCode(c *tlv.Codec) uint16 { return tlv.SampleCode(c, messageCodes) }

func knownCode(code uint16) bool { return tlv.HasCode(messageCodes, code) }

// newMessage returns a zero message, or nil if no type has the code.
func newMessage(c *tlv.Codec, code uint16) Message {
switch code {
{{range .}}{{if ne (index .Args 0) "-"}}case {{index .Args 0}}:
return tlv.NewMessage[{{.T}}](c)
{{end}}{{end}}}
return nil
}

// codeOf returns the code of m's type, or 0 if it has none. ok is false if m is no message.
func codeOf(m Message) (code uint16, ok bool) {
{{- if (index . 0).Called}}
if m == nil {
return 0, false
}
return m.code()
}

// message is what a Message has for this package's own use.
type message interface {
code() (uint16, bool)
walk(*tlv.Codec)
walkDecode(*tlv.Codec)
walkEncode(*tlv.Codec)
}

func walkMessage(c *tlv.Codec, m Message) {
if c.OK() {
if m.walk(c); !c.OK() {
c.Blame(tlv.TypeName(m))
}
}
}
{{else}}
switch m := m.(type) {
{{range .}}case *{{.T}}:
return {{.Code}}, m != nil
{{end}}}
return 0, false
}

func walkMessage(c *tlv.Codec, m Message) {
if !c.OK() {
return
}
switch m := m.(type) {
{{range .}}case *{{.T}}:
{{if gt (len .Args) 1}}{{index .Args 1}}(c, m){{else}}m.walk(c){{end}}
{{end}}}
if !c.OK() {
c.Blame(tlv.TypeName(m))
}
}
{{end}}{{end}}`))

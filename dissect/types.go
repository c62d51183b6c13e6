package dissect

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"github.com/cellcodec/cellcodec/internal/catalog"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// kind is a type of message: an ASN.1 type of the catalog, or a hand-written root.
type kind struct {
	name string

	protocol   *catalog.Protocol
	root       schema.Root
	procedures bool // it is the PDU of a protocol in the style of S1AP
	stray      bool // octets after the message are no error
	holders    map[string][]*holder
	goNames    sync.Map // of *schema.Type to string
	ies        ieNames

	other
}

func (k *kind) isASN1() bool { return k.protocol != nil }

func (k *kind) goName(t *schema.Type) string {
	name, ok := k.goNames.Load(t)
	if !ok {
		name, _ = k.goNames.LoadOrStore(t, schema.GoName(t.Name))
	}
	return name.(string)
}

// Types returns the names of the types of message. Any other named ASN.1 type is
// PROTOCOL:ASN1Name.
func Types() []string { return slices.Clone(allTypes()) }

var typeList struct {
	once  sync.Once
	names []string
}

func allTypes() []string {
	typeList.once.Do(func() { typeList.names = listTypes() })
	return typeList.names
}

func listTypes() []string {
	var pdus, channels, blocks, rest []string
	for _, p := range catalog.All() {
		for _, name := range p.Types() {
			switch short := p.TypeName(name); {
			case short == "":
			case name == p.PDU:
				pdus = append(pdus, short)
			case strings.Contains(name, "-Message"):
				channels = append(channels, short)
			default:
				blocks = append(blocks, short)
			}
		}
	}
	for _, o := range others() {
		rest = append(rest, o.name)
	}
	slices.Sort(channels)
	slices.SortFunc(blocks, naturally)
	return slices.Concat(pdus, channels, blocks, rest)
}

// naturally puts umts-sib2 before umts-sib15, umts-sib15bis and umts-sib15-1.
func naturally(a, b string) int {
	key := func(s string) string {
		if i := strings.IndexAny(s, "0123456789"); i >= 0 && (i+1 == len(s) || s[i+1]-'0' > 9) {
			s = s[:i] + "0" + s[i:]
		}
		return strings.ReplaceAll(s, "-", "~")
	}
	return strings.Compare(key(a), key(b))
}

// kinds has each kind that has been asked for, under its own name.
var kinds sync.Map

// find returns the kind of a name, which may be in either case and have _ for -.
func find(name string) (*kind, error) {
	if k, ok := kinds.Load(name); ok {
		return k.(*kind), nil
	}
	k := newKind(strings.ReplaceAll(name, "_", "-"))
	if k == nil {
		return nil, unknownType(name)
	}
	first, _ := kinds.LoadOrStore(k.name, k)
	return first.(*kind), nil
}

func newKind(name string) *kind {
	lower := strings.ToLower(name)
	if prefix, asn1Name, ok := strings.Cut(name, ":"); ok {
		p := catalog.Find(strings.ToLower(prefix))
		if p == nil {
			return nil
		}
		line, found := p.Line(func(each string) bool { return each == asn1Name })
		if line < 0 {
			line, found = p.Line(func(each string) bool { return strings.EqualFold(each, asn1Name) })
		}
		return asn1Kind(p.Name+":"+found, p, line)
	}
	if i := slices.IndexFunc(others(), func(o other) bool { return o.name == lower }); i >= 0 {
		return &kind{name: lower, other: others()[i]}
	}
	generation, _, _ := strings.Cut(lower, "-")
	p := cmp.Or(catalog.Find(lower), catalog.Find(generation+"-rrc"))
	if p == nil {
		return nil
	}
	line, _ := p.Line(func(each string) bool { return p.TypeName(each) == lower })
	return asn1Kind(lower, p, line)
}

func asn1Kind(name string, p *catalog.Protocol, line int) *kind {
	if line < 0 {
		return nil
	}
	t := p.Table.Type(line)
	k := &kind{name: name, protocol: p, procedures: schema.HasProcedures(t), holders: holdersOf(p.Name)}
	k.root = schema.Root{Package: strings.TrimSuffix(p.Name, "-rrc"), Name: schema.GoName(t.Name), Type: t, Variant: p.Variant}
	if t.Name == p.PDU {
		// An AMF in use sends stray octets after some of its messages.
		k.root.Name, k.stray = "PDU", p == &catalog.NGAP
	}
	return k
}

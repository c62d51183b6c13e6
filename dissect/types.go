package dissect

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"github.com/cellcodec/cellcodec"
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
	var names []string
	for _, p := range catalog.All() {
		var channels, blocks []string
		for _, name := range p.Types() {
			if short := p.TypeName(name); short != "" && strings.Contains(name, "-Message") {
				channels = append(channels, short)
			} else if short != "" {
				blocks = append(blocks, short)
			}
		}
		slices.Sort(channels)
		slices.SortFunc(blocks, naturally)
		names = slices.Concat(names, channels, blocks)
	}
	for _, o := range others() {
		names = append(names, o.name)
	}
	return names
}

// naturally puts umts-sib2 before umts-sib10.
func naturally(a, b string) int {
	key := func(s string) string {
		i := strings.IndexAny(s, "0123456789")
		if i >= 0 && (i+1 == len(s) || s[i+1]-'0' > 9) {
			return s[:i] + "0" + s[i:]
		}
		return s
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

// unknownType returns the error for a name that is no type, with those that are near.
func unknownType(name string) error {
	const most = 4
	var near []string
	lower := strings.ToLower(strings.ReplaceAll(name, "_", "-"))
	prefix, asn1Name, qualified := strings.Cut(lower, ":")
	p := catalog.Find(prefix)
	switch generation, rest, _ := strings.Cut(lower, "-"); {
	case qualified && p == nil:
		return refusal("dissect", cellcodec.ErrInvalid, "unknown type %q; before the colon stands one of %s", name, strings.Join(catalog.Names(), ", "))
	case qualified:
		for _, each := range p.Types() {
			if strings.Contains(strings.ToLower(each), asn1Name) {
				near = append(near, p.Name+":"+each)
			}
		}
	case generation != "umts" && strings.HasPrefix(rest, "si") && catalog.Find(generation+"-rrc") != nil:
		near = []string{generation + "-bcch-dl-sch"}
	case generation != "umts" && rest == "mib" && catalog.Find(generation+"-rrc") != nil:
		near = []string{generation + "-bcch-bch"}
	default:
		near = slices.DeleteFunc(Types(), func(each string) bool { return !strings.Contains(each, lower) })
	}
	if len(near) == 0 || len(near) > most {
		return refusal("dissect", cellcodec.ErrInvalid, "unknown type %q", name)
	}
	return refusal("dissect", cellcodec.ErrInvalid, "unknown type %q; did you mean %s?", name, strings.Join(near, " or "))
}

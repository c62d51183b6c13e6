package flow

import (
	"cmp"
	"hash/maphash"
	"strconv"
	"strings"

	"github.com/cellcodec/cellcodec/dissect"
	"github.com/cellcodec/cellcodec/internal/codec/tree"
)

// facts is what a flow keeps of a message's contents.
type facts struct {
	name, inner string // the label: the outer name, and the summary of what is inside
	goName      string // the outer name, also of a malformed message
	cause       string
	failed      bool
	says        side // the sender, as far as the message tells

	pairs           []pair // one for each connection that it speaks of
	renamed, former pair
	claims          []claim
	// passed is the hash of a part that a node passes on to the next, or 0.
	passed   uint64
	handover bool // that part is a handover's container

	nodeName, nodeID, nodeRole string // of the sender
	domain                     string // the role of the core node, if it is an MSC or an SGSN
}

// pair is the numbers that the two sides have for a connection, as far as given.
type pair [2]label

// label is an identity or a number of a mobile, and what it is called.
type label struct{ kind, value string }

func (l label) String() string { return l.kind + " " + l.value }

// reader takes the facts from messages.
type reader struct {
	protocols map[string]*procedures
	seed      maphash.Seed
}

func (r *reader) procedures(typeName string) *procedures {
	if r.protocols == nil {
		r.protocols, r.seed = make(map[string]*procedures), maphash.MakeSeed()
	}
	if r.protocols[typeName] == nil {
		r.protocols[typeName] = proceduresOf(typeName)
	}
	return r.protocols[typeName]
}

func (r *reader) read(t *dissect.Tree, l *link) facts {
	f := facts{goName: t.Name, says: unknown}
	f.name, f.inner, _ = strings.Cut(t.Summary(), " (")
	f.inner = strings.TrimSuffix(f.inner, ")")
	if f.name = cmp.Or(f.name, t.Type); t.Err != nil {
		f.says, f.failed, f.cause = r.senderOf(t, l), true, faultText(t.Err)
		f.readFields(ownFields(t), l, true) // the numbers mostly come before the fault
		return f
	}
	if isBroadcast(t.Type) {
		// The title names the blocks inside, if there are any.
		title, _, _ := strings.Cut(t.String(), "\n")
		if !strings.EqualFold(strings.ReplaceAll(title, "-", ""), f.name) && strings.HasPrefix(f.name, "SystemInformation") {
			f.inner = title
		}
		f.says = upper
		return f
	}
	r.readTree(&f, t, l)
	return f
}

func isBroadcast(typeName string) bool {
	return strings.Contains(typeName, "-bcch-") || strings.HasSuffix(typeName, "mcch") || words("umts-mib umts-sb* umts-sib*").has(typeName)
}

// readTree reads a message and those inside it. outer is the link of the outermost.
func (r *reader) readTree(f *facts, t *dissect.Tree, outer *link) {
	l := linkOf(t.Type)
	sender := r.senderOf(t, l)
	if f.says == unknown {
		f.says = sender
	}
	fields := ownFields(t)
	if l == outer {
		f.readFields(fields, l, true)
	}
	f.readOutcome(t, fields, r.procedures(t.Type))
	f.readClaims(t, fields, sender)
	f.readDomain(t, fields)
	r.readPassed(f, t.Name, fields)
	for _, inner := range t.Inner {
		if inner.Err == nil && !strings.Contains(inner.Type, ":") { // the others are containers, and no messages
			r.readTree(f, inner, outer)
		}
	}
}

// readPassed finds the part of a message that a node passes on.
func (r *reader) readPassed(f *facts, name string, fields []dissect.Field) {
	var holders words
	switch {
	case firstNAS.has(name):
		holders = nasFields
	case handovers.has(name):
		holders = toTarget
	default:
		return
	}
	walk(fields, func(field dissect.Field) {
		if first, _ := nameOf(field); holders.has(first) {
			octets := []string{field.Value}
			for _, row := range field.Fields { // a long string has rows of hex
				octets = append(octets, row.Name)
			}
			f.passed, f.handover = maphash.String(r.seed, strings.Join(octets, "")), holders == toTarget
		}
	})
}

func isNAS(typeName string) bool { return strings.HasPrefix(typeName, "nas") }

func (r *reader) senderOf(t *dissect.Tree, l *link) side {
	switch {
	case !l.radio || isNAS(t.Type):
		return r.procedures(t.Type).senderOf(l, t.Name)
	case t.Type == "lpp" || strings.Contains(t.Type, ":"):
		return unknown
	case strings.Contains(t.Type, "-ul"):
		return lower
	}
	return upper
}

// readFields finds the numbers of connections, and what the sender says of itself.
func (f *facts) readFields(fields []dissect.Field, l *link, top bool) {
	var p pair
	for _, field := range fields {
		first, last := nameOf(field)
		for s := range p {
			if kind := l.ids[s].find(last); kind != "" && (top || !l.symmetric()) {
				p[s] = label{kind, numberOf(field.Value)}
			} else if l.renames[s].has(last) {
				f.renamed[s].value = numberOf(field.Value)
			} else if l.former[s].has(last) {
				f.former[s].value = numberOf(field.Value)
			}
		}
		if top && !l.radio {
			f.readNode(field, first, last)
		}
		f.readFields(field.Fields, l, false)
	}
	if p != (pair{}) {
		f.pairs = append(f.pairs, p)
	}
}

func (f *facts) readNode(field dissect.Field, first, last string) {
	if nodeNames.has(first) {
		name, _ := strconv.Unquote(field.Value)
		f.nodeName = tree.Escape(strings.TrimSpace(name))
	}
	if nodeIDs.has(first) {
		walk([]dissect.Field{field}, func(part dissect.Field) { f.nodeID = joined("/", f.nodeID, numberOf(part.Value)) })
	}
	for _, shown := range shownRoles {
		if shown.fields.has(last) {
			f.nodeRole = shown.role
		}
	}
}

// readDomain tells an MSC from an SGSN.
func (f *facts) readDomain(t *dissect.Tree, fields []dissect.Field) {
	const gmm, sms, sm = 8, 9, 10 // protocol discriminators (TS 24.007 11.2.3.1.1)
	if (t.Type == "nas" || t.Type == "nas-gsm") && f.domain == "" {
		switch t.Data[0] & 15 {
		case gmm, sm:
			f.domain = "SGSN"
		case sms:
		default:
			f.domain = "MSC"
		}
	}
	switch valueOf(fields, "CN-DomainIndicator") {
	case "cs-domain":
		f.domain = "MSC"
	case "ps-domain":
		f.domain = "SGSN"
	}
}

// nameOf returns the name of a field, and that of the alternative if it is a CHOICE.
func nameOf(field dissect.Field) (first, last string) {
	first, _, _ = strings.Cut(field.Name, ".")
	first, _, _ = strings.Cut(first, " (") // an unusual criticality
	if i := strings.LastIndexByte(field.Name, '.'); i >= 0 {
		return first, field.Name[i+1:]
	}
	return first, first
}

// ownFields returns the fields of t, without its inner messages and its faults.
func ownFields(t *dissect.Tree) []dissect.Field {
	if _, hasCause := causeNumber(t.Value()); isNAS(t.Type) && t.Type != "nas" && !hasCause {
		return nil // they are slow to make, and its identities come typed
	}
	own := *t
	own.Inner, own.Ciphered, own.Problems, own.Notes = nil, false, nil, nil
	fields := own.Fields()
	if t.Err != nil {
		return fields[:len(fields)-1]
	}
	return fields
}

// walk visits the fields at every depth.
func walk(fields []dissect.Field, visit func(dissect.Field)) {
	for _, field := range fields {
		visit(field)
		walk(field.Fields, visit)
	}
}

func valueOf(fields []dissect.Field, name string) string {
	for _, field := range fields {
		if first, _ := nameOf(field); strings.EqualFold(first, name) {
			return field.Value
		}
	}
	return ""
}

// numberOf returns the decimal form of a value such as "0x17 (23)".
func numberOf(value string) string {
	if _, decimal, ok := strings.Cut(value, " ("); ok {
		return strings.TrimSuffix(decimal, ")")
	}
	return value
}

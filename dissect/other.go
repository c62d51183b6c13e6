package dissect

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/a1a9"
	"github.com/cellcodec/cellcodec/bssgp"
	"github.com/cellcodec/cellcodec/bssgp/rlcmac"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/internal/codec/tree"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/eps"
	"github.com/cellcodec/cellcodec/nas/fivegs"
	"github.com/cellcodec/cellcodec/nas/gsm"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// otherRoot is a root of a protocol that is not of ASN.1.
type otherRoot interface {
	cellcodec.Root
	Name() string
	Names() []string
	SampleNamed(rng *rand.Rand, name string) error
}

// other is such a protocol.
type other struct {
	name string
	// score is what a known message of it counts for in a guess, by how much of its
	// header had to be right. It is 0 for a part of another type, which is never guessed.
	score int
	maker
}

// maker gives new roots of a protocol, alone and with a Decoder.
type maker struct {
	new  func() otherRoot
	open func() *otherReader
}

func others() []other {
	return []other{
		{"nas", 0, reader[nas.PDU, *nas.PDU](nasLimits)},
		{"nas-gsm", 16, reader[gsm.PDU, *gsm.PDU](gsmLimits)},
		{"nas-eps", 16, reader[eps.PDU, *eps.PDU](epsLimits)},
		{"nas-5gs", 24, reader[fivegs.PDU, *fivegs.PDU](fivegsLimits)},
		{"a1", 20, reader[a1a9.A1PDU, a1a9.Root](a1a9Limits)},
		{"a9", 8, reader[a1a9.A9PDU, a1a9.Root](a1a9Limits)},
		{"ns", 8, reader[bssgp.NSPDU, bssgp.Root](bssgpLimits)},
		{"bssgp", 12, reader[bssgp.PDU, bssgp.Root](bssgpLimits)},
		{"gtp", 24, reader[bssgp.GTPPDU, bssgp.Root](bssgpLimits)},
		{"rlcmac-dl", 2, reader[rlcmac.Downlink, rlcmac.Root](rlcmacLimits)},
		{"rlcmac-ul", 2, reader[rlcmac.Uplink, rlcmac.Root](rlcmacLimits)},
	}
}

func nasLimits(d *nas.Decoder) *cellcodec.Limits       { return &d.Limits }
func gsmLimits(d *gsm.Decoder) *cellcodec.Limits       { return &d.Limits }
func epsLimits(d *eps.Decoder) *cellcodec.Limits       { return &d.Limits }
func fivegsLimits(d *fivegs.Decoder) *cellcodec.Limits { return &d.Limits }
func a1a9Limits(d *a1a9.Decoder) *cellcodec.Limits     { return &d.Limits }
func bssgpLimits(d *bssgp.Decoder) *cellcodec.Limits   { return &d.Limits }
func rlcmacLimits(d *rlcmac.Decoder) *cellcodec.Limits { return &d.Limits }

// otherReader is a root, with the Decoder of its package that fills it.
type otherReader struct {
	value   otherRoot
	decoder tlv.Holder
	limits  *cellcodec.Limits
	decode  func(data []byte) error
}

// partial returns the JSON of what is read of a bad message.
func (r *otherReader) partial(data []byte) []byte {
	return tlv.PartialJSON(r.decoder, r.value, func() error { return r.decode(data) })
}

// reader returns the maker of a root T, which its Decoder D takes as an R.
func reader[T, R, D any, P interface {
	*D
	tlv.Holder
	Decode(data []byte, root R) error
}](limits func(P) *cellcodec.Limits) maker {
	return maker{func() otherRoot { return any(new(T)).(otherRoot) }, func() *otherReader {
		d, v := P(new(D)), any(new(T))
		root := v.(R)
		return &otherReader{v.(otherRoot), d, limits(d), func(data []byte) error { return d.Decode(data, root) }}
	}}
}

// readerPool has a Decoder's readers of one kind. Each message in a tree needs its own.
type readerPool struct {
	kind    *kind
	readers []*otherReader
	used    int
}

func (d *Decoder) readerOf(k *kind) *otherReader {
	i := slices.IndexFunc(d.pools, func(p readerPool) bool { return p.kind == k })
	if i < 0 {
		i, d.pools = len(d.pools), append(d.pools, readerPool{kind: k})
	}
	p := &d.pools[i]
	if p.used++; p.used > len(p.readers) {
		p.readers = append(p.readers, k.open())
	}
	return p.readers[p.used-1]
}

// protectedName is the name of a security protected NAS message.
const protectedName = "SecurityProtected"

func (d *Decoder) readOther(t *Tree) {
	v, tolerated, err := d.decodeOther(t)
	if t.Err = err; err != nil {
		t.Name, _ = t.otherLines()
		return
	}
	t.value, t.Bits, t.Name = v, 8*len(t.Data), v.Name()
	if v, ok := v.(interface{ Faults() []error }); ok && tolerated {
		t.Problems = v.Faults()
	}
	if v, ok := v.(interface{ Containers() []nas.Container }); ok {
		for _, c := range v.Containers() {
			if at := (place{path: c.Field}); c.Ciphered {
				t.Ciphered, t.ciphered = true, append(t.ciphered, at)
			} else if c.Type != "" {
				t.containers = append(t.containers, container{place: at, data: c.Data, types: c.Type})
			}
		}
	}
}

// decodeOther also reports whether the decoder may have read past a fault.
func (d *Decoder) decodeOther(t *Tree) (v otherRoot, tolerated bool, err error) {
	if d.owning {
		v = t.kind.new()
		return v, true, v.UnmarshalBinary(t.Data)
	}
	r := d.readerOf(t.kind)
	*r.limits = d.Limits
	err = r.decode(t.Data)
	return r.value, tlv.Tolerated(r.decoder), err
}

// Value returns the typed value of a message that is not of ASN.1, such as a
// *fivegs.PDU. It is nil for ASN.1, and after a fault.
func (t *Tree) Value() cellcodec.Root {
	if t == nil || t.value == nil {
		return nil
	}
	return t.value
}

// Identities returns the identities of a mobile that NAS gives, in the message and
// in those inside it. Of two of one kind it has the first.
func (t *Tree) Identities() (ids identity.Mobile) {
	if t == nil {
		return ids
	}
	if v, ok := t.value.(interface{ Identities() identity.Mobile }); ok {
		ids = v.Identities()
	}
	for _, inner := range t.Inner {
		more := inner.Identities()
		ids = identity.Mobile{
			IMSI: cmp.Or(ids.IMSI, more.IMSI), SUCI: cmp.Or(ids.SUCI, more.SUCI), IMEI: cmp.Or(ids.IMEI, more.IMEI), TMSI: cmp.Or(ids.TMSI, more.TMSI),
			GUTI: cmp.Or(ids.GUTI, more.GUTI), GUTI5G: cmp.Or(ids.GUTI5G, more.GUTI5G), STMSI5G: cmp.Or(ids.STMSI5G, more.STMSI5G),
		}
	}
	return ids
}

// otherLines returns the text of a message, or of as much as can be read.
func (t *Tree) otherLines() (title string, lines []tree.Node) {
	var text []byte
	if t.Err == nil {
		text, _ = t.MarshalJSON()
	} else {
		r := t.kind.open()
		*r.limits = t.limits
		text = r.partial(t.Data)
	}
	title, lines, _ = tree.FromJSON(text) // no text gives no lines
	return title, lines
}

package dissect

import (
	"math/rand/v2"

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
	new   func() otherRoot
	// partial returns the JSON of what is read of a bad message.
	partial func(data []byte) []byte
}

var others = []other{
	{"nas", 0, newRoot[nas.PDU], partial[nas.Decoder, nas.PDU]},
	{"nas-gsm", 16, newRoot[gsm.PDU], partial[gsm.Decoder, gsm.PDU]},
	{"nas-eps", 16, newRoot[eps.PDU], partial[eps.Decoder, eps.PDU]},
	{"nas-5gs", 24, newRoot[fivegs.PDU], partial[fivegs.Decoder, fivegs.PDU]},
	{"a1", 20, newRoot[a1a9.A1PDU], partialAs[a1a9.Decoder, a1a9.A1PDU, a1a9.Root]},
	{"a9", 8, newRoot[a1a9.A9PDU], partialAs[a1a9.Decoder, a1a9.A9PDU, a1a9.Root]},
	{"ns", 8, newRoot[bssgp.NSPDU], partialAs[bssgp.Decoder, bssgp.NSPDU, bssgp.Root]},
	{"bssgp", 12, newRoot[bssgp.PDU], partialAs[bssgp.Decoder, bssgp.PDU, bssgp.Root]},
	{"gtp", 24, newRoot[bssgp.GTPPDU], partialAs[bssgp.Decoder, bssgp.GTPPDU, bssgp.Root]},
	{"rlcmac-dl", 2, newRoot[rlcmac.Downlink], partialAs[rlcmac.Decoder, rlcmac.Downlink, rlcmac.Root]},
	{"rlcmac-ul", 2, newRoot[rlcmac.Uplink], partialAs[rlcmac.Decoder, rlcmac.Uplink, rlcmac.Root]},
}

func newRoot[T any, P interface {
	*T
	otherRoot
}]() otherRoot {
	return P(new(T))
}

// decoder is a pointer to a Decoder D, which takes its roots as R.
type decoder[D, R any] interface {
	*D
	tlv.Holder
	Decode(data []byte, root R) error
}

func partial[D, T any, P decoder[D, *T]](data []byte) []byte { return partialAs[D, T, *T, P](data) }

func partialAs[D, T, R any, P decoder[D, R]](data []byte) []byte {
	d, v := P(new(D)), any(new(T))
	return tlv.PartialJSON(d, v, func() error { return d.Decode(data, v.(R)) })
}

// protectedName is the name of a security protected NAS message.
const protectedName = "SecurityProtected"

func (d *Decoder) readOther(t *Tree) {
	if most := d.Limits.WithDefaults().MaxSize; len(t.Data) > most {
		t.Err = refusal(t.Type, cellcodec.ErrLimit, "%d octets are more than Limits.MaxSize, %d", len(t.Data), most)
		return
	}
	v := t.kind.new()
	if t.Err = v.UnmarshalBinary(t.Data); t.Err != nil {
		t.Name, _ = t.otherLines()
		return
	}
	t.value, t.Bits, t.Name = v, 8*len(t.Data), v.Name()
	if v, ok := v.(interface{ Faults() []error }); ok {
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

// Value returns the typed value of a message that is not of ASN.1, such as a
// *fivegs.PDU. It is nil for ASN.1, and after a fault.
func (t *Tree) Value() cellcodec.Root {
	if t == nil || t.value == nil {
		return nil
	}
	return t.value
}

// otherLines returns the text of a message, or of as much as can be read.
func (t *Tree) otherLines() (title string, lines []tree.Node) {
	var text []byte
	if t.Err == nil {
		text, _ = t.MarshalJSON()
	} else {
		text = t.kind.partial(t.Data)
	}
	title, lines, _ = tree.FromJSON(text) // no text gives no lines
	return title, lines
}

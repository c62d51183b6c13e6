package emit

import (
	"strings"

	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

const binaryTemplate = `
// UnmarshalBinary replaces *v with the message at the start of data, and keeps no
// reference to data. After an error *v is the zero value.
func (v *$T) UnmarshalBinary(data []byte) error {
	_, err := v.DecodePER(data, nil)
	return err
}

// MarshalBinary returns the encoding of v.
func (v $R) MarshalBinary() ([]byte, error) { return v.AppendBinary(nil) }

// AppendBinary appends the encoding of v to dst. After an error it returns dst.
func (v $R) AppendBinary(dst []byte) ([]byte, error) {
	w := perimpl.NewWriter(&root$T)$ALLOW
	for w.Retry($ENCODE(w, 0, $V)) {
	}
	return w.Finish(dst)
}

// DecodePER is the entry point for asn1per.Decoder. Do not call it.
func (v *$T) DecodePER(data []byte, storage *perimpl.Arena) (int, error) {
	r, ok := perimpl.Begin(&root$T, data, storage)
	p := uint64(perimpl.Bad)
	if *v = $ZERO; ok {
		if p = $DECODE(r, 0, v); r.Done(p) {
			return int(p), nil
		}
	}
	bits, $PROBLEMS, err := r.Finish(p)
	if $KEEPerr != nil {
		*v = $ZERO
	}
	return bits, err
}
`

// writeBinaryMethods writes the methods of a root that decode and encode PER.
func (g *generator) writeBinaryMethods(out *text, t *schema.Type) {
	name := g.plans[t].name
	receiver, value, allow, problems, keep := "*"+name, "v", "", "_", ""
	if t == g.envelope {
		receiver, value = name, "&v"
		allow, problems, keep = "\nw.Allow(v.Problems)", "problems", "v.Problems = problems; "
	}
	zero := "*new(" + name + ")"
	if isStruct(t) {
		zero = "(" + name + "{})"
	}
	out.WriteString(strings.NewReplacer(
		"$T", name, "$R", receiver, "$V", value, "$ALLOW", allow, "$PROBLEMS", problems, "$KEEP", keep, "$ZERO", zero,
		"$DECODE", g.function(decoding, t, 0).name, "$ENCODE", g.function(encoding, t, 0).name,
	).Replace(binaryTemplate))
}

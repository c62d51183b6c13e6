package emit

import (
	"fmt"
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
func (v $R) AppendBinary(dst []byte) ([]byte, error) {$APPEND}

// DecodePER is the entry point for asn1per.Decoder. Do not call it.
func (v *$T) DecodePER(data []byte, storage *perimpl.Arena) (int, error) {$PARSE}
`

const appendTemplate = `$CHECK
	w := perimpl.NewWriter(&root$T)$ALLOW
	for w.Retry($ENCODE(w, 0, $V)) {
	}
	return w.Finish(dst)
`

const readTemplate = `
	if v == nil {
		return 0, perimpl.NilRoot(&root$T)
	}
	r, ok := perimpl.Ready(&root$T, len(data), storage), true
	if perimpl.Short(len(data), storage) {
		r = new(perimpl.Room).Reader(&root$T)
	}
	if r != nil {
		copy(r.Next(len(data)), data)
	} else {
		r, ok = perimpl.Begin(&root$T, data, storage)
	}
	p := uint64(perimpl.Bad)
	if $CLEAR; ok {
		if p = $DECODE(r, 0, v); r.Done(p) {
			return int(p), nil
		}
	}
	bits, $PROBLEMS, err := r.Finish(p)
	if $KEEPerr != nil {
		$CLEAR
	}
	return bits, err
`

// writeBinaryMethods writes the methods of a root that decode and encode PER.
func (g *generator) writeBinaryMethods(out *text, t *schema.Type) {
	name := g.plans[t].name
	receiver, value, allow, problems, keep := "*"+name, "v", "", "_", ""
	check := "\nif v == nil {\nreturn dst, perimpl.NilRoot(&root" + name + ")\n}"
	reset := "*v = " + g.zero(t)
	if t == g.envelope {
		reset = "v.Message, v.Criticality, v.Problems = nil, nil, nil" // cheaper while the collector runs
		receiver, value, check = name, "&v", ""
		allow, problems, keep = "\nw.Allow(v.Problems)", "problems", "v.Problems = problems; "
	}
	var write, read string
	if g.isCommon(t) {
		fill := strings.NewReplacer(
			"$T", name, "$V", value, "$CHECK", check, "$ALLOW", allow, "$PROBLEMS", problems, "$KEEP", keep, "$CLEAR", reset,
			"$DECODE", g.function(decoding, t, 0).name, "$ENCODE", g.function(encoding, t, 0).name,
		)
		write, read = fill.Replace(appendTemplate), fill.Replace(readTemplate)
	} else {
		write = fmt.Sprintf("\nreturn perimpl.Append(&root%s, %d, dst, unsafe.Pointer(v))\n", name, g.newLayout(t))
		read = fmt.Sprintf("\nreturn perimpl.Decode(&root%s, %d, data, storage, unsafe.Pointer(v))\n", name, g.newLayout(t))
	}
	out.WriteString(strings.NewReplacer("$T", name, "$R", receiver, "$APPEND", write, "$PARSE", read).Replace(binaryTemplate))
}

package main

import (
	"bytes"
	"encoding/json"
	"log"
	"os"
	"path/filepath"

	"github.com/free5gc/ngap/message"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/a1a9"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/bssgp"
	"github.com/cellcodec/cellcodec/dissect"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
	"github.com/cellcodec/cellcodec/ngap"
	"github.com/cellcodec/cellcodec/s1ap"
	"github.com/cellcodec/cellcodec/sib/lte"
	"github.com/cellcodec/cellcodec/sib/nr"
	"github.com/cellcodec/cellcodec/sib/umts"
)

// stream returns the messages of one type in a vector file, whose name counts from the
// folder of real ones.
func stream(file, typeName string) (messages [][]byte) {
	for line := range bytes.Lines(must(os.ReadFile(filepath.Join(corpus.Dir(), "vectors", "real", file)))) {
		var v corpus.Vector
		if check(json.Unmarshal(line, &v)); v.Type == typeName {
			messages = append(messages, v.Hex)
		}
	}
	return messages
}

// codec is a root type and its Decoder, of this checkout or of the release.
type codec struct {
	newRoot func() cellcodec.Root
	// newDecoder returns a function that decodes with reuse, and the value that it sets.
	newDecoder func() (func(data []byte) error, cellcodec.Root)
}

func codecOf[D, T any, P interface {
	*T
	cellcodec.Root
}](decode func(*D, []byte, P) error) codec {
	return codec{
		newRoot: func() cellcodec.Root { return P(new(T)) },
		newDecoder: func() (func([]byte) error, cellcodec.Root) {
			d, v := new(D), P(new(T))
			return func(data []byte) error { return decode(d, data, v) }, v
		},
	}
}

func each(messages [][]byte, do func([]byte) error) func() {
	return func() {
		for _, data := range messages {
			check(do(data))
		}
	}
}

func (c codec) decodeAll(messages [][]byte) func() {
	decode, _ := c.newDecoder()
	return each(messages, decode)
}

// encodeAll returns a pass that encodes each message from a value of its own.
func encodeAll[R cellcodec.Root](messages [][]byte, newRoot func() R) func() {
	values := make([]cellcodec.Root, len(messages))
	for i, data := range messages {
		values[i] = newRoot()
		check(values[i].UnmarshalBinary(data))
	}
	var out []byte
	return func() {
		for _, v := range values {
			out = must(v.AppendBinary(out[:0]))
		}
	}
}

// decoders returns a pass with the Decoder, and one with UnmarshalBinary.
func (c codec) decoders(messages [][]byte) []func() {
	return []func(){c.decodeAll(messages), each(messages, c.newRoot().UnmarshalBinary)}
}

var methods = []string{" Decoder.Decode", " UnmarshalBinary", " AppendBinary"}

// passes returns a pass over the messages for each of methods.
func (c codec) passes(messages [][]byte) []func() {
	return append(c.decoders(messages), encodeAll(messages, c.newRoot))
}

func measureNGAP(t *table) {
	const peer = "free5gc/ngap v1.2.0"
	all := stream("ngap.jsonl", "ngap")
	var messages [][]byte
	for _, data := range all {
		if m, err := message.Parse(data); err == nil {
			if _, err = m.MarshalBinary(); err == nil {
				messages = append(messages, data)
			}
		}
	}
	if len(messages) < len(all) {
		log.Printf("%s handles %d of the %d NGAP messages; both sides are given just those", peer, len(messages), len(all))
	}
	c := codecOf(func(d *asn1per.Decoder, data []byte, v *ngap.PDU) error { return d.Decode(data, v) })
	ns := measure(len(messages), append(c.decoders(messages), each(messages, func(data []byte) error {
		_, err := message.Parse(data)
		return err
	}))...)
	t.compare("NGAP Decoder.Decode", ns[0], peer, ns[2])
	t.compare("NGAP UnmarshalBinary", ns[1], peer, ns[2])

	values := make([]message.Message, len(messages))
	for i, data := range messages {
		values[i] = must(message.Parse(data))
	}
	ns = measure(len(messages), encodeAll(messages, c.newRoot), func() {
		for _, m := range values {
			must(m.MarshalBinary())
		}
	})
	t.compare("NGAP AppendBinary", ns[0], peer, ns[1])
}

// measureStream measures c on the messages of a type, beside the release if it has that.
func measureStream(t *table, name, file, typeName string, c codec) {
	messages := stream(file, typeName)
	old, compared := released[typeName]
	if !compared {
		for i, ns := range measure(len(messages), c.passes(messages)...) {
			t.alone(name+methods[i], ns)
		}
		return
	}
	ns := measure(len(messages), append(c.decoders(messages), old.decoders(messages)...)...)
	t.compare(name+" Decoder.Decode", ns[0], releaseName, ns[2])
	t.compare(name+" UnmarshalBinary", ns[1], releaseName, ns[3])
	ns = measure(len(messages), encodeAll(messages, c.newRoot), encodeAll(messages, old.newRoot))
	t.compare(name+" AppendBinary", ns[0], releaseName, ns[1])
}

func attach() [][]byte { return stream("s1ap-attach.jsonl", "s1ap") }

func s1apCodec() codec {
	return codecOf(func(d *asn1per.Decoder, data []byte, v *s1ap.PDU) error { return d.Decode(data, v) })
}

func measureS1AP(t *table) { measureStream(t, "S1AP", "s1ap-attach.jsonl", "s1ap", s1apCodec()) }

// measureRare takes values of every message with all kinds of optional parts, so that
// most of what is decoded has a layout in place of code.
func measureRare(t *table) {
	measureStream(t, "Rare S1AP", "../generated/s1ap.jsonl", "s1ap", s1apCodec())
}

func measureLTE(t *table) {
	measureStream(t, "LTE DL-SCH", "lte.jsonl", "lte-bcch-dl-sch",
		codecOf(func(d *asn1per.Decoder, data []byte, v *lte.BCCHDLSCHMessage) error { return d.Decode(data, v) }))
}

func measureUMTS(t *table) {
	measureStream(t, "UMTS BCH", "umts.jsonl", "umts-bcch-bch",
		codecOf(func(d *asn1per.Decoder, data []byte, v *umts.BCCHBCHMessage) error { return d.Decode(data, v) }))
}

func measureNR(t *table) {
	measureStream(t, "NR DL-SCH", "../generated/nr-rrc.jsonl", "nr-bcch-dl-sch",
		codecOf(func(d *asn1per.Decoder, data []byte, v *nr.BCCHDLSCHMessage) error { return d.Decode(data, v) }))
}

// measureCatalog compares the ways that the command has had from octets to JSON.
func measureCatalog(t *table) {
	messages := attach()
	var out []byte
	printed := func(decode func(string, []byte) (*dissect.Tree, error)) func() {
		return each(messages, func(data []byte) (err error) {
			out, err = must(decode("s1ap", data)).AppendJSON(out[:0])
			return err
		})
	}
	decode, v := released["s1ap"].newDecoder()
	old := v.(interface{ AppendJSON([]byte) ([]byte, error) })
	ns := measure(len(messages), each(messages, func(data []byte) (err error) {
		check(decode(data))
		out, err = old.AppendJSON(out[:0])
		return err
	}), printed((&dissect.Decoder{OuterOnly: true}).Decode), printed(new(dissect.Decoder).Decode), printed(dissect.Decode))
	for i, way := range []string{"a dissect.Decoder, OuterOnly", "a dissect.Decoder, with NAS", "dissect.Decode, with NAS"} {
		t.compare("S1AP to JSON by "+way, ns[1+i], releaseName, ns[0])
	}
}

func measureA1(t *table) {
	measureStream(t, "A1", "../a1.jsonl", "a1",
		codecOf(func(d *a1a9.Decoder, data []byte, v *a1a9.A1PDU) error { return d.Decode(data, v) }))
}

func measureBSSGP(t *table) {
	measureStream(t, "BSSGP", "../bssgp.jsonl", "bssgp",
		codecOf(func(d *bssgp.Decoder, data []byte, v *bssgp.PDU) error { return d.Decode(data, v) }))
}

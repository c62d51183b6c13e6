package main

import (
	"path/filepath"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/a1a9"
	"github.com/cellcodec/cellcodec/bssgp"
	"github.com/cellcodec/cellcodec/bssgp/rlcmac"
	"github.com/cellcodec/cellcodec/nas"
)

// measureTLV measures the codecs that are not ASN.1, on the vectors of the corpus.
func measureTLV(t *table) {
	var (
		nasDecoder   nas.Decoder
		a1Decoder    a1a9.Decoder
		gbDecoder    bssgp.Decoder
		blockDecoder rlcmac.Decoder
		requests     [][]byte
	)
	vectors := func(file, typeName string) [][]byte { return stream(filepath.Join("..", file+".jsonl"), typeName) }
	for _, data := range vectors("nas", "nas") {
		var pdu nas.PDU
		check(pdu.UnmarshalBinary(data))
		if _, ok := pdu.Message.(*nas.LocationUpdatingRequest); ok {
			requests = append(requests, data)
		}
	}
	measureCodec(t, "NAS Location Updating Request", requests, nasDecoder.Decode)
	measureCodec(t, "NAS", vectors("nas", "nas"), nasDecoder.Decode)
	measureCodec(t, "A1", vectors("a1", "a1"), func(data []byte, v *a1a9.A1PDU) error { return a1Decoder.Decode(data, v) })
	measureCodec(t, "BSSGP", vectors("bssgp", "bssgp"), func(data []byte, v *bssgp.PDU) error { return gbDecoder.Decode(data, v) })
	measureCodec(t, "RLC/MAC downlink", vectors("rlcmac", "rlcmac-dl"),
		func(data []byte, v *rlcmac.Downlink) error { return blockDecoder.Decode(data, v) })
}

func measureCodec[T any, P interface {
	*T
	cellcodec.Root
}](t *table, name string, messages [][]byte, decode func([]byte, P) error) {
	v := P(new(T))
	ns := measure(len(messages), func() {
		for _, data := range messages {
			check(decode(data, v))
		}
	}, encodeAll(messages, func() cellcodec.Root { return P(new(T)) }))
	t.alone(name+" Decode", ns[0])
	t.alone(name+" AppendBinary", ns[1])
}

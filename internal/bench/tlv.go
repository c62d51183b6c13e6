package main

import (
	"github.com/cellcodec/cellcodec/bssgp/rlcmac"
	"github.com/cellcodec/cellcodec/nas/gsm"
)

// measureTLV measures the codecs that are not ASN.1 and have no section of their own.
func measureTLV(t *table) {
	alone := func(name string, messages [][]byte, c codec) {
		for i, ns := range measure(len(messages), c.passes(messages)...) {
			t.alone(name+methods[i], ns)
		}
	}
	alone("GSM NAS", stream("nas-gsm.jsonl", "nas-gsm"), codecOf((*gsm.Decoder).Decode))
	alone("RLC/MAC downlink", stream("../rlcmac.jsonl", "rlcmac-dl"),
		codecOf(func(d *rlcmac.Decoder, data []byte, v *rlcmac.Downlink) error { return d.Decode(data, v) }))
}

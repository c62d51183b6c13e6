// This file joins the benchmark at run time, together with the copy of the release
// that it imports.

package main

import (
	"github.com/cellcodec/cellcodec/internal/bench/release/a1a9"
	"github.com/cellcodec/cellcodec/internal/bench/release/asn1per"
	"github.com/cellcodec/cellcodec/internal/bench/release/bssgp"
	"github.com/cellcodec/cellcodec/internal/bench/release/s1ap"
	"github.com/cellcodec/cellcodec/internal/bench/release/sib/lte"
	"github.com/cellcodec/cellcodec/internal/bench/release/sib/umts"
)

func init() {
	released = map[string]codec{
		"s1ap":            codecOf(func(d *asn1per.Decoder, data []byte, v *s1ap.PDU) error { return d.Decode(data, v) }),
		"lte-bcch-dl-sch": codecOf(func(d *asn1per.Decoder, data []byte, v *lte.BCCHDLSCHMessage) error { return d.Decode(data, v) }),
		"umts-bcch-bch":   codecOf(func(d *asn1per.Decoder, data []byte, v *umts.BCCHBCHMessage) error { return d.Decode(data, v) }),
		"a1":              codecOf(func(d *a1a9.Decoder, data []byte, v *a1a9.A1PDU) error { return d.Decode(data, v) }),
		"bssgp":           codecOf(func(d *bssgp.Decoder, data []byte, v *bssgp.PDU) error { return d.Decode(data, v) }),
	}
}

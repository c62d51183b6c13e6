package ranap_test

import (
	"testing"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/testkit/pertest"
	"github.com/cellcodec/cellcodec/ranap"
)

func FuzzPDU(f *testing.F) {
	codec := pertest.For[ranap.PDU](new(asn1per.Decoder))
	cellcodec.SeedFuzz(f, new(ranap.PDU), len(ranap.PDU{}.Names()))
	f.Fuzz(func(t *testing.T, data []byte) {
		codec.Survives(t, data)
		var pdu ranap.PDU
		_ = pdu.UnmarshalBinary(data)
		if _, err := (ranap.PDU{Message: &ranap.ErrorIndication{CriticalityDiagnostics: pdu.Diagnostics()}}).MarshalBinary(); err != nil {
			t.Fatal(err)
		}
	})
}

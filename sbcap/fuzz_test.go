package sbcap_test

import (
	"testing"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/testkit/pertest"
	"github.com/cellcodec/cellcodec/sbcap"
)

func FuzzPDU(f *testing.F) {
	codec := pertest.For[sbcap.PDU](new(asn1per.Decoder))
	cellcodec.SeedFuzz(f, new(sbcap.PDU), len(sbcap.PDU{}.Names()))
	f.Fuzz(func(t *testing.T, data []byte) {
		codec.Survives(t, data)
		var pdu sbcap.PDU
		_ = pdu.UnmarshalBinary(data)
		if _, err := (sbcap.PDU{Message: &sbcap.ErrorIndication{CriticalityDiagnostics: pdu.Diagnostics()}}).MarshalBinary(); err != nil {
			t.Fatal(err)
		}
	})
}

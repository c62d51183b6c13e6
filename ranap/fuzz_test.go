package ranap_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/testkit/pertest"
	"github.com/cellcodec/cellcodec/ranap"
)

func FuzzBytes(f *testing.F) {
	pertest.FuzzBytes(f, roots(new(asn1per.Decoder)), 2, func(t *testing.T, data []byte) {
		var pdu ranap.PDU
		_ = pdu.UnmarshalBinary(data) // whatever came, the answer to it must encode
		_, err := ranap.PDU{Message: &ranap.ErrorIndication{CriticalityDiagnostics: pdu.Diagnostics()}}.MarshalBinary()
		require.NoError(t, err)
	})
}

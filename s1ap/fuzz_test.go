package s1ap_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/testkit/pertest"
	"github.com/cellcodec/cellcodec/s1ap"
)

func FuzzBytes(f *testing.F) {
	pertest.FuzzBytes(f, roots(new(asn1per.Decoder)), 2, func(t *testing.T, data []byte) {
		var pdu s1ap.PDU
		_ = pdu.UnmarshalBinary(data) // whatever came, the answer to it must encode
		if answer := pdu.ErrorAnswer(); answer != nil {
			_, err := s1ap.PDU{Message: answer}.MarshalBinary()
			require.NoError(t, err)
		}
	})
}

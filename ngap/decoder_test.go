package ngap_test

import (
	"encoding/hex"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
	"github.com/cellcodec/cellcodec/internal/testkit/pertest"
	"github.com/cellcodec/cellcodec/ngap"
)

func TestStrayOctets(t *testing.T) {
	// A model-built UEContextReleaseComplete of 19 octets, and three more.
	data, err := hex.DecodeString("2029000f000002000a40020001005540020002" + "00beef")
	require.NoError(t, err)
	var d asn1per.Decoder
	var pdu ngap.PDU
	for _, allow := range []bool{false, true, true, false} {
		d.AllowTrailing = allow
		if err := d.Decode(data, &pdu); allow {
			require.NoError(t, err)
			require.Equal(t, ngap.PDU{Message: &ngap.UEContextReleaseComplete{AMFUENGAPID: 1, RANUENGAPID: 2}}, pdu)
			require.Equal(t, 8*19, d.BitsUsed())
			require.ErrorIs(t, d.Decode(data[:18], &pdu), cellcodec.ErrTruncated)
		} else {
			require.ErrorContains(t, err, "at bit 152: 3 octets follow the end of the value")
		}
	}
	require.ErrorIs(t, pdu.UnmarshalBinary(data), cellcodec.ErrInvalid)
}

// One Decoder takes messages and containers in turn, as an SMF's does.
func TestWarmDecoderAllocatesNothing(t *testing.T) {
	d := new(asn1per.Decoder)
	codecs := pertest.Codecs{
		"ngap":           pertest.For[ngap.PDU](d),
		"setup request":  pertest.For[ngap.PDUSessionResourceSetupRequestTransfer](d),
		"setup response": pertest.For[ngap.PDUSessionResourceSetupResponseTransfer](d),
		"modify request": pertest.For[ngap.PDUSessionResourceModifyRequestTransfer](d),
		"release":        pertest.For[ngap.PDUSessionResourceReleaseCommandTransfer](d),
		"path switch":    pertest.For[ngap.PathSwitchRequestTransfer](d),
		"handover":       pertest.For[ngap.HandoverCommandTransfer](d),
	}
	vectors := corpus.Golden(t, "ngap.jsonl")
	for name, c := range codecs {
		samples, err := cellcodec.Samples(c.New(), 20, 1)
		require.NoError(t, err)
		for _, data := range samples {
			vectors = append(vectors, corpus.Vector{Type: name, Hex: data})
		}
	}
	codecs.NoAllocs(t, vectors)
}

package released_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/compiler/testdata/released/aper"
	"github.com/cellcodec/cellcodec/internal/compiler/testdata/released/uper"
	"github.com/cellcodec/cellcodec/internal/testkit/pertest"
)

// Each is held against the table-driven codec, on samples and on their mutations.
func TestSamples(t *testing.T) {
	d := new(asn1per.Decoder)
	for _, c := range []pertest.Codec{
		pertest.For[aper.PDU](d), pertest.For[aper.Defaults](d), pertest.For[aper.Leaves](d), pertest.For[aper.Wrapped](d),
		pertest.For[uper.PDU](d), pertest.For[uper.Tree](d), pertest.For[uper.Leaves](d), pertest.For[uper.Many](d),
	} {
		samples, err := cellcodec.Samples(c.New(), 20, 7)
		require.NoError(t, err)
		for i, data := range samples {
			require.Equal(t, data, c.Agrees(t, c.Bytes(t, data)))
			if i < 3 {
				c.Mutations(t, data[:min(len(data), 80)])
			}
		}
	}
}

// The bits are model-built from X.691: a Hello with its number twice, an unknown IE
// and no body.
func TestIrregularContainer(t *testing.T) {
	data := pertest.Bits(asn1per.Aligned, "x000100 x14 x000003 x000100020007 x000100020009 x00634001ff")
	var pdu aper.PDU
	require.NoError(t, pdu.UnmarshalBinary(data))
	require.EqualValues(t, 7, pdu.Message.(*aper.Hello).Number)
	require.Equal(t, []asn1per.Problem{
		{Kind: asn1per.RepeatedIE, ID: 1}, {Kind: asn1per.UnknownIE, ID: 99, Criticality: 1}, {Kind: asn1per.MissingIE, ID: 2, Criticality: 1},
	}, pdu.Problems)
	pertest.Encodes(t, &pdu, data)
}

package cellcodec_test

import (
	"encoding/json"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/examples/ownschema/telemetry"
	"github.com/cellcodec/cellcodec/nas/eps"
	"github.com/cellcodec/cellcodec/s1ap"
	"github.com/cellcodec/cellcodec/sib/nr"
)

type named interface {
	cellcodec.Root
	Name() string
	Names() []string
}

func names(t *testing.T, root named, samples [][]byte) (out []string) {
	for _, data := range samples {
		require.NoError(t, root.UnmarshalBinary(data))
		out = append(out, root.Name())
	}
	return out
}

func TestSamplesCoverEveryKindBeforeARepeat(t *testing.T) {
	assert.Len(t, s1ap.PDU{}.Names(), 98)
	assert.Equal(t, []string{"SystemInformation", "SIB1"}, nr.BCCHDLSCHMessage{}.Names())
	for _, root := range []named{new(s1ap.PDU), new(nr.BCCHDLSCHMessage), new(eps.PDU)} {
		samples, err := cellcodec.Samples(root, 2*len(root.Names()), 7)
		require.NoError(t, err)
		for round := range slices.Chunk(names(t, root, samples), len(root.Names())) {
			assert.ElementsMatch(t, root.Names(), round)
		}
	}
}

func TestSamplesNamed(t *testing.T) {
	pdu := new(s1ap.PDU)
	samples, err := cellcodec.SamplesNamed(pdu, "Paging", 2, 1)
	require.NoError(t, err)
	assert.Equal(t, []string{"Paging", "Paging"}, names(t, pdu, samples))
	assert.NotEqual(t, samples[0], samples[1])

	_, err = cellcodec.SamplesNamed(pdu, "Pager", 1, 1)
	assert.ErrorIs(t, err, cellcodec.ErrInvalid)
	_, err = cellcodec.SamplesNamed(new(telemetry.Report), "Report", 1, 1)
	assert.ErrorIs(t, err, cellcodec.ErrInvalid)
}

func TestJSONNullChangesNothing(t *testing.T) {
	record := struct{ PDU s1ap.PDU }{s1ap.PDU{Message: &s1ap.ErrorIndication{}}}
	require.NoError(t, json.Unmarshal([]byte(`{"PDU": null}`), &record))
	assert.Equal(t, "ErrorIndication", record.PDU.Name())
}

func TestANilRootGivesAnError(t *testing.T) {
	var report *telemetry.Report
	rng := rand.New(rand.NewPCG(1, 0))
	_, binary := report.MarshalBinary()
	_, text := report.AppendJSON(nil)
	for _, err := range []error{
		binary, text, report.UnmarshalBinary([]byte{0}), report.UnmarshalJSON([]byte("null")), report.Sample(rng),
		(*s1ap.PDU)(nil).SampleNamed(rng, "Paging"),
	} {
		assert.ErrorIs(t, err, cellcodec.ErrInvalid)
	}
}

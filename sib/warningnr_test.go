package sib_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/nr"
)

// checkNRWarning applies a view to a block with other fields, and reads it back.
func checkNRWarning[B any, V interface{ Apply(*B) error }](t *testing.T, from func(*B) (V, error), view, bad V, block, want B) {
	require.NoError(t, view.Apply(&block))
	require.Equal(t, want, block)
	back, err := from(&block)
	require.NoError(t, err)
	require.Equal(t, view, back)

	require.ErrorIs(t, bad.Apply(&block), cellcodec.ErrRange)
	require.Equal(t, want, block)
	require.ErrorIs(t, view.Apply(nil), cellcodec.ErrMissing)
	_, err = from(nil)
	require.ErrorIs(t, err, cellcodec.ErrMissing)
}

func TestNRWarnings(t *testing.T) {
	late := []byte{9}
	checkNRWarning(t, sib.NRSIB6From,
		sib.NRSIB6{ID: 1, Serial: 2, Primary: sib.Primary{Type: sib.WarningTsunami, Popup: true}}, sib.NRSIB6{Primary: sib.Primary{Type: 128}},
		nr.SIB6{LateNonCriticalExtension: late},
		nr.SIB6{MessageIdentifier: 1, SerialNumber: 2, WarningType: [2]byte{0x02, 0x80}, LateNonCriticalExtension: late})
	checkNRWarning(t, sib.NRSIB7From,
		sib.NRSIB7{ID: 1, Serial: 2, Scheme: new(uint8(0x48)), Data: []byte{3}}, sib.NRSIB7{Segment: 64},
		nr.SIB7{WarningMessageSegmentType: nr.SIB7WarningMessageSegmentTypeLastSegment, LateNonCriticalExtension: late},
		nr.SIB7{MessageIdentifier: 1, SerialNumber: 2, WarningMessageSegment: []byte{3}, DataCodingScheme: &[1]byte{0x48}, LateNonCriticalExtension: late})
	checkNRWarning(t, sib.NRSIB8From,
		sib.NRSIB8{ID: 1, Serial: 2, Segment: 63, Last: true, Data: []byte{3}, Coordinates: []byte{4}}, sib.NRSIB8{Segment: 64},
		nr.SIB8{DataCodingScheme: &[1]byte{1}},
		nr.SIB8{
			MessageIdentifier: 1, SerialNumber: 2, WarningMessageSegmentType: nr.SIB8WarningMessageSegmentTypeLastSegment,
			WarningMessageSegmentNumber: 63, WarningMessageSegment: []byte{3}, WarningAreaCoordinatesSegment: []byte{4},
		})
}

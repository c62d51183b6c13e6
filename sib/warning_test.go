package sib_test

import (
	"encoding/hex"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/lte"
)

// warningBlock decodes a model-built message that Wireshark reads as the tests do.
func warningBlock(t *testing.T, digits string) *lte.BCCHDLSCHMessage {
	data, err := hex.DecodeString(digits)
	require.NoError(t, err)
	m := new(lte.BCCHDLSCHMessage)
	require.NoError(t, m.UnmarshalBinary(data))
	return m
}

func TestSIB10(t *testing.T) {
	v, err := sib.SIB10From(sib.Find[lte.SystemInformationBlockType10](warningBlock(t, "0020110330000780")))
	require.NoError(t, err)
	require.Equal(t, sib.SIB10{ID: sib.MessageTest, Serial: 0x3000, Primary: sib.Primary{Type: sib.WarningTest, UserAlert: true, Popup: true}}, v)

	block := lte.SystemInformationBlockType10{WarningType: [2]byte{0xff, 0xd5}, Dummy: &[50]byte{1}, LateNonCriticalExtension: []byte{2}}
	v.Primary = sib.Primary{Type: sib.WarningTsunami, UserAlert: true}
	require.NoError(t, v.Apply(&block))
	want := lte.SystemInformationBlockType10{MessageIdentifier: 0x1103, SerialNumber: 0x3000, WarningType: [2]byte{0x03, 0x55},
		Dummy: &[50]byte{1}, LateNonCriticalExtension: []byte{2}}
	require.Equal(t, want, block)

	require.ErrorIs(t, (&sib.SIB10{Primary: sib.Primary{Type: 128}}).Apply(&block), cellcodec.ErrRange)
	require.Equal(t, want, block)
}

func TestSIB11(t *testing.T) {
	const last = "00241103300082291a8d47a2d068351a8d47a2d068351a8d47a20042"
	v, err := sib.SIB11From(sib.Find[lte.SystemInformationBlockType11](warningBlock(t, last)))
	require.NoError(t, err)
	require.Len(t, v.Data, 20)
	require.Equal(t, sib.SIB11{ID: sib.MessageTest, Serial: 0x3000, Segment: 1, Last: true, Data: v.Data}, v)

	block := lte.SystemInformationBlockType11{WarningMessageSegmentType: 1, LateNonCriticalExtension: []byte{2}}
	v = sib.SIB11{ID: 1, Serial: 2, Scheme: new(uint8(0x48)), Data: []byte{3}}
	require.NoError(t, v.Apply(&block))
	back, err := sib.SIB11From(&block)
	require.NoError(t, err)
	require.Equal(t, v, back)
	v.Data[0], back.Data[0], v.Segment = 4, 5, 64
	require.EqualError(t, v.Apply(&block), "sib: SIB11.Segment: 64 is not in 0..63")
	require.Equal(t, lte.SystemInformationBlockType11{MessageIdentifier: 1, SerialNumber: 2, WarningMessageSegment: []byte{3},
		DataCodingScheme: &[1]byte{0x48}, LateNonCriticalExtension: []byte{2}}, block)
}

func TestSIB12(t *testing.T) {
	block := lte.SystemInformationBlockType12R9{DataCodingSchemeR9: &[1]byte{1}, LateNonCriticalExtension: []byte{2}}
	v := sib.SIB12{ID: 0x1112, Serial: 2, Segment: 63, Last: true, Data: []byte{3}, Coordinates: []byte{4}}
	require.NoError(t, v.Apply(&block))
	require.Equal(t, lte.SystemInformationBlockType12R9{MessageIdentifierR9: 0x1112, SerialNumberR9: 2, WarningMessageSegmentNumberR9: 63,
		WarningMessageSegmentTypeR9: 1, WarningMessageSegmentR9: []byte{3}, WarningAreaCoordinatesSegmentR15: []byte{4},
		LateNonCriticalExtension: []byte{2}}, block)
	back, err := sib.SIB12From(&block)
	require.NoError(t, err)
	require.Equal(t, v, back)

	block.WarningMessageSegmentTypeR9 = 2
	_, err = sib.SIB12From(&block)
	require.ErrorIs(t, err, cellcodec.ErrRange)
}

func TestWarningViewsOfNil(t *testing.T) {
	_, err10 := sib.SIB10From(nil)
	_, err11 := sib.SIB11From(nil)
	_, err12 := sib.SIB12From(nil)
	for _, err := range []error{err10, err11, err12, new(sib.SIB10).Apply(nil), new(sib.SIB11).Apply(nil), new(sib.SIB12).Apply(nil)} {
		require.ErrorIs(t, err, cellcodec.ErrMissing)
	}
}

func TestSerial(t *testing.T) {
	s, err := sib.NewSerial(1, 0x301, 9)
	require.NoError(t, err)
	require.Equal(t, []int{0x7019, 1, 0x301, 9}, []int{int(s), s.Scope(), s.Code(), s.Update()})
	for _, bad := range [][3]int{{4, 0, 0}, {0, 1024, 0}, {0, 0, 16}, {0, -1, 0}} {
		_, err = sib.NewSerial(bad[0], bad[1], bad[2])
		require.ErrorIs(t, err, cellcodec.ErrRange)
	}
}

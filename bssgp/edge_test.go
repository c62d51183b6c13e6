package bssgp_test

import (
	"bytes"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/bssgp"
	"github.com/cellcodec/cellcodec/bssgp/internal/wiretest"
	"github.com/cellcodec/cellcodec/bssgp/rlcmac"
	"github.com/cellcodec/cellcodec/nas/identity"
)

const (
	tlliIE  = " 1f84 c1020304 "
	cellAIE = " 0888 62f224 1234 56 789a "
	// requestHead is a PS-HANDOVER-REQUEST up to its PFCs, with one cell.
	requestHead = "5c" + tlliIE + "0d88 2926241232547698 078136" + cellAIE + "6485 1380 6f8125 "
)

func request(pfcs ...bssgp.PFC) *bssgp.PDU {
	return &bssgp.PDU{Message: &bssgp.PSHandoverRequest{
		TLLI: tlli, IMSI: identity.MustParseIMSI("262422123456789"), Cause: bssgp.CauseBetterCell, TargetCell: cellA, PFCs: pfcs,
		SourceBSSContainer: bssgp.SourceBSSContainer{RadioAccessCapability: []byte{}, GlobalTFI: &rlcmac.GlobalTFI{Downlink: true, TFI: 5}},
	}}
}

func nack(extra ...bssgp.IE) *bssgp.PDU {
	return &bssgp.PDU{Message: &bssgp.PSHandoverRequiredNack{TLLI: tlli, Cause: 6, Extra: extra}}
}

func TestUnusualInput(t *testing.T) {
	second := bssgp.Timer{Count: 1}
	for _, c := range []struct {
		name, kind, hex string
		want            cellcodec.Root
	}{
		{"unknown type", "bssgp", "22 0482 0002", &bssgp.PDU{Message: &bssgp.UnknownMessage{Type: 0x22, Body: []byte{4, 0x82, 0, 2}}}},
		{"unknown element", "bssgp", "5b" + tlliIE + "f082 abcd 078106", nack(bssgp.IE{ID: 0xF0, Value: []byte{0xAB, 0xCD}}, bssgp.IE{Field: "Cause"})},
		{"repeated element", "bssgp", "5b" + tlliIE + "078106 078107", nack(bssgp.IE{ID: 7, Value: []byte{7}})},
		{"elements out of order", "bssgp", "5b 078106" + tlliIE, nack(bssgp.IE{Field: "TLLI"})},
		{"long length", "bssgp", "5b" + tlliIE + "07000106", nack(bssgp.IE{Field: "Cause", LongLength: true})},
		{"element longer than defined", "bssgp", "5b" + tlliIE + "07820600", nack(bssgp.IE{Field: "Cause", Value: []byte{0}})},
		{"malformed optional element", "bssgp", "41 078105 048100 1581aa", &bssgp.PDU{Message: &bssgp.Status{
			Cause: 5, PDUInError: []byte{0xAA},
			Extra: []bssgp.IE{{Field: "BVCI", ID: 4, Value: []byte{0x81, 0}, Fault: "1 octets, want 2"}, {Field: "PDUInError"}},
		}}},
		{"an eNB's own PLMN is in S1AP's order", "bssgp", "92" + tlliIE + "078106" + cellAIE + "7f8d 130014 0001 00 134001 00 000010", &bssgp.PDU{
			Message: &bssgp.PSHandoverCancel{TLLI: tlli, Cause: 6, SourceCell: cellA, TargetENB: &bssgp.ENBIdentifier{
				PLMN: identity.MustParsePLMN("310-410"), TAC: 1, ENBPLMN: identity.MustParsePLMN("310-410"), ID: 1,
			}},
		}},
		{"malformed part of a PFC", "bssgp", requestHead + "678d 01 08 298101 3a81aa 1780 298101", request(bssgp.PFC{
			PFI: 8, Timer: second, ABQP: []byte{0xAA}, T10: &second,
			Extra: []bssgp.IE{{Field: "Priority", ID: 0x17, Value: []byte{0x80}, Fault: "0 octets, want 1"}, {Field: "T10"}},
		})},
		{"spare bit", "bssgp", "56" + tlliIE + "288188", &bssgp.PDU{Message: &bssgp.DeleteBSSPFC{
			TLLI: tlli, PFI: 8, Extra: []bssgp.IE{{Field: "PFI", Spare: []byte{0x80}}},
		}}},
		{"a lone cell is the target", "bssgp", requestHead + "678100", request()},
		{"PFIs that look like the optional parts", "bssgp", requestHead + "6799 03 08 298101 3a81aa 17 298101 3a81bb 178102 29 298101 3a81cc", request(
			bssgp.PFC{PFI: 8, Timer: second, ABQP: []byte{0xAA}},
			bssgp.PFC{PFI: 0x17, Timer: second, ABQP: []byte{0xBB}, Priority: &bssgp.Priority{Queuing: true}},
			bssgp.PFC{PFI: 0x29, Timer: second, ABQP: []byte{0xCC}},
		)},
		{"NS-ALIVE", "ns", "0a", &bssgp.NSPDU{Message: &bssgp.UnknownMessage{Type: 0x0A}}},
		{"NS-UNITDATA", "ns", "00 00 0002 5b" + tlliIE + "078106", &bssgp.NSPDU{Message: &bssgp.NSUnitdata{BVCI: 2, Message: nack().Message}}},
		{"GTP echo", "gtp", "3201 0004 00000000 0005 0000", &bssgp.GTPPDU{Sequence: 5, Message: &bssgp.UnknownMessage{Type: 1}}},
		{"GTP short header, unknown element", "gtp", "3039 0004 00000001 0180 0e07", &bssgp.GTPPDU{
			TEID: 1, NoSequence: true,
			Message: &bssgp.RelocationCancelResponse{Cause: bssgp.GTPAccepted, Extra: []bssgp.IE{{ID: 14, Value: []byte{7}}}},
		}},
		{"GTP RANAP cause", "gtp", "3238 0012 00000000 0001 0000 02 00010100000000f1 d3 0002 0200", &bssgp.GTPPDU{
			Sequence: 1,
			Message:  &bssgp.RelocationCancelRequest{IMSI: new(identity.MustParseIMSI("001010000000001")), ExtendedRANAPCause: new(uint16(512))},
		}},
	} {
		t.Run(c.name, func(t *testing.T) {
			data := wiretest.Hex(c.hex)
			assert.Empty(t, cmp.Diff(c.want, wiretest.Exact(t, codec(c.kind), data)))
			codec(c.kind).Mutations(t, data)
		})
	}
}

func TestBadInput(t *testing.T) {
	for _, c := range []struct {
		kind, hex string
		is        error
		text      string
	}{
		{"bssgp", "", cellcodec.ErrTruncated, "Type at bit 0: need 8 bits, have 0"},
		{"bssgp", "5b 1f84c102", cellcodec.ErrTruncated, "PSHandoverRequiredNack.TLLI at bit 8: need 48 bits, have 32"},
		{"bssgp", "5b" + tlliIE, cellcodec.ErrMissing, "PSHandoverRequiredNack.Cause at bit 56: a mandatory element is absent"},
		{"bssgp", "5b 1f83c10203 078106", cellcodec.ErrRange, "PSHandoverRequiredNack.TLLI at bit 8: 3 octets, want 4"},
		{"bssgp", "5b" + tlliIE + "078106 f07fff", cellcodec.ErrTruncated, "PSHandoverRequiredNack.IE(0xF0) at bit 80: need 262160 bits, have 24"},
		{"bssgp", "5a" + tlliIE + "68810c", cellcodec.ErrRange, "PSHandoverRequiredAck.SetUpPFCs at bit 72: 12 items, want 0 to 11"},
		{"bssgp", "5a" + tlliIE + "68820208", cellcodec.ErrTruncated, "PSHandoverRequiredAck.SetUpPFCs at bit 80: 2 items cannot fit in 1 octets"},
		{"bssgp", requestHead + "6785 01 08 298101", cellcodec.ErrMissing, "PSHandoverRequest.PFCs[0].ABQP at bit 352: a mandatory element is absent"},
		{"ns", "00 00 0002 5b", cellcodec.ErrMissing, "NSUnitdata.PSHandoverRequiredNack.TLLI at bit 40: a mandatory element is absent"},
		{"gtp", "4839 0000 00000001", cellcodec.ErrInvalid, "Flags at bit 0: version 2 with protocol type 0 is not GTPv1"},
		{"gtp", "3239 0007 00000001 0001 0000 0180", cellcodec.ErrTruncated, "Length at bit 16: need 88 bits after it, have 80"},
		{"gtp", "3639 0005 00000001 0001 00c0 00", cellcodec.ErrRange, "Extensions at bit 96: the length 0 is not in 1..255"},
	} {
		err := codec(c.kind).New().UnmarshalBinary(wiretest.Hex(c.hex))
		assert.ErrorIs(t, err, c.is, c.hex)
		assert.EqualError(t, err, "bssgp: "+c.text)
	}
}

func TestBadValues(t *testing.T) {
	pdu := func(m bssgp.Message) cellcodec.Root { return &bssgp.PDU{Message: m} }
	for _, c := range []struct {
		root cellcodec.Root
		is   error
		text string
	}{
		{pdu(nil), cellcodec.ErrMissing, "Message: there is no message"},
		{pdu((*bssgp.Status)(nil)), cellcodec.ErrMissing, "Message: there is no message"},
		{pdu(&bssgp.UnknownMessage{Type: 0x41}), cellcodec.ErrInvalid, "UnknownMessage.Type: type 0x41 has a struct of its own"},
		{pdu(&bssgp.DeleteBSSPFC{PFI: 128}), cellcodec.ErrRange, "DeleteBSSPFC.PFI: 128 is not in 0..127"},
		{pdu(&bssgp.ULUnitdata{}), cellcodec.ErrMissing, "ULUnitdata.LLCPDU: a mandatory element is absent"},
		{pdu(&bssgp.ULUnitdata{LLCPDU: make([]byte, 1<<15)}), cellcodec.ErrRange, "ULUnitdata.LLCPDU: 32768 octets, and the length field holds at most 32767"},
		{pdu(&bssgp.PSHandoverRequired{ActivePFCs: make([]bssgp.PFI, 12)}), cellcodec.ErrRange, "PSHandoverRequired.ActivePFCs: 12 items, want 0 to 11"},
		{pdu(&bssgp.PSHandoverCancel{TargetENB: enb(bssgp.MacroENB, 1<<20)}), cellcodec.ErrRange, "PSHandoverCancel.TargetENB.ID: 1048576 is not in 0..1048575"},
		{pdu(&bssgp.PSHandoverCancel{TargetENB: enb(4, 0)}), cellcodec.ErrRange, "PSHandoverCancel.TargetENB.Kind: 4 is not a kind of eNB"},
		{&bssgp.NSPDU{Message: &bssgp.NSUnitdata{}}, cellcodec.ErrMissing, "NSUnitdata.Message: there is no message"},
		{&bssgp.GTPPDU{Message: &bssgp.UnknownMessage{Body: make([]byte, 1<<16)}}, cellcodec.ErrRange, "Length: the message has more than 65535 octets"},
	} {
		wiretest.Refused(t, c.root, c.is, "bssgp: "+c.text)
	}
	_, err := pdu(&bssgp.PSHandoverComplete{}).MarshalBinary()
	assert.ErrorContains(t, err, "PSHandoverComplete.IMSI")
}

func TestLimits(t *testing.T) {
	unknown := append(wiretest.Encode(t, nack()), bytes.Repeat([]byte{0xF0, 0x80}, 3)...)
	extensions := wiretest.Hex("3639 0012 00000001 0001 00 c0010000 c0010000 c0010000 00 0180")
	for _, c := range []struct {
		data        []byte
		root        bssgp.Root
		fits, tight cellcodec.Limits
		name        string
	}{
		{unknown, new(bssgp.PDU), cellcodec.Limits{MaxSize: 16}, cellcodec.Limits{MaxSize: 15}, "MaxSize"},
		{unknown, new(bssgp.PDU), cellcodec.Limits{MaxElements: 3}, cellcodec.Limits{MaxElements: 2}, "MaxElements"},
		{extensions, new(bssgp.GTPPDU), cellcodec.Limits{MaxElements: 3}, cellcodec.Limits{MaxElements: 2}, "MaxElements"},
	} {
		d := bssgp.Decoder{Limits: c.fits}
		require.NoError(t, d.Decode(c.data, c.root))
		d.Limits = c.tight
		err := d.Decode(c.data, c.root)
		assert.ErrorIs(t, err, cellcodec.ErrLimit)
		assert.ErrorContains(t, err, c.name)
		assert.Empty(t, c.root)
	}
}

func TestTwoCellsAfterAnRNC(t *testing.T) {
	data := wiretest.Hex("5c" + tlliIE + "0d88 2926241232547698 078136 6c88 62f224 1234 56 0001" + cellAIE + "0888 62f224 1234 56 0002 6482 1380 678100")
	m := wiretest.Exact(t, codec("bssgp"), data).(*bssgp.PDU).Message.(*bssgp.PSHandoverRequest)
	assert.Equal(t, &cellA, m.SourceCell)
	assert.EqualValues(t, 2, m.TargetCell.CI)
}

// TestManyCells has so many elements that work for each pair of them would not end.
func TestManyCells(t *testing.T) {
	data := wiretest.Hex(requestHead + "678100")
	data = append(data, bytes.Repeat(wiretest.Hex("f080 f080 f080 f080"+cellAIE), 20_000)...)
	var pdu bssgp.PDU
	require.NoError(t, pdu.UnmarshalBinary(data))
	assert.True(t, bytes.Equal(data, wiretest.Encode(t, &pdu)))
}

func TestTimerDuration(t *testing.T) {
	for unit, want := range []time.Duration{6 * time.Second, 3 * time.Minute, 18 * time.Minute, 1500 * time.Millisecond, 3 * time.Minute, 3 * time.Minute, 3 * time.Minute, 0} {
		got, expires := bssgp.Timer{Unit: bssgp.TimerUnit(unit), Count: 3}.Duration()
		assert.Equal(t, want, got)
		assert.Equal(t, want != 0, expires)
	}
}

func TestNASContainer(t *testing.T) {
	want, data := bssgp.NASContainer{OldXID: true, Cipher: 3, IOVUI: 0x11223344}, wiretest.Hex("13 11223344")
	var got bssgp.NASContainer
	require.NoError(t, got.UnmarshalBinary(data))
	assert.Equal(t, want, got)
	out, err := want.MarshalBinary()
	require.NoError(t, err)
	assert.Equal(t, data, out)
}

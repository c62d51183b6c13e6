package a1a9_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/a1a9"
	"github.com/cellcodec/cellcodec/internal/testkit/codectest"
)

// fault is what a test expects of an error.
type fault struct {
	kind error
	path string
}

func (want fault) check(t *testing.T, err error, bit int) {
	t.Helper()
	var e *cellcodec.Error
	if assert.ErrorAs(t, err, &e, want.path) {
		assert.Equal(t, cellcodec.Error{Package: "a1a9", Path: want.path, Bit: bit, Kind: want.kind, Detail: e.Detail}, *e)
	}
}

func truncated(path string) fault  { return fault{cellcodec.ErrTruncated, path} }
func invalid(path string) fault    { return fault{cellcodec.ErrInvalid, path} }
func missing(path string) fault    { return fault{cellcodec.ErrMissing, path} }
func outOfRange(path string) fault { return fault{cellcodec.ErrRange, path} }

func TestBadOctets(t *testing.T) {
	const lu = "LocationUpdatingRequest."
	request := func(elements string) string { return dtap("08" + imsiLV + elements) } // elements start at octet 15
	type testCase struct {
		hex   string
		want  fault
		octet int
	}
	for _, c := range []testCase{
		{"", truncated("Discriminator"), 0},
		{"02 01 05", invalid("Discriminator"), 0},
		{"00 02 05", truncated("Length"), 1},
		{"00 01 99 00", invalid("Length"), 1},
		{"00 00", truncated("Type"), 2},
		{"01 00 01 05", truncated("Reserved"), 4},
		{bsmap("05 3502"), missing("RegistrationRequest.Identity"), 5},
		{bsmap("05 0d08 0e10"), truncated("RegistrationRequest.Identity"), 3},
		{bsmap("05 0d00"), outOfRange("RegistrationRequest.Identity"), 3},
		{bsmap("05 0d08 0e10a01032547698"), invalid("RegistrationRequest.Identity.IMSI"), 7},
		{bsmap("05 0d03 051234"), truncated("RegistrationRequest.Identity.ESN"), 6},
		{bsmap("05 0d08 a100001032547608"), invalid("RegistrationRequest.Identity.MEID"), 5},
		{bsmap("05 0d" + imsiLV + "1a04 02 0001 00"), truncated("RegistrationRequest.Cells.Cells[1].CI"), 18},
		{bsmap("05 0d" + imsiLV + "1a01 02"), outOfRange("RegistrationRequest.Cells.Cells"), 16},
		{bsmap("05 0d" + imsiLV + "1a02 0600"), invalid("RegistrationRequest.Cells"), 16},
		{bsmap("57 0503020121"), missing("CompleteLayer3Information.Layer3"), 8},
		{bsmap("57 0503020121 1703 050008"), truncated("CompleteLayer3Information.Layer3." + lu + "Identity"), 13},
		{request("1f"), truncated(lu + "RegistrationType"), 15},
		{request("0203 000000"), outOfRange(lu + "UserZone"), 15},
		{request("1206 000000000001"), truncated(lu + "Classmark2.StationClass"), 23},
		{request("1207 00000000000200"), invalid(lu + "Classmark2.StationClass.Length"), 22},
		{request("120c 0000000000 0100 0203 000000"), truncated(lu + "Classmark2.BandClasses[1]"), 29},
		{request("120b 0000000000 0100 0102 0000"), outOfRange(lu + "Classmark2.BandClasses"), 25},
		{request("1105 00 0900 0000"), truncated(lu + "Capabilities.FCHInfo.Content"), 20},
		{request("4104 01 000000"), truncated(lu + "AuthChallenge.Random"), 18},
		{dtap("02 040180"), truncated("LocationUpdatingAccept.Cause"), 8},
		{dtap("04"), truncated("LocationUpdatingReject.Cause"), 6},
	} {
		c.want.check(t, codectest.Refusal(new(a1a9.A1PDU), unhex(t, c.hex)), 8*c.octet)
	}
	for _, c := range []testCase{
		{"", truncated("Type"), 0},
		{"05 1304 00", truncated("A9StandardMessage.CorrelationID"), 1},
		{"05 9902 00", truncated("A9StandardMessage.IE(0x99)"), 1},
		{"08 080c 01888100000000 03 00000000", invalid("A9StandardMessage.A8TrafficID.Address"), 10},
		{"e1" + imsiLV, invalid("A9LocationUpdateRequest.CellIdentifier"), 1},
		{"e3", truncated("A9LocationUpdateReject.Body.Cause"), 1},
	} {
		c.want.check(t, codectest.Refusal(new(a1a9.A9PDU), unhex(t, c.hex)), 8*c.octet)
	}
}

func TestBadValues(t *testing.T) {
	const rr, lu = "RegistrationRequest.", "LocationUpdatingRequest."
	named := func(id a1a9.MobileIdentity) cellcodec.Root { return a1(&a1a9.RegistrationRequest{Identity: id}) }
	cells := func(l a1a9.CellList) cellcodec.Root {
		return a1(&a1a9.RegistrationRequest{Identity: mobile, Cells: &l})
	}
	request := func(m a1a9.LocationUpdatingRequest) cellcodec.Root {
		m.Identity = mobile
		return a1(&m)
	}
	inside := func(m a1a9.DTAPMessage) cellcodec.Root {
		return a1(&a1a9.CompleteLayer3Information{CellIdentifier: cell121, Layer3: m})
	}
	type req = a1a9.LocationUpdatingRequest
	for _, c := range []struct {
		root cellcodec.Root
		want fault
	}{
		{a1(nil), missing("")},
		{a1((*a1a9.LocationUpdatingAccept)(nil)), missing("")},
		{a9((*a1a9.UnknownMessage)(nil)), missing("")},
		{named(a1a9.MobileIdentity{}), missing(rr + "Identity")},
		{named(a1a9.MobileIdentity{IMSI: imsi, ESN: new(a1a9.ESN)}), invalid(rr + "Identity")},
		{named(a1a9.MobileIdentity{Unknown: []byte{5}}), invalid(rr + "Identity.Unknown")},
		{named(a1a9.MobileIdentity{MEID: new(a1a9.MEID(1 << 56))}), outOfRange(rr + "Identity.MEID")},
		{cells(a1a9.CellList{Cells: []a1a9.Cell{{CI: 1}}}), invalid(rr + "Cells.Kind")},
		{cells(a1a9.CellList{}), missing(rr + "Cells")},
		{cells(a1a9.CellList{Kind: a1a9.CellByCI}), outOfRange(rr + "Cells.Cells")},
		{cells(a1a9.CellList{Kind: a1a9.CellByCI, Cells: []a1a9.Cell{{LAC: 1}}}), invalid(rr + "Cells.Cells[0]")},
		{cells(a1a9.CellList{Kind: a1a9.AllCells, Unknown: []byte{1}}), invalid(rr + "Cells.Unknown")},
		{cells(a1a9.CellList{Kind: a1a9.CellByCI, Cells: make([]a1a9.Cell, 121)}), outOfRange("RegistrationRequest")},
		{request(req{SlotCycleIndex: new(a1a9.SlotCycleIndex(-8))}), outOfRange(lu + "SlotCycleIndex")},
		{request(req{Count: new(uint8(64))}), outOfRange(lu + "Count")},
		{request(req{ReturnCause: new(a1a9.ReturnCause(16))}), outOfRange(lu + "ReturnCause")},
		{request(req{AuthResponse: &a1a9.AuthResponse{Signature: 1 << 18}}), outOfRange(lu + "AuthResponse.Signature")},
		{request(req{AuthChallenge: &a1a9.AuthChallenge{Type: a1a9.RANDU, Random: make([]byte, 4)}}), outOfRange(lu + "AuthChallenge.Random")},
		{request(req{DesignatedFrequency: &a1a9.DesignatedFrequency{Channel: 2048}}), outOfRange(lu + "DesignatedFrequency.Channel")},
		{request(req{Classmark2: &a1a9.Classmark2{EndsAfter: 6}}), outOfRange(lu + "Classmark2.EndsAfter")},
		{request(req{Classmark2: &a1a9.Classmark2{EndsAfter: 4, PACA: true}}), invalid(lu + "Classmark2.EndsAfter")},
		{request(req{Classmark2: &a1a9.Classmark2{BandClasses: []a1a9.BandClass{{Class: 32}}}}), outOfRange(lu + "Classmark2.BandClasses[0].Class")},
		{request(req{Capabilities: &a1a9.MobileCapabilities{VoicePrivacy: []byte{1}}}), missing(lu + "Capabilities.ForwardPDCHInfo")},
		{request(req{Header: a1a9.DTAPHeader{Spare: 16}}), outOfRange(lu + "Header.Spare")},
		{a1(&a1a9.LocationUpdatingAccept{Cause: new(a1a9.Cause(0x80))}), outOfRange("LocationUpdatingAccept.Cause")},
		{a1(&a1a9.UnknownMessage{Type: 0x52}), invalid("UnknownMessage.Type")},
		{a1(&a1a9.UnknownMessage{Protocol: 3}), missing("UnknownMessage.Header")},
		{a1(&a1a9.UnknownMessage{Header: &a1a9.DTAPHeader{}, Protocol: 16}), outOfRange("UnknownMessage.Protocol")},
		{inside(nil), missing("CompleteLayer3Information.Layer3")},
		{inside(&a1a9.UnknownMessage{}), missing("CompleteLayer3Information.Layer3.UnknownMessage.Header")},
		{inside(&a1a9.LocationUpdatingAccept{Header: a1a9.DTAPHeader{DLCI: 1}}), invalid("CompleteLayer3Information.Layer3.LocationUpdatingAccept.Header.DLCI")},
		{a9(&a1a9.A9StandardMessage{}), outOfRange("A9StandardMessage.Type")},
		{a9(&a1a9.A9StandardMessage{Type: a1a9.A9ConnectA8, PDSNAddress: make(a1a9.IP, 16)}), outOfRange("A9StandardMessage.PDSNAddress")},
		{a9(&a1a9.A9LocationUpdateAccept{Type: a1a9.A9ConnectA8}), invalid("A9LocationUpdateAccept.Type")},
		{a9(&a1a9.A9LocationUpdateAccept{Body: a1a9.LocationUpdatingAccept{Header: a1a9.DTAPHeader{DLCI: 1}}}), invalid("A9LocationUpdateAccept.Body.Header")},
		{a9(&a1a9.UnknownMessage{Type: 1}), invalid("UnknownMessage.Type")},
		{a9(&a1a9.UnknownMessage{Header: &a1a9.DTAPHeader{}}), invalid("UnknownMessage.Header")},
	} {
		out, err := c.root.AppendBinary([]byte{0xAA})
		c.want.check(t, err, cellcodec.NoOffset)
		assert.Equal(t, []byte{0xAA}, out)
	}
}

func TestBadJSON(t *testing.T) {
	for text, want := range map[string]fault{
		`{"A9StandardMessage":{"type":1}}`:                     invalid(""),
		`{"LocationUpdatingAccept":{"colour":1}}`:              invalid("LocationUpdatingAccept"),
		`{"LocationUpdatingReject":{}}`:                        missing("LocationUpdatingReject.Cause"),
		`{"LocationUpdatingReject":{"cause":"rain"}}`:          invalid("LocationUpdatingReject.Cause"),
		`{"RegistrationRequest":{"identity":{"esn":"12"}}}`:    invalid("RegistrationRequest.Identity.ESN"),
		`{"RegistrationRequest":{"identity":{"imsi":"00x1"}}}`: invalid("RegistrationRequest.Identity.IMSI"),
	} {
		want.check(t, new(a1a9.A1PDU).UnmarshalJSON([]byte(text)), cellcodec.NoOffset)
	}
	err := new(a1a9.A9PDU).UnmarshalJSON([]byte(`{"A9StandardMessage":{"type":"connect-a8","pdsnAddress":"1.2.3"}}`))
	invalid("A9StandardMessage.PDSNAddress").check(t, err, cellcodec.NoOffset)
}

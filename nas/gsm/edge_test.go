package gsm_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/gsm"
)

func TestDirection(t *testing.T) {
	for _, c := range []struct{ hex, unknown, uplink, downlink string }{
		{"0805 01", "DetachRequest", "DetachRequest", "DetachRequestMSTerminated"},
		{"0805 09 1805f400000001", "DetachRequest", "DetachRequest", "DetachRequestMSTerminated"},
		{"0805 11", "DetachRequestMSTerminated", "DetachRequest", "DetachRequestMSTerminated"},
		{"0805 02 2500", "DetachRequestMSTerminated", "DetachRequest", "DetachRequestMSTerminated"},
		{"0806", "DetachAcceptMSTerminated", "DetachAcceptMSTerminated", ""},
		{"0806 00", "DetachAccept", "", "DetachAccept"},
	} {
		for direction, want := range map[nas.Direction]string{0: c.unknown, nas.Uplink: c.uplink, nas.Downlink: c.downlink} {
			var pdu gsm.PDU
			d := gsm.Decoder{Direction: direction}
			if err := d.Decode(unhex(t, c.hex), &pdu); want == "" {
				assert.ErrorIs(t, err, cellcodec.ErrTruncated)
				continue
			}
			assert.Equal(t, want, pdu.Name(), "%s in direction %d", c.hex, direction)
			assert.Equal(t, unhex(t, c.hex), encode(t, pdu))
		}
	}
}

func TestMalformedOptionalIE(t *testing.T) {
	pdu := decode(t, unhex(t, "0502 00f1100001 3400 350121"))
	m := pdu.Message.(*gsm.LocationUpdatingAccept)
	assert.Nil(t, m.EmergencyNumbers)
	assert.Equal(t, &nas.Timer3{Unit: nas.Timer3Hour, Count: 1}, m.T3212)
	assert.Equal(t, []gsm.IE{{Field: "EmergencyNumbers", ID: 0x34, Value: []byte{0}, Fault: "0 octets, want 3 to 48"}, {Field: "T3212"}}, m.Extra)
	assert.Equal(t, []error{&cellcodec.Error{
		Package: "gsm", Path: "LocationUpdatingAccept.EmergencyNumbers", Bit: 56, Kind: cellcodec.ErrRange, Detail: "0 octets, want 3 to 48",
	}}, pdu.Faults())

	m.Extra[0].Value = []byte{1}
	_, err := pdu.MarshalBinary()
	assert.ErrorIs(t, err, cellcodec.ErrInvalid, "an entry that would swallow the next IE")

	m.EmergencyNumbers = []nas.EmergencyNumber{{Services: nas.Police, Digits: nas.Digits("11")}}
	assert.Equal(t, unhex(t, "0502 00f1100001 3403020111 350121"), encode(t, pdu))
	assert.Empty(t, pdu.Faults())

	assert.Len(t, decode(t, unhex(t, "0502 00f1100001 1700 4a00 3400")).Faults(), 3)
}

func TestNetworkName(t *testing.T) {
	// The septets are packed as TS 23.038 6.1.2.1 has it.
	for text, want := range map[string]string{
		"0a 82 e8329bfd4697d9ec37": "hellohello",
		"0a 80 e8329bfd4697d9ec37": "hellohello", // the count of unused bits is not given
		"08 87 31d98c56b3dd1a":     "1234567",    // they hold a carriage return
		"08 80 31d98c56b3dd70":     "12345678",
		"03 82 9b32":               "€",
		"07 90 0416 d83d de00":     "Ж😀",
		"01 80":                    "",
	} {
		pdu := decode(t, unhex(t, "0532 43"+text))
		require.Empty(t, pdu.Faults(), text)
		assert.Equal(t, want, pdu.Message.(*gsm.MMInformation).FullName.String())
	}
	for _, text := range []string{"02 90 04", "03 90 d83d", "02 81 1b", "03 82 9b00", "02 a0 00", "00"} {
		assert.Len(t, decode(t, unhex(t, "0532 43"+text)).Faults(), 1, text)
	}
}

func TestTime(t *testing.T) {
	local := time.Date(2024, 2, 29, 20, 5, 9, 0, time.FixedZone("", -(3*60+30)*60))
	pdu := gsm.PDU{Message: &gsm.MMInformation{Time: new(nas.NewTime(local))}}
	assert.Equal(t, unhex(t, "0532 47 42 20 92 32 53 90 49"), encode(t, pdu))
	assert.Equal(t, "2024-02-29T20:05:09-03:30", decode(t, encode(t, pdu)).Message.(*gsm.MMInformation).Time.String())
	assert.Equal(t, "-03:30", nas.TimeZone(-14).String())

	assert.Equal(t, new(nas.TimeZone(0)), decode(t, unhex(t, "0532 46 08")).Message.(*gsm.MMInformation).TimeZone)
	assert.ErrorContains(t, decode(t, unhex(t, "0532 47 42 2a 92 32 53 90 49")).Faults()[0], "Time.Month at bit 32")
}

func TestBadValues(t *testing.T) {
	for want, m := range map[string]gsm.Message{
		"Message: there is no message":                                           (*gsm.Abort)(nil),
		"UnknownMessage.Type: 33 is a known type of message":                     &gsm.UnknownMessage{Protocol: nas.ProtocolMM, Type: 0x21},
		"AttachAccept.SMSPriority: 8 is not in 0..7":                             &gsm.AttachAccept{SMSPriority: 8},
		"MMInformation.TimeZone: 80 is not in -79..79":                           &gsm.MMInformation{TimeZone: new(nas.TimeZone(80))},
		"MMInformation.Time.Year: 1999 is not in 2000..2099":                     &gsm.MMInformation{Time: &nas.Time{Year: 1999}},
		"GMMInformation.FullName.Text: 'Ж' is not in the GSM alphabet: set UCS2": &gsm.GMMInformation{FullName: &nas.NetworkName{Text: nas.Text("Ж")}},
	} {
		_, err := gsm.PDU{Message: m}.MarshalBinary()
		assert.EqualError(t, err, "gsm: "+want)
	}
}

func TestIdentities(t *testing.T) {
	for text, want := range map[string]string{
		"0627 07 035758a6 080910101032547698":                    "IMSI 001010123456789",
		"0813 00 2309 3345000003000001f5":                        "IMEISV 3540000300000105",
		"0802 012a04 00f110000101 1805f4c0000001 2305f400000002": "TMSI c0000001",
		"0521": "no identity",
	} {
		assert.Equal(t, want, decode(t, unhex(t, text)).Identities().String())
	}
	assert.True(t, gsm.PDU{Message: (*gsm.AttachRequest)(nil)}.Identities().IsZero())
}

package main

import (
	"encoding/binary"
	"errors"
	"log"
	"reflect"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/s1ap"
)

func measureFloor(t *table) {
	var messages [][]byte
	var hand floor
	var pdu s1ap.PDU
	for _, data := range attach() {
		check(pdu.UnmarshalBinary(data))
		if _, ok := pdu.Message.(*s1ap.InitialUEMessage); !ok {
			continue
		}
		var got s1ap.PDU
		if check(hand.decode(data, &got)); !reflect.DeepEqual(got, pdu) {
			log.Fatalf("%x: the hand-written decoder gives another value", data)
		}
		messages = append(messages, data)
	}
	var d asn1per.Decoder
	ns := fastest(len(messages), func() {
		for _, data := range messages {
			check(d.Decode(data, &pdu))
		}
	}, func() {
		for _, data := range messages {
			check(hand.decode(data, &pdu))
		}
	})
	t.compare("InitialUEMessage Decoder.Decode", ns[0], "hand-written floor", ns[1])
}

// floor is the fastest decoder of InitialUEMessage that we could write. It fills
// the same struct and checks the same ranges. It knows the eight IEs of the capture,
// in order and with any criticality, and lengths under 16K. It refuses anything
// else, extensions included.
type floor struct {
	message     s1ap.InitialUEMessage
	stmsi       s1ap.STMSI
	gummei      s1ap.GUMMEI
	kind        s1ap.GUMMEIType
	criticality s1ap.Criticality
	extra       asn1per.Extra
	ies         [8]asn1per.IE
}

var errFloor = errors.New("not a plain InitialUEMessage")

// contents splits off what a length determinant counts. It returns nil for a fault.
func contents(b []byte) (value, rest []byte) {
	if len(b) < 2 {
		return nil, nil
	}
	n, from := int(b[0]), 1
	if n >= 0x80 {
		n, from = (n-0x80)<<8|int(b[1]), 2
	}
	if n >= 16<<10 || from+n > len(b) {
		return nil, nil
	}
	return b[from : from+n : from+n], b[from+n:]
}

func (f *floor) decode(data []byte, pdu *s1ap.PDU) error {
	if len(data) < 4 || binary.BigEndian.Uint16(data) != 12 || data[2] >= 0xc0 {
		return errFloor
	}
	b, rest := contents(data[3:])
	if len(b) < 3 || len(rest) != 0 || b[0]&0x80 != 0 {
		return errFloor
	}
	m := &f.message
	*m = s1ap.InitialUEMessage{}
	count, seen := binary.BigEndian.Uint16(b[1:]), 0
	for b = b[3:]; count > 0; count-- {
		if len(b) < 4 {
			return errFloor
		}
		id, criticality, bit := binary.BigEndian.Uint16(b), b[2]>>6, 0
		var v []byte
		switch v, b = contents(b[3:]); {
		case id == 8 && len(v) >= 2 && len(v) <= 4 && len(v) == int(v[0]>>6)+2:
			n := uint32(0)
			for _, octet := range v[1:] {
				n = n<<8 | uint32(octet)
			}
			m.ENBUES1APID, bit = s1ap.ENBUES1APID(n), 1
		case id == 26:
			if m.NASPDU, v = contents(v); m.NASPDU != nil && len(v) == 0 {
				bit = 2
			}
		case id == 67 && len(v) == 6 && v[0] < 0x40:
			m.TAI.PLMNidentity, m.TAI.TAC, bit = [3]byte(v[1:]), [2]byte(v[4:]), 4
		case id == 100 && len(v) == 8 && v[0] < 0x40:
			m.EUTRANCGI.PLMNidentity, m.EUTRANCGI.CellID, bit = [3]byte(v[1:]), s1ap.CellIdentity(binary.BigEndian.Uint32(v[4:])>>4), 8
		case id == 134 && len(v) == 1 && v[0] < 0x50:
			m.RRCEstablishmentCause, bit = s1ap.RRCEstablishmentCause(v[0]>>4), 16
		case id == 96 && len(v) == 6 && v[0] < 0x40:
			f.stmsi = s1ap.STMSI{MMEC: [1]byte{v[0]<<2 | v[1]>>6}, MTMSI: [4]byte(v[2:])}
			m.STMSI, bit = &f.stmsi, 32
		case id == 75 && len(v) == 7 && v[0] < 0x40:
			f.gummei = s1ap.GUMMEI{PLMNIdentity: [3]byte(v[1:]), MMEGroupID: [2]byte(v[4:]), MMECode: [1]byte(v[6:])}
			m.GUMMEIID, bit = &f.gummei, 64
		case id == 170 && len(v) == 1 && v[0] < 0x80:
			f.kind = s1ap.GUMMEIType(v[0] >> 6)
			m.GUMMEIType, bit = &f.kind, 128
		}
		if bit <= seen || criticality > 2 {
			return errFloor
		}
		const ignored = 8 | 16 | 128 // by the schema; the others are to be rejected
		if seen |= bit; int(criticality) != min(bit&ignored, 1) {
			if m.Extra == nil {
				f.extra, m.Extra = asn1per.Extra{IEs: f.ies[:0]}, &f.extra
			}
			f.extra.IEs = append(f.extra.IEs, asn1per.IE{ID: id, Criticality: criticality})
		}
	}
	if len(b) != 0 || seen&31 != 31 {
		return errFloor
	}
	*pdu = s1ap.PDU{Message: m}
	if f.criticality = s1ap.Criticality(data[2] >> 6); f.criticality != s1ap.CriticalityIgnore {
		pdu.Criticality = &f.criticality
	}
	return nil
}

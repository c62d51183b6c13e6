package main

import (
	"encoding/binary"
	"errors"
	"log"
	"reflect"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/s1ap"
)

func initialUEMessages() (messages [][]byte) {
	for _, data := range attach() {
		var pdu s1ap.PDU
		check(pdu.UnmarshalBinary(data))
		if _, ok := pdu.Message.(*s1ap.InitialUEMessage); ok {
			messages = append(messages, data)
		}
	}
	return messages
}

func measureFloor(t *table) {
	messages := initialUEMessages()
	var hand floor
	var pdu s1ap.PDU
	for _, data := range messages {
		var got s1ap.PDU
		check(pdu.UnmarshalBinary(data))
		if check(hand.decode(data, &got)); !reflect.DeepEqual(got, pdu) {
			log.Fatalf("%x: the hand-written decoder gives another value", data)
		}
	}
	var d asn1per.Decoder
	ns := measure(len(messages), func() {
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
// the same struct and checks the same ranges, but points into its input. It knows
// the eight IEs of the capture, in order, the optional ones with any criticality,
// and lengths under 16K. It refuses anything else, extensions included.
type floor struct {
	message     s1ap.InitialUEMessage
	stmsi       s1ap.STMSI
	gummei      s1ap.GUMMEI
	kind        s1ap.GUMMEIType
	criticality s1ap.Criticality
	extra       asn1per.Extra
	ies         [3]asn1per.IE
}

var errFloor = errors.New("not a plain InitialUEMessage")

// length reads the length determinant at the start of b, which has two octets or
// more. A fragment gives a length that no message has.
func length(b []byte) (n, size int) {
	switch n = int(b[0]); {
	case n < 0x80:
		return n, 1
	case n < 0xc0:
		return (n-0x80)<<8 | int(b[1]), 2
	}
	return 1 << 30, 2
}

func (f *floor) decode(data []byte, pdu *s1ap.PDU) error {
	be := binary.BigEndian
	if len(data) < 40 || be.Uint16(data) != 12 || data[2] >= 0xc0 {
		return errFloor
	}
	n, size := length(data[3:])
	b := data[3+size:]
	head := be.Uint64(b) // the preamble, the count, and the first IE up to its number
	count, octets := int(head>>40&0xffff), int(head>>6&3)+1
	if n != len(b) || head&0x8000_00ff_ffc0_ff00 != 8<<24|uint64(octets+1)<<8 || octets > 3 {
		return errFloor
	}
	m := &f.message
	*m = s1ap.InitialUEMessage{}
	m.ENBUES1APID = s1ap.ENBUES1APID(be.Uint32(b[8:]) >> (32 - 8*octets))

	b = b[8+octets:]
	outer, size := length(b[3:])
	n, inner := length(b[3+size:])
	from := 3 + size + inner
	if be.Uint32(b)>>14 != 26<<2 || outer != inner+n || len(b)-from-n < 27 {
		return errFloor
	}
	m.NASPDU, b = b[from:from+n:from+n], b[from+n:]

	// The other three mandatory IEs have fixed sizes.
	const header = 0xffff_c0ff_c000_0000 // id, criticality, length and two preamble bits
	fixed := (*[27]byte)(b)
	if be.Uint64(fixed[0:])&header != 67<<48|6<<32 || be.Uint64(fixed[10:])&header != 100<<48|0x40<<40|8<<32 ||
		be.Uint32(fixed[22:])&(header>>32) != 134<<16|0x40<<8|1 || fixed[26] >= 0x50 {
		return errFloor
	}
	m.TAI.PLMNidentity, m.TAI.TAC = [3]byte(fixed[5:]), [2]byte(fixed[8:])
	m.EUTRANCGI.PLMNidentity, m.EUTRANCGI.CellID = [3]byte(fixed[15:]), s1ap.CellIdentity(be.Uint32(fixed[18:])>>4)
	m.RRCEstablishmentCause = s1ap.RRCEstablishmentCause(fixed[26] >> 4)
	b, count = b[27:], count-5

	if len(b) >= 10 && be.Uint16(b) == 96 && b[2] < 0xc0 && b[3] == 6 && b[4] < 0x40 {
		f.stmsi.MMEC, f.stmsi.MTMSI = [1]byte{b[4]<<2 | b[5]>>6}, [4]byte(b[6:])
		f.note(96, b[2]>>6, s1ap.CriticalityReject)
		m.STMSI, b, count = &f.stmsi, b[10:], count-1
	}
	if len(b) >= 11 && be.Uint16(b) == 75 && b[2] < 0xc0 && b[3] == 7 && b[4] < 0x40 {
		f.gummei.PLMNIdentity, f.gummei.MMEGroupID, f.gummei.MMECode = [3]byte(b[5:]), [2]byte(b[8:]), [1]byte(b[10:])
		f.note(75, b[2]>>6, s1ap.CriticalityReject)
		m.GUMMEIID, b, count = &f.gummei, b[11:], count-1
	}
	if len(b) >= 5 && be.Uint16(b) == 170 && b[2] < 0xc0 && b[3] == 1 && b[4] < 0x80 {
		f.kind = s1ap.GUMMEIType(b[4] >> 6)
		f.note(170, b[2]>>6, s1ap.CriticalityIgnore)
		m.GUMMEIType, b, count = &f.kind, b[5:], count-1
	}
	if len(b) != 0 || count != 0 {
		return errFloor
	}
	*pdu = s1ap.PDU{Message: m}
	if f.criticality = s1ap.Criticality(data[2] >> 6); f.criticality != s1ap.CriticalityIgnore {
		pdu.Criticality = &f.criticality
	}
	return nil
}

// note keeps a criticality that is not the schema's.
func (f *floor) note(id uint16, criticality uint8, usual s1ap.Criticality) {
	if criticality == uint8(usual) {
		return
	}
	if f.message.Extra == nil {
		f.extra.IEs, f.message.Extra = f.ies[:0], &f.extra
	}
	f.extra.IEs = append(f.extra.IEs, asn1per.IE{ID: id, Criticality: criticality})
}

package etws

import (
	"time"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/s1ap"
)

// Marking is where an eNB gets the change mark and area identifier of a warning.
// All but Unmarked are non-standard: the cells then send [DraftSIB1] and
// [DraftSIB11] in place of SIB1 and SIB11, which real mobiles cannot read, and they
// carry no CMAS.
type Marking uint8

// The markings.
const (
	// Unmarked is the standard.
	Unmarked Marking = iota
	// MarkFromMME relays the mark that the MME gives for the cell's emergency area,
	// and that area's identifier.
	MarkFromMME
	// MarkFromSerial works with a standard MME. The mark is 7 times the serial
	// number's message code plus its update number, modulo 32, and the area is the
	// emergency area that the warning is for.
	MarkFromSerial
	// AreaFromSerial also works with a standard MME. The area identifier is the low
	// octet of the message identifier and then the serial number, and the mark is 0.
	AreaFromSerial
)

// DefaultMarkIE is the id of the non-standard S1AP IE that carries the marks. Its
// value has four octets for each emergency area: the area's id, and its mark. Its
// criticality is "ignore", so a standard eNB broadcasts the warning without it.
const DefaultMarkIE = 0xff00

const (
	marks     = 32
	minMarkIE = 1024
	// markValidity is how long a mobile trusts what it read under a mark, and so how
	// long a cell must not show that mark and area with another warning.
	markValidity = 3 * time.Hour
)

// stamp is what the draft SIB1 says of the warning on the air.
type stamp struct {
	area    s1ap.EmergencyAreaID
	hasArea bool
	mark    uint8
}

func markIE(id uint16, areas []s1ap.EmergencyAreaID, markOf map[s1ap.EmergencyAreaID]uint8) *asn1per.Extra {
	var value []byte
	for _, area := range areas {
		value = append(append(value, area[:]...), markOf[area])
	}
	return &asn1per.Extra{IEs: []asn1per.IE{{ID: id, Criticality: uint8(s1ap.CriticalityIgnore), Value: value}}}
}

// readMarks returns the marks in a request. A malformed IE is ignored.
func readMarks(id uint16, m *s1ap.WriteReplaceWarningRequest) map[s1ap.EmergencyAreaID]uint8 {
	if m.Extra == nil {
		return nil
	}
	out := map[s1ap.EmergencyAreaID]uint8{}
	for _, ie := range m.Extra.IEs {
		for value := ie.Value; ie.ID == id && len(value) > 0; value = value[4:] {
			if len(value) < 4 || value[3] >= marks {
				return nil
			}
			out[s1ap.EmergencyAreaID(value)] = value[3]
		}
	}
	return out
}

// stampFor returns the stamp of a request in a cell. It has an area only if the
// whole of that area gets the warning.
func (m Marking) stampFor(c *cell, r *task) stamp {
	serial := r.warning.Serial
	if m == AreaFromSerial {
		return stamp{area: s1ap.EmergencyAreaID{byte(r.warning.ID), byte(serial >> 8), byte(serial)}, hasArea: true}
	}
	own := uint8((7*serial.Code() + serial.Update()) % marks)
	for _, area := range c.areas {
		if mark, ok := r.marks[area]; ok && m == MarkFromMME {
			return stamp{area, true, mark}
		}
		if m == MarkFromSerial && (r.area.all || r.area.has(inEmergencyArea(area))) {
			return stamp{area, true, own}
		}
	}
	return stamp{mark: own}
}

package accessgroup

import (
	"slices"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/nas"
)

// IEI identifies the private element that carries a [Membership] in the Accept or
// Reject of a location or routing area update. Its value is the two octets of
// the groups, and a third if there is a version. The zero IEI means [DefaultIEI].
//
// An IEI must be in 0x10 to 0x7F, which receivers skip without understanding, and
// have no standard meaning in any of the four messages.
type IEI uint8

// DefaultIEI is free today. TS 24.008 has no private range, so a later release
// could take it.
const DefaultIEI IEI = 0x4E

// standardIEIs are those of 0x10 to 0x7F that the four messages use.
const standardIEIs = "\x17\x18\x19\x23\x25\x26\x2A\x31\x32\x33\x34\x35\x36\x37\x38\x39\x3A\x4A\x63\x65\x66\x6A\x6E"

// firstSkippable is the lowest IEI that is not marked "comprehension required".
const firstSkippable = 0x10

// id returns the octet that e stands for.
func (e IEI) id() (uint8, error) {
	switch {
	case e == 0:
		return uint8(DefaultIEI), nil
	case e < firstSkippable || e > 0x7F:
		return 0, fault("IEI", cellcodec.ErrRange, "0x%02X is not in 0x10..0x7F", uint8(e))
	case slices.Contains([]byte(standardIEIs), uint8(e)):
		return 0, fault("IEI", cellcodec.ErrInvalid, "0x%02X has a standard meaning", uint8(e))
	}
	return uint8(e), nil
}

// Attach puts m into a response as its last element, in place of any that it had.
func (e IEI) Attach(response nas.Message, m Membership) error {
	id, extra, err := e.locate(response)
	if err != nil {
		return err
	}
	others := slices.DeleteFunc(slices.Clone(*extra), func(ie nas.IE) bool { return ie.Field == "" && ie.ID == id })
	*extra = append(others, nas.IE{ID: id, Value: m.append(nil)})
	return nil
}

// Read returns the membership in a response. ok is false if it has none. Of
// several the first counts, and octets after the version are ignored.
func (e IEI) Read(response nas.Message) (m Membership, ok bool, err error) {
	id, extra, err := e.locate(response)
	if err != nil {
		return m, false, err
	}
	for _, ie := range *extra {
		if ie.Field != "" || ie.ID != id {
			continue
		}
		if len(ie.Value) < 2 {
			return m, false, fault("Membership.Groups", cellcodec.ErrTruncated, "need 16 bits, have %d", 8*len(ie.Value))
		}
		m.Groups = Groups(ie.Value[0])<<8 | Groups(ie.Value[1])
		if len(ie.Value) > 2 {
			m.Version = Version{Number: ie.Value[2], Valid: true}
		}
		return m, true, nil
	}
	return m, false, nil
}

// locate returns the element's id and the list in which response holds it.
func (e IEI) locate(response nas.Message) (id uint8, extra *[]nas.IE, err error) {
	switch m := response.(type) {
	case *nas.LocationUpdatingAccept:
		if m != nil {
			extra = &m.Extra
		}
	case *nas.LocationUpdatingReject:
		if m != nil {
			extra = &m.Extra
		}
	case *nas.RoutingAreaUpdateAccept:
		if m != nil {
			extra = &m.Extra
		}
	case *nas.RoutingAreaUpdateReject:
		if m != nil {
			extra = &m.Extra
		}
	}
	if extra == nil {
		return 0, nil, fault("Message", cellcodec.ErrInvalid, "want an Accept or a Reject, have %T", response)
	}
	id, err = e.id()
	return id, extra, err
}

// append appends the element's value.
func (m Membership) append(dst []byte) []byte {
	dst = append(dst, byte(m.Groups>>8), byte(m.Groups))
	if m.Version.Valid {
		dst = append(dst, m.Version.Number)
	}
	return dst
}

// needsComprehension reports whether a message has an unknown element that its
// receiver may not skip.
func needsComprehension(extra []nas.IE) bool {
	return slices.ContainsFunc(extra, func(ie nas.IE) bool { return ie.Field == "" && ie.ID < firstSkippable })
}

package eps

import (
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// Identities returns the identities of the mobile that the message gives: its own,
// or those that the network allocates. It looks under protection that [PDU.Plain]
// can read, and into a replayed message. An additional GUTI is left out.
func (p PDU) Identities() identity.Mobile {
	p, _ = p.Plain()
	m, ok := p.Message.(*SecurityModeComplete)
	if !ok || m == nil {
		return identitiesOf(p.Message)
	}
	var replayed PDU
	_ = replayed.UnmarshalBinary(m.ReplayedNASMessage) // an error leaves no message, and so no identity
	replayed, _ = replayed.Plain()
	ids := identitiesOf(replayed.Message)
	if m.IMEISV != nil {
		ids.IMEI = *m.IMEISV
	}
	return ids
}

func identitiesOf(message Message) identity.Mobile {
	if _, ok := codeOf(message); !ok {
		return identity.Mobile{}
	}
	switch m := message.(type) {
	case *AttachRequest:
		return m.Identity.mobile()
	case *DetachRequest:
		return m.Identity.mobile()
	case *AttachAccept:
		return gather(m.GUTI, m.Identity)
	case *TrackingAreaUpdateAccept:
		return gather(m.GUTI, m.Identity)
	case *TrackingAreaUpdateRequest:
		return gather(&m.OldGUTI, nil)
	case *GUTIReallocationCommand:
		return gather(&m.GUTI, nil)
	case *IdentityResponse:
		return gather(nil, &m.Identity)
	case *ExtendedServiceRequest:
		return identity.Mobile{TMSI: &m.MTMSI}
	}
	return identity.Mobile{}
}

func gather(guti *identity.GUTI, other *nas.MobileIdentity) identity.Mobile {
	if other == nil {
		return identity.Mobile{GUTI: guti}
	}
	return identity.Mobile{GUTI: guti, IMSI: other.IMSI, IMEI: other.IMEI, TMSI: other.TMSI}
}

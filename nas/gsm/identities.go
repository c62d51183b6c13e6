package gsm

import (
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// Identities returns what the message says of who the mobile is. Where it has both a
// P-TMSI and a TMSI, TMSI is the P-TMSI. The result shares no memory with p.
func (p PDU) Identities() identity.Mobile {
	if _, ok := codeOf(p.Message); !ok {
		return identity.Mobile{}
	}
	switch m := p.Message.(type) {
	case *LocationUpdatingRequest:
		return mobile(&m.Identity, nil)
	case *LocationUpdatingAccept:
		return mobile(m.Identity, nil)
	case *IMSIDetachIndication:
		return mobile(&m.Identity, nil)
	case *MMIdentityResponse:
		return mobile(&m.Identity, nil)
	case *TMSIReallocationCommand:
		return mobile(&m.Identity, nil)
	case *CMServiceRequest:
		return mobile(&m.Identity, nil)
	case *CMReestablishmentRequest:
		return mobile(&m.Identity, nil)
	case *PagingResponse:
		return mobile(&m.Identity, nil)
	case *AttachRequest:
		return mobile(&m.Identity, nil)
	case *AttachAccept:
		return mobile(m.Identity, m.PTMSI)
	case *DetachRequest:
		return mobile(nil, m.PTMSI)
	case *RoutingAreaUpdateRequest:
		return mobile(nil, m.PTMSI)
	case *RoutingAreaUpdateAccept:
		return mobile(m.Identity, m.PTMSI)
	case *ServiceRequest:
		return mobile(nil, &m.PTMSI)
	case *PTMSIReallocationCommand:
		return mobile(nil, &m.PTMSI)
	case *GMMIdentityResponse:
		return mobile(&m.Identity, nil)
	case *AuthenticationAndCipheringResponse:
		if m.IMEISV != nil {
			return identity.Mobile{IMEI: *m.IMEISV}
		}
	}
	return identity.Mobile{}
}

// mobile takes nil for what a message lacks.
func mobile(id *nas.MobileIdentity, tmsi *identity.TMSI) (m identity.Mobile) {
	if id != nil {
		m.IMSI, m.IMEI = id.IMSI, id.IMEI
		if tmsi == nil {
			tmsi = id.TMSI
		}
	}
	if tmsi != nil {
		m.TMSI = new(*tmsi)
	}
	return m
}

package fivegs

import "github.com/cellcodec/cellcodec/nas/identity"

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
	_ = replayed.UnmarshalBinary(m.NASMessage) // an error leaves no message, and so no identity
	ids := identitiesOf(replayed.Message)
	if m.IMEISV != nil {
		ids.IMEI = *m.IMEISV
	} else if m.PEI != nil {
		ids.IMEI = m.PEI.IMEI
	}
	return ids
}

func identitiesOf(message Message) identity.Mobile {
	if _, ok := codeOf(message); !ok {
		return identity.Mobile{}
	}
	switch m := message.(type) {
	case *RegistrationRequest:
		return m.Identity.mobile()
	case *DeregistrationRequestUEOriginating:
		return m.Identity.mobile()
	case *IdentityResponse:
		return m.Identity.mobile()
	case *RegistrationAccept:
		return identity.Mobile{GUTI5G: m.GUTI}
	case *ConfigurationUpdateCommand:
		return identity.Mobile{GUTI5G: m.GUTI}
	case *ServiceRequest:
		return identity.Mobile{STMSI5G: &m.STMSI}
	}
	return identity.Mobile{}
}

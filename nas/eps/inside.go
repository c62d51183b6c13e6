package eps

import (
	"reflect"
	"slices"

	"github.com/cellcodec/cellcodec/nas"
)

// typeName is the name of this package's PDU in a [nas.Container].
const typeName = "nas-eps"

// Plain returns the message inside a [SecurityProtected], or p itself if it is any
// other. It reports false if the payload is ciphered or does not decode. It checks
// no MAC.
func (p PDU) Plain() (PDU, bool) {
	m, protected := p.Message.(*SecurityProtected)
	switch {
	case !protected || m == nil:
		return p, !protected
	case m.ciphered():
		return uncipheredPDU(m.Payload)
	}
	var plain PDU
	err := plain.UnmarshalBinary(m.Payload)
	return plain, err == nil
}

func (m *SecurityProtected) ciphered() bool {
	return m.Header != nas.HeaderIntegrity && m.Header != nas.HeaderIntegrityNewContext && m.Header != nas.HeaderPartlyCiphered
}

// uncipheredPDU decodes octets that may be ciphered, and reports whether they are
// plausibly a plain message. One ciphertext in 150 has the header of a session
// management message, so that must also have no IE that is unknown or malformed.
func uncipheredPDU(data []byte) (PDU, bool) {
	var p PDU
	if p.UnmarshalBinary(data) != nil {
		return PDU{}, false
	}
	code, _ := codeOf(p.Message)
	if code>>8 == 0 {
		return PDU{}, false
	}
	if nas.Protocol(code>>8) == ProtocolESM {
		extra, _ := reflect.TypeAssert[[]IE](reflect.ValueOf(p.Message).Elem().FieldByName("Extra"))
		if slices.ContainsFunc(extra, func(e IE) bool { return e.Field == "" }) || len(p.Faults()) > 0 {
			return PDU{}, false
		}
	}
	return p, true
}

// Containers lists the fields of the message that hold other messages. Their octets
// are those of the fields, not copies.
func (p PDU) Containers() []nas.Container {
	if _, ok := codeOf(p.Message); !ok {
		return nil
	}
	var list []nas.Container
	add := func(field, typ string, data []byte, mayBeCiphered bool) {
		if len(data) == 0 {
			return
		}
		plain := !mayBeCiphered
		if mayBeCiphered {
			_, plain = uncipheredPDU(data)
		}
		list = append(list, nas.Container{Field: field, Type: typ, Data: data, Ciphered: !plain})
	}
	switch m := p.Message.(type) {
	case *SecurityProtected:
		add("Payload", typeName, m.Payload, m.ciphered())
	case *AttachRequest:
		add("ESMMessage", typeName, m.ESMMessage, false)
	case *AttachAccept:
		add("ESMMessage", typeName, m.ESMMessage, false)
	case *AttachComplete:
		add("ESMMessage", typeName, m.ESMMessage, false)
	case *AttachReject:
		add("ESMMessage", typeName, m.ESMMessage, false)
	case *ControlPlaneServiceRequest:
		add("ESMMessage", typeName, m.ESMMessage, true)
		add("NASMessage", "", m.NASMessage, false)
	case *SecurityModeComplete:
		add("ReplayedNASMessage", typeName, m.ReplayedNASMessage, false)
	case *DownlinkNASTransport:
		add("NASMessage", "", m.NASMessage, false)
	case *UplinkNASTransport:
		add("NASMessage", "", m.NASMessage, false)
	case *DownlinkGenericNASTransport:
		add("Payload", m.PayloadType.typeName(), m.Payload, false)
	case *UplinkGenericNASTransport:
		add("Payload", m.PayloadType.typeName(), m.Payload, false)
	}
	return list
}

func (v PayloadType) typeName() string {
	if v == PayloadLPP {
		return "lpp"
	}
	return ""
}

package fivegs

import (
	"bytes"
	"encoding/binary"
	"slices"

	"github.com/cellcodec/cellcodec/nas"
)

// typeName is the name of this package's PDU in a [nas.Container].
const typeName = "nas-5gs"

// Plain returns the message inside a [SecurityProtected], or p itself if it is any
// other. It reports false if the payload is ciphered or does not decode. It checks
// no MAC.
func (p PDU) Plain() (PDU, bool) {
	m, protected := p.Message.(*SecurityProtected)
	if !protected || m == nil {
		return p, !protected
	}
	var plain PDU
	payload := m.container()
	ok := !payload.Ciphered && plain.UnmarshalBinary(payload.Data) == nil
	return plain, ok
}

func (m *SecurityProtected) container() nas.Container {
	data, plain := m.Payload, looksPlain(m.Payload)
	// Some networks repeat the header type in the payload, where it should be 0.
	if len(data) > 1 && data[1] == uint8(m.Header) {
		mended := bytes.Clone(data)
		if mended[1] = 0; looksPlain(mended) && new(PDU).UnmarshalBinary(mended) == nil {
			data, plain = mended, true
		}
	}
	plain = plain || m.Header == nas.HeaderIntegrity || m.Header == nas.HeaderIntegrityNewContext
	return nas.Container{Field: "Payload", Type: typeName, Data: data, Ciphered: !plain}
}

// looksPlain reports whether data starts as a known message of mobility management
// does, which is so for one ciphertext in 450,000.
func looksPlain(data []byte) bool {
	return len(data) >= 3 && nas.Protocol(data[0]) == Protocol5GMM && data[1] == 0 &&
		knownCode(uint16(Protocol5GMM)<<8|uint16(data[2]))
}

// Containers lists the fields of the message that hold other messages, and each of
// multiple payloads. Their octets are those of the fields, with one exception: a
// protected payload that wrongly repeats its header type is a copy without it.
func (p PDU) Containers() []nas.Container {
	if _, ok := codeOf(p.Message); !ok {
		return nil
	}
	var list []nas.Container
	switch m := p.Message.(type) {
	case *SecurityProtected:
		list = append(list, m.container())
	case *RegistrationRequest:
		list = append(list, nas.Container{Field: "EPSNASMessage", Type: "nas-eps", Data: m.EPSNASMessage})
		list = append(appendPayloads(list, m.PayloadType, m.Payload), wholeMessage(m.NASMessage))
	case *DeregistrationRequestUEOriginating:
		list = append(list, wholeMessage(m.NASMessage))
	case *ServiceRequest:
		list = append(list, wholeMessage(m.NASMessage))
	case *SecurityModeComplete:
		list = append(list, nas.Container{Field: "NASMessage", Type: typeName, Data: m.NASMessage})
	case *ControlPlaneServiceRequest:
		list = appendPayloads(list, m.PayloadType, m.Payload)
	case *ULNASTransport:
		list = appendPayloads(list, &m.PayloadType, m.Payload)
	case *DLNASTransport:
		list = appendPayloads(list, &m.PayloadType, m.Payload)
	}
	return slices.DeleteFunc(list, func(c nas.Container) bool { return len(c.Data) == 0 })
}

// wholeMessage is the container in which an initial message has itself ciphered.
func wholeMessage(data []byte) nas.Container {
	return nas.Container{Field: "NASMessage", Type: typeName, Data: data, Ciphered: !looksPlain(data)}
}

func appendPayloads(list []nas.Container, kind *PayloadType, data []byte) []nas.Container {
	if kind == nil {
		kind = new(PayloadType)
	}
	if *kind == PayloadMultiple {
		if entries, ok := splitPayloads(data); ok {
			return append(list, entries...)
		}
	}
	return append(list, kind.container(data))
}

func (v PayloadType) container(data []byte) nas.Container {
	c := nas.Container{Field: "Payload", Data: data}
	switch v {
	case PayloadSM:
		c.Type = typeName
	case PayloadLPP:
		c.Type = "lpp"
	}
	return c
}

// splitPayloads reads multiple payloads (TS 24.501 9.11.3.39): a count, and for
// each a length, its count of IEs and its type, the IEs, and the contents.
func splitPayloads(data []byte) (list []nas.Container, ok bool) {
	if len(data) == 0 {
		return nil, false
	}
	rest := data[1:]
	for range data[0] {
		if len(rest) < 3 {
			return nil, false
		}
		end, head, start := 2+int(binary.BigEndian.Uint16(rest)), rest[2], 3
		for range head >> 4 {
			if start+2 > len(rest) {
				return nil, false
			}
			start += 2 + int(rest[start+1])
		}
		if start > end || end > len(rest) {
			return nil, false
		}
		list, rest = append(list, PayloadType(head&0x0F).container(rest[start:end:end])), rest[end:]
	}
	return list, len(rest) == 0
}

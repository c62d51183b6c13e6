package main

import (
	"errors"
	"fmt"
	"net/netip"

	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/eps"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// mobile is the NAS side of a phone. It has no SIM card and no keys.
type mobile struct {
	imsi identity.IMSI
	sent sender

	guti    *identity.GUTI // once attached
	address netip.Addr
}

func (m *mobile) attach() ([]byte, error) {
	session, err := eps.PDU{PTI: 1, Message: &eps.PDNConnectivityRequest{RequestType: eps.RequestInitial, PDNType: eps.PDNIPv4}}.MarshalBinary()
	if err != nil {
		return nil, err
	}
	return eps.PDU{Message: &eps.AttachRequest{
		AttachType:          eps.AttachEPS,
		KeySet:              nas.KeySet{ID: nas.NoKey},
		Identity:            eps.MobileIdentity{IMSI: m.imsi},
		UENetworkCapability: nas.EPSCapability{EEA: 0xe0, EIA: 0xe0}, // algorithms 0 to 2
		ESMMessage:          session,
	}}.MarshalBinary()
}

// receive returns the answer to a message from the core.
func (m *mobile) receive(data []byte) ([]byte, error) {
	pdu, err := plain(data)
	if err != nil {
		return nil, err
	}
	switch message := pdu.Message.(type) {
	case *eps.AuthenticationRequest:
		// A SIM card would compute the response from RAND and its key.
		return eps.PDU{Message: &eps.AuthenticationResponse{RES: message.RAND[:8]}}.MarshalBinary()
	case *eps.SecurityModeCommand:
		return m.sent.protect(nas.HeaderCipheredNewContext, &eps.SecurityModeComplete{})
	case *eps.AttachAccept:
		return m.complete(message)
	}
	return nil, fmt.Errorf("the mobile did not expect %v", pdu.Message)
}

func (m *mobile) complete(accept *eps.AttachAccept) ([]byte, error) {
	session, err := plain(accept.ESMMessage)
	if err != nil {
		return nil, err
	}
	bearer, ok := session.Message.(*eps.ActivateDefaultEPSBearerContextRequest)
	if !ok {
		return nil, fmt.Errorf("the mobile got %v in place of a bearer", session.Message)
	}
	m.guti, m.address = accept.GUTI, bearer.PDNAddress.IPv4.Addr()
	taken, err := eps.PDU{BearerID: session.BearerID, Message: &eps.ActivateDefaultEPSBearerContextAccept{}}.MarshalBinary()
	if err != nil {
		return nil, err
	}
	return m.sent.protect(nas.HeaderCiphered, &eps.AttachComplete{ESMMessage: taken})
}

// plain decodes a NAS message, and takes off any protection.
func plain(data []byte) (eps.PDU, error) {
	var pdu eps.PDU
	if err := pdu.UnmarshalBinary(data); err != nil {
		return pdu, err
	}
	pdu, ok := pdu.Plain()
	if !ok {
		return pdu, errors.New("the message is ciphered")
	}
	return pdu, nil
}

// sender counts the protected messages of one direction.
type sender uint8

// protect encodes a message under the null algorithms, which leave the payload as it is
// and give a MAC of zeros.
func (s *sender) protect(header nas.SecurityHeader, m eps.Message) ([]byte, error) {
	payload, err := eps.PDU{Message: m}.MarshalBinary()
	if err != nil {
		return nil, err
	}
	*s++
	return eps.PDU{Message: &eps.SecurityProtected{Header: header, Sequence: uint8(*s - 1), Payload: payload}}.MarshalBinary()
}

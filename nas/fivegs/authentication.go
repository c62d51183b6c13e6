package fivegs

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// AuthenticationRequest challenges a mobile, by 5G AKA or by EAP (TS 24.501 8.2.1).
//
//tlv:message 0x7E56
type AuthenticationRequest struct {
	KeySet nas.KeySet
	ABBA   []byte

	RAND *[16]byte
	AUTN *[16]byte
	EAP  []byte

	Extra []IE
}

func (m *AuthenticationRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "KeySet", &m.KeySet, ie.OctetKeySet)
		tlv.Must(c, tlv.LV(2, 255), "ABBA", &m.ABBA, tlv.Octets)
		tlv.Opt(c, tlv.TV(0x21, 16), "RAND", &m.RAND, ie.Array16)
		tlv.Opt(c, tlv.TLV(0x20, 16, 16), "AUTN", &m.AUTN, ie.Array16)
		tlv.OptSlice(c, tlv.TLV16(0x78, 4, tlv.Any), "EAP", &m.EAP, eap)
	}
}

// AuthenticationResponse answers the challenge (TS 24.501 8.2.2).
//
//tlv:message 0x7E57
type AuthenticationResponse struct {
	RES []byte // RES*, of 16 octets
	EAP []byte

	Extra []IE
}

func (m *AuthenticationResponse) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.OptSlice(c, tlv.TLV(0x2D, 16, 16), "RES", &m.RES, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV16(0x78, 4, tlv.Any), "EAP", &m.EAP, eap)
	}
}

// AuthenticationReject says that the answer was wrong (TS 24.501 8.2.5).
//
//tlv:message 0x7E58
type AuthenticationReject struct {
	EAP []byte

	Extra []IE
}

func (m *AuthenticationReject) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.OptSlice(c, tlv.TLV16(0x78, 4, tlv.Any), "EAP", &m.EAP, eap)
	}
}

// AuthenticationFailure is sent by a mobile that does not accept the challenge
// (TS 24.501 8.2.4).
//
//tlv:message 0x7E59
type AuthenticationFailure struct {
	Cause Cause

	AUTS []byte // 14 octets

	Extra []IE
}

func (m *AuthenticationFailure) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Cause", &m.Cause, cause)
		tlv.OptSlice(c, tlv.TLV(0x30, 14, 14), "AUTS", &m.AUTS, tlv.Octets)
	}
}

// AuthenticationResult ends an authentication by EAP (TS 24.501 8.2.3).
//
//tlv:message 0x7E5A
type AuthenticationResult struct {
	KeySet nas.KeySet
	EAP    []byte

	ABBA                  []byte
	AUN3DeviceSecurityKey []byte

	Extra []IE
}

func (m *AuthenticationResult) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "KeySet", &m.KeySet, ie.OctetKeySet)
		tlv.Must(c, tlv.LV16(4, tlv.Any), "EAP", &m.EAP, eap)
		tlv.OptSlice(c, tlv.TLV(0x38, 2, 255), "ABBA", &m.ABBA, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x55, 34, 255), "AUN3DeviceSecurityKey", &m.AUN3DeviceSecurityKey, tlv.Octets)
	}
}

// NetworkSliceSpecificAuthenticationCommand challenges a mobile for the use of a
// slice (TS 24.501 8.2.31).
//
//tlv:message 0x7E50
type NetworkSliceSpecificAuthenticationCommand struct {
	SNSSAI SNSSAI
	EAP    []byte

	Extra []IE
}

func (m *NetworkSliceSpecificAuthenticationCommand) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.LV(1, 8), "SNSSAI", &m.SNSSAI, snssai)
		tlv.Must(c, tlv.LV16(4, tlv.Any), "EAP", &m.EAP, eap)
	}
}

// NetworkSliceSpecificAuthenticationComplete answers the challenge for a slice
// (TS 24.501 8.2.32).
//
//tlv:message 0x7E51
type NetworkSliceSpecificAuthenticationComplete struct {
	SNSSAI SNSSAI
	EAP    []byte

	Extra []IE
}

func (m *NetworkSliceSpecificAuthenticationComplete) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.LV(1, 8), "SNSSAI", &m.SNSSAI, snssai)
		tlv.Must(c, tlv.LV16(4, tlv.Any), "EAP", &m.EAP, eap)
	}
}

// NetworkSliceSpecificAuthenticationResult ends the authentication for a slice
// (TS 24.501 8.2.33).
//
//tlv:message 0x7E52
type NetworkSliceSpecificAuthenticationResult struct {
	SNSSAI SNSSAI
	EAP    []byte

	Extra []IE
}

func (m *NetworkSliceSpecificAuthenticationResult) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.LV(1, 8), "SNSSAI", &m.SNSSAI, snssai)
		tlv.Must(c, tlv.LV16(4, tlv.Any), "EAP", &m.EAP, eap)
	}
}

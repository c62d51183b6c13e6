package fivegs

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// RelayKeyRequest is sent by a relay for the key of a remote mobile
// (TS 24.501 8.2.34).
//
//tlv:message 0x7E69
type RelayKeyRequest struct {
	PRTI                      uint8 // pairs the messages of one relay transaction
	RelayKeyRequestParameters []byte

	Extra []IE
}

func (m *RelayKeyRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "PRTI", &m.PRTI, tlv.U8)
		tlv.Must(c, tlv.LV16(20, tlv.Any), "RelayKeyRequestParameters", &m.RelayKeyRequestParameters, tlv.Octets)
	}
}

// RelayKeyAccept gives a relay the key (TS 24.501 8.2.35).
//
//tlv:message 0x7E6A
type RelayKeyAccept struct {
	PRTI                       uint8 // pairs the messages of one relay transaction
	RelayKeyResponseParameters []byte

	EAP []byte

	Extra []IE
}

func (m *RelayKeyAccept) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "PRTI", &m.PRTI, tlv.U8)
		tlv.Must(c, tlv.LV16(49, tlv.Any), "RelayKeyResponseParameters", &m.RelayKeyResponseParameters, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV16(0x78, 4, tlv.Any), "EAP", &m.EAP, eap)
	}
}

// RelayKeyReject refuses a [RelayKeyRequest] (TS 24.501 8.2.36).
//
//tlv:message 0x7E6B
type RelayKeyReject struct {
	PRTI uint8 // pairs the messages of one relay transaction

	EAP []byte

	Extra []IE
}

func (m *RelayKeyReject) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "PRTI", &m.PRTI, tlv.U8)
		tlv.OptSlice(c, tlv.TLV16(0x78, 4, tlv.Any), "EAP", &m.EAP, eap)
	}
}

// RelayAuthenticationRequest challenges a remote mobile through its relay
// (TS 24.501 8.2.37).
//
//tlv:message 0x7E6C
type RelayAuthenticationRequest struct {
	PRTI uint8 // pairs the messages of one relay transaction
	EAP  []byte

	Extra []IE
}

func (m *RelayAuthenticationRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "PRTI", &m.PRTI, tlv.U8)
		tlv.Must(c, tlv.LV16(4, tlv.Any), "EAP", &m.EAP, eap)
	}
}

// RelayAuthenticationResponse carries the remote mobile's answer (TS 24.501 8.2.38).
//
//tlv:message 0x7E6D
type RelayAuthenticationResponse struct {
	PRTI uint8 // pairs the messages of one relay transaction
	EAP  []byte

	Extra []IE
}

func (m *RelayAuthenticationResponse) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "PRTI", &m.PRTI, tlv.U8)
		tlv.Must(c, tlv.LV16(4, tlv.Any), "EAP", &m.EAP, eap)
	}
}

// RemoteUEReport lists the mobiles that have joined or left a relay
// (TS 24.501 8.3.19).
//
//tlv:message 0x2EDA
type RemoteUEReport struct {
	RemoteUEContextConnected    []byte
	RemoteUEContextDisconnected []byte

	Extra []IE
}

func (m *RemoteUEReport) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.OptSlice(c, tlv.TLV16(0x76, 13, tlv.Any), "RemoteUEContextConnected", &m.RemoteUEContextConnected, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV16(0x70, 13, tlv.Any), "RemoteUEContextDisconnected", &m.RemoteUEContextDisconnected, tlv.Octets)
	}
}

// RemoteUEReportResponse acknowledges a [RemoteUEReport] (TS 24.501 8.3.20).
//
//tlv:message 0x2EDB
type RemoteUEReportResponse struct {
	Extra []IE
}

func (m *RemoteUEReportResponse) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		// No IE is defined, so any goes to Extra.
	}
}

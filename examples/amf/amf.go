package main

import (
	"bytes"
	"slices"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/ngap"
)

// slice is the one network slice that the AMF serves: mobile broadband.
var slice = ngap.SNSSAI{SST: ngap.SST{1}}

// amf is one NG association's worth of an AMF. A real one would read and write
// these messages on an SCTP socket, and reach its SMF over HTTP.
type amf struct {
	plmn    identity.PLMN
	toSMF   func(session ngap.PDUSessionID, transfer []byte)
	decoder asn1per.Decoder
}

// receive returns the answers to a message, which may be none.
func (a *amf) receive(data []byte) (answers []ngap.Message) {
	var pdu ngap.PDU
	err := a.decoder.Decode(data, &pdu)
	if answer := pdu.ErrorAnswer(); answer != nil {
		answers = append(answers, answer)
	}
	if err != nil || pdu.Rejected() {
		return answers
	}
	switch m := pdu.Message.(type) {
	case *ngap.NGSetupRequest:
		answers = append(answers, a.setUp(m))
	case *ngap.PDUSessionResourceSetupResponse:
		for _, session := range m.PDUSessionResourceSetupListSURes {
			// The octets are the Decoder's, so what outlives this call is a copy.
			a.toSMF(session.PDUSessionID, bytes.Clone(session.PDUSessionResourceSetupResponseTransfer))
		}
	}
	return answers
}

func (a *amf) setUp(request *ngap.NGSetupRequest) ngap.Message {
	ours := ngap.NewPLMNIdentity(a.plmn)
	if !slices.ContainsFunc(request.SupportedTAList, func(area ngap.SupportedTAItem) bool {
		return slices.ContainsFunc(area.BroadcastPLMNList, func(p ngap.BroadcastPLMNItem) bool { return p.PLMNIdentity == ours })
	}) {
		return &ngap.NGSetupFailure{Cause: ngap.Cause{Misc: new(ngap.CauseMiscUnknownPLMNOrSNPN)}}
	}
	return &ngap.NGSetupResponse{
		AMFName:             "amf-1",
		ServedGUAMIList:     ngap.ServedGUAMIList{{GUAMI: ngap.NewGUAMI(a.plmn, 2, 1, 0)}},
		RelativeAMFCapacity: 255,
		PLMNSupportList:     ngap.PLMNSupportList{{PLMNIdentity: ours, SliceSupportList: ngap.SliceSupportList{{SNSSAI: slice}}}},
	}
}

// relay returns the message that takes an SMF's container to a mobile's gNB. The AMF
// does not look inside the container.
func relay(amfID ngap.AMFUENGAPID, ranID ngap.RANUENGAPID, session ngap.PDUSessionID, transfer []byte) ngap.Message {
	return &ngap.PDUSessionResourceSetupRequest{
		AMFUENGAPID: amfID,
		RANUENGAPID: ranID,
		PDUSessionResourceSetupListSUReq: ngap.PDUSessionResourceSetupListSUReq{
			{PDUSessionID: session, SNSSAI: slice, PDUSessionResourceSetupRequestTransfer: transfer},
		},
	}
}

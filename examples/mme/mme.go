package main

import (
	"slices"
	"time"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/s1ap"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/etws"
)

// mme is one S1 association's worth of an MME. A real one would read and write
// these messages on an SCTP socket.
type mme struct {
	plmn    identity.PLMN
	decoder asn1per.Decoder
}

// receive returns the answer to a message, or nil if none is due.
func (m *mme) receive(data []byte) s1ap.Message {
	var pdu s1ap.PDU
	if err := m.decoder.Decode(data, &pdu); err != nil {
		return &s1ap.ErrorIndication{Cause: &s1ap.Cause{Protocol: new(s1ap.CauseProtocolTransferSyntaxError)}}
	}
	if pdu.Rejected() {
		return &s1ap.ErrorIndication{
			Cause:                  &s1ap.Cause{Protocol: new(s1ap.CauseProtocolAbstractSyntaxErrorReject)},
			CriticalityDiagnostics: pdu.Diagnostics(),
		}
	}
	if request, ok := pdu.Message.(*s1ap.S1SetupRequest); ok {
		return m.setUp(request)
	}
	return nil
}

func (m *mme) setUp(request *s1ap.S1SetupRequest) s1ap.Message {
	ours := s1ap.NewPLMNidentity(m.plmn)
	if !slices.ContainsFunc(request.SupportedTAs, func(ta s1ap.SupportedTAsItem) bool { return slices.Contains(ta.BroadcastPLMNs, ours) }) {
		return &s1ap.S1SetupFailure{Cause: s1ap.Cause{Misc: new(s1ap.CauseMiscUnknownPLMN)}}
	}
	return &s1ap.S1SetupResponse{
		MMEname: new(s1ap.MMEname("mme-1")),
		ServedGUMMEIs: s1ap.ServedGUMMEIs{{
			ServedPLMNs:    s1ap.ServedPLMNs{ours},
			ServedGroupIDs: s1ap.ServedGroupIDs{{0x00, 0x02}},
			ServedMMECs:    s1ap.ServedMMECs{{0x01}},
		}},
		RelativeMMECapacity: 255,
	}
}

// warn returns the request to broadcast a tsunami warning ten times, 5 s apart.
func warn(text string) (s1ap.Message, error) {
	warning, err := etws.NewWarning(sib.MessageTsunami, 0x3000, text)
	if err != nil {
		return nil, err
	}
	return warning.Request(5*time.Second, 10)
}

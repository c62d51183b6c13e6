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

// receive returns the answers to a message, which may be none.
func (m *mme) receive(data []byte) (answers []s1ap.Message) {
	var pdu s1ap.PDU
	err := m.decoder.Decode(data, &pdu)
	if answer := pdu.ErrorAnswer(); answer != nil {
		answers = append(answers, answer)
	}
	if err != nil || pdu.Rejected() {
		return answers
	}
	if request, ok := pdu.Message.(*s1ap.S1SetupRequest); ok {
		// The sender may have asked to be told of IEs that we read past.
		diagnostics := pdu.Diagnostics()
		if diagnostics != nil {
			diagnostics.ProcedureCode, diagnostics.TriggeringMessage = nil, nil
		}
		answers = append(answers, m.setUp(request, diagnostics))
	}
	return answers
}

func (m *mme) setUp(request *s1ap.S1SetupRequest, diagnostics *s1ap.CriticalityDiagnostics) s1ap.Message {
	ours := s1ap.NewPLMNidentity(m.plmn)
	if !slices.ContainsFunc(request.SupportedTAs, func(ta s1ap.SupportedTAsItem) bool { return slices.Contains(ta.BroadcastPLMNs, ours) }) {
		return &s1ap.S1SetupFailure{Cause: s1ap.Cause{Misc: new(s1ap.CauseMiscUnknownPLMN)}, CriticalityDiagnostics: diagnostics}
	}
	return &s1ap.S1SetupResponse{
		MMEname: new(s1ap.MMEname("mme-1")),
		ServedGUMMEIs: s1ap.ServedGUMMEIs{{
			ServedPLMNs:    s1ap.ServedPLMNs{ours},
			ServedGroupIDs: s1ap.ServedGroupIDs{s1ap.NewMMEGroupID(2)},
			ServedMMECs:    s1ap.ServedMMECs{{0x01}},
		}},
		RelativeMMECapacity:    255,
		CriticalityDiagnostics: diagnostics,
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

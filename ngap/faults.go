package ngap

import "github.com/cellcodec/cellcodec/internal/codec/ap"

// Rejected reports whether TS 38.413 10.3 has the receiver refuse the procedure:
// the message or one of its IEs is unknown, or an IE is missing, with criticality
// reject, or an IE is repeated.
func (v PDU) Rejected() bool { return v.received().Rejected() }

// Diagnostics returns what to tell the sender about an unknown message, or about
// unknown and missing IEs (TS 38.413 9.3.1.3). It is nil if there are none, or if
// their criticality is ignore.
//
// The result is for an ErrorIndication. In the procedure's own response, set its
// ProcedureCode and TriggeringMessage to nil.
func (v PDU) Diagnostics() *CriticalityDiagnostics {
	return ap.Diagnostics[CriticalityDiagnostics](v.received())
}

func (v PDU) received() ap.Received {
	return ap.Receive[*UnknownMessage](v.Message, v.Criticality, v.Problems, KindUnsuccessfulOutcome)
}

// ErrorAnswer returns the message that TS 38.413 10 has the receiver send about the
// faults in v, or nil if none is due. It shares no memory with v.
//
// A request that is [PDU.Rejected] gets its procedure's failure message, such as
// [NGSetupFailure]. It gets an [ErrorIndication] if the procedure has none, or if the
// request lacks what the failure message needs. A rejected response gets nothing, and
// neither does an ErrorIndication. The zero PDU, which a failed decode leaves, gets
// an ErrorIndication for a transfer syntax error. It cannot know if the octets were
// meant as an ErrorIndication themselves.
//
// A fault of criticality notify does not end the procedure. It gets an
// ErrorIndication, unless a response is due, which should carry [PDU.Diagnostics].
func (v PDU) ErrorAnswer() Message {
	r := v.received()
	cause, ok := r.Cause()
	if !ok {
		return nil
	}
	indication := &ErrorIndication{
		AMFUENGAPID:            ap.Optional(v.AMFUENGAPID()),
		RANUENGAPID:            ap.Optional(v.RANUENGAPID()),
		Cause:                  &Cause{Protocol: new(CauseProtocol(cause))},
		CriticalityDiagnostics: v.Diagnostics(),
	}
	return ap.Answer[Message](r, new(PDU), KindUnsuccessfulOutcome, v.Message, indication, transfers(v.Message, *indication.Cause))
}

// transfers returns the IEs of a request's failure message that carry the cause in a
// transfer container, or nil.
func transfers(request Message, cause Cause) any {
	// An error leaves no octets, and so leads to an ErrorIndication.
	switch request := request.(type) {
	case *PathSwitchRequest:
		transfer, _ := (&PathSwitchRequestUnsuccessfulTransfer{Cause: cause}).MarshalBinary()
		var released PDUSessionResourceReleasedListPSFail
		for _, session := range request.PDUSessionResourceToBeSwitchedDLList {
			released = append(released, PDUSessionResourceReleasedItemPSFail{PDUSessionID: session.PDUSessionID, PathSwitchRequestUnsuccessfulTransfer: transfer})
		}
		return &PathSwitchRequestFailure{PDUSessionResourceReleasedListPSFail: released}
	case *DistributionSetupRequest:
		transfer, _ := (&MBSDistributionSetupUnsuccessfulTransfer{MBSSessionID: request.MBSSessionID, Cause: cause}).MarshalBinary()
		return &DistributionSetupFailure{MBSDistributionSetupUnsuccessfulTransfer: transfer}
	case *BroadcastSessionTransportRequest:
		transfer, _ := (&BroadcastTransportFailureTransfer{MBSSessionID: request.MBSSessionID, Cause: cause}).MarshalBinary()
		return &BroadcastSessionTransportFailure{BroadcastTransportFailureTransfer: transfer}
	}
	return nil
}

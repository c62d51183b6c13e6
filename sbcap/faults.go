package sbcap

import "github.com/cellcodec/cellcodec/internal/codec/ap"

// Rejected reports whether TS 29.168 4.5.3 has the receiver refuse the procedure:
// the message or one of its IEs is unknown, or an IE is missing, with criticality
// reject, or an IE is repeated.
func (v PDU) Rejected() bool { return v.received().Rejected() }

// Diagnostics returns what to tell the sender about an unknown message, or about
// unknown and missing IEs, as in S1AP. It is nil if there are none, or if
// their criticality is ignore.
//
// The result is for an ErrorIndication. In the procedure's own response, set its
// ProcedureCode and TriggeringMessage to nil.
func (v PDU) Diagnostics() *CriticalityDiagnostics {
	return ap.Diagnostics[CriticalityDiagnostics](v.received())
}

// ErrorAnswer returns the message that TS 29.168 4.5 has the receiver send about the
// faults in v, or nil if none is due. It shares no memory with v.
//
// The rules are those of s1ap's PDU.ErrorAnswer. SBc-AP has no failure messages, so a
// request that is [PDU.Rejected] gets its response, with the reason as Cause.
func (v PDU) ErrorAnswer() Message {
	r := v.received()
	cause, ok := r.Cause()
	if !ok {
		return nil
	}
	// The causes, by S1AP's numbers for them.
	causes := [...]Cause{
		CauseTransferSyntaxError, CauseAbstractSyntaxErrorReject, CauseAbstractSyntaxErrorIgnoreAndNotify,
		5: CauseAbstractSyntaxErrorFalselyConstructedMessage,
	}
	indication := &ErrorIndication{Cause: new(causes[cause]), CriticalityDiagnostics: v.Diagnostics()}
	return ap.Answer[Message](r, new(PDU), KindSuccessfulOutcome, v.Message, indication, nil)
}

func (v PDU) received() ap.Received {
	return ap.Receive[*UnknownMessage](v.Message, v.Criticality, v.Problems, KindUnsuccessfulOutcome)
}

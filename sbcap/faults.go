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

func (v PDU) received() ap.Received {
	return ap.Receive[*UnknownMessage](v.Message, v.Criticality, v.Problems, KindUnsuccessfulOutcome)
}

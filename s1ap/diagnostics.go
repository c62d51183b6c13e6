package s1ap

import (
	"slices"

	"github.com/cellcodec/cellcodec/asn1per"
)

// maxDiagnosedIEs is the longest CriticalityDiagnosticsIEList.
const maxDiagnosedIEs = 256

// Rejected reports whether TS 36.413 10.3 has the receiver refuse the procedure:
// the message or one of its IEs is unknown, or an IE is missing, with criticality
// reject, or an IE is repeated.
func (v PDU) Rejected() bool {
	if _, unknown := v.Message.(*UnknownMessage); unknown {
		return v.header().Criticality == CriticalityReject
	}
	return slices.ContainsFunc(v.Problems, func(p asn1per.Problem) bool {
		return p.Kind == asn1per.RepeatedIE || diagnosed(p) && Criticality(p.Criticality) == CriticalityReject
	})
}

// Diagnostics returns what to tell the sender about an unknown message, or about
// unknown and missing IEs (TS 36.413 9.2.1.21). It is nil if there are none, or if
// their criticality is ignore.
//
// The result is for an ErrorIndication. In the procedure's own response, set its
// ProcedureCode and TriggeringMessage to nil.
func (v PDU) Diagnostics() *CriticalityDiagnostics {
	var items CriticalityDiagnosticsIEList
	for _, p := range v.Problems {
		if !diagnosed(p) || len(items) == maxDiagnosedIEs {
			continue
		}
		item := CriticalityDiagnosticsIEItem{IECriticality: Criticality(p.Criticality), IEID: ProtocolIEID(p.ID)}
		if p.Kind == asn1per.MissingIE {
			item.TypeOfError = TypeOfErrorMissing
		}
		items = append(items, item)
	}
	h := v.header()
	if _, unknown := v.Message.(*UnknownMessage); items == nil && (!unknown || h.Criticality == CriticalityIgnore) {
		return nil
	}
	if h.Kind > KindUnsuccessfulOutcome { // nothing after the kind could be read
		return &CriticalityDiagnostics{}
	}
	return &CriticalityDiagnostics{
		ProcedureCode:             new(h.ProcedureCode),
		TriggeringMessage:         new(TriggeringMessage(h.Kind)),
		ProcedureCriticality:      new(h.Criticality),
		IEsCriticalityDiagnostics: items,
	}
}

func diagnosed(p asn1per.Problem) bool {
	return (p.Kind == asn1per.UnknownIE || p.Kind == asn1per.MissingIE) && Criticality(p.Criticality) != CriticalityIgnore
}

// header returns the header as it is on the wire.
func (v PDU) header() (h MessageHeader) {
	if v.Message != nil {
		h = v.Message.Header()
	}
	if v.Criticality != nil {
		h.Criticality = *v.Criticality
	}
	return h
}

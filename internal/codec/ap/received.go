package ap

import (
	"reflect"
	"slices"

	"golang.org/x/exp/constraints"

	"github.com/cellcodec/cellcodec/asn1per"
)

// The values of Criticality.
const (
	reject = iota
	ignore
	notify
)

// The kinds of message.
const (
	initiating = iota
	successful
)

// maxDiagnosedIEs is the longest list of IEs in a CriticalityDiagnostics.
const maxDiagnosedIEs = 256

// Received is what the rules for faults (TS 36.413 10) ask of a PDU.
type Received struct {
	kind, code, criticality uint64

	empty       bool // there is no message
	unknown     bool // the schema does not have the message
	unknownKind bool // nor its kind, so that nothing after that could be read
	problems    []asn1per.Problem
}

// Receive takes the fields of a PDU, and the last kind of message that its protocol
// has. Unknown is the protocol's *UnknownMessage.
func Receive[Unknown any, M interface{ Header() H }, H ~struct {
	Kind          K
	ProcedureCode P
	Criticality   C
}, K, P, C constraints.Unsigned](message M, criticality *C, problems []asn1per.Problem, last K) Received {
	r := Received{empty: any(message) == nil, problems: problems}
	if _, r.unknown = any(message).(Unknown); !r.empty {
		h := struct {
			Kind          K
			ProcedureCode P
			Criticality   C
		}(message.Header())
		r.kind, r.code, r.criticality, r.unknownKind = uint64(h.Kind), uint64(h.ProcedureCode), uint64(h.Criticality), h.Kind > last
	}
	if criticality != nil {
		r.criticality = uint64(*criticality)
	}
	return r
}

// Rejected reports whether the receiver must refuse the procedure.
func (r Received) Rejected() bool {
	return r.has(reject) || !r.unknown && slices.ContainsFunc(r.problems, func(p asn1per.Problem) bool { return p.Kind == asn1per.RepeatedIE })
}

// has reports whether something of this criticality is unknown or missing.
func (r Received) has(criticality uint8) bool {
	if r.unknown {
		return r.criticality == uint64(criticality)
	}
	return slices.ContainsFunc(r.problems, func(p asn1per.Problem) bool { return isDiagnosed(p) && p.Criticality == criticality })
}

func isDiagnosed(p asn1per.Problem) bool {
	return (p.Kind == asn1per.UnknownIE || p.Kind == asn1per.MissingIE) && p.Criticality != ignore
}

// Diagnostics returns the protocol's CriticalityDiagnostics D, or nil if there is
// nothing to report.
func Diagnostics[D any](r Received) *D {
	if !r.has(reject) && !r.has(notify) {
		return nil
	}
	d := new(D)
	if !r.unknownKind {
		r.diagnose(reflect.ValueOf(d).Elem())
	}
	return d
}

func (r Received) diagnose(d reflect.Value) {
	setNumber(d, "ProcedureCode", r.code)
	setNumber(d, "TriggeringMessage", r.kind)
	setNumber(d, "ProcedureCriticality", r.criticality)
	list := d.Field(3) // its name varies
	for _, p := range r.problems {
		if !isDiagnosed(p) || list.Len() == maxDiagnosedIEs {
			continue
		}
		item := reflect.New(list.Type().Elem()).Elem()
		setNumber(item, "IECriticality", uint64(p.Criticality))
		setNumber(item, "IEID", uint64(p.ID))
		setNumber(item, "TypeOfError", uint64(p.Kind-asn1per.UnknownIE)) // not-understood, missing
		list.Set(reflect.Append(list, item))
	}
}

func setNumber(owner reflect.Value, name string, n uint64) { made(owner.FieldByName(name)).SetUint(n) }

// made returns a field, or for an optional one a new value that it points to.
func made(field reflect.Value) reflect.Value {
	if field.Kind() != reflect.Pointer {
		return field
	}
	field.Set(reflect.New(field.Type().Elem()))
	return field.Elem()
}

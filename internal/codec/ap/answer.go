package ap

import (
	"encoding"
	"reflect"
	"slices"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/asn1per/perimpl"
	"github.com/cellcodec/cellcodec/internal/codec/mirror"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// The values of CauseProtocol in S1AP and NGAP.
const (
	transferSyntaxError = 0
	rejectError         = 1
	notifyError         = 2
	falselyConstructed  = 5
)

// Cause returns the CauseProtocol of S1AP or NGAP for the worst fault, if there is
// one that the sender may have to be told of.
func (r Received) Cause() (cause uint8, ok bool) {
	switch {
	case r.empty:
		return transferSyntaxError, true
	case r.has(reject):
		return rejectError, true
	case r.Rejected():
		return falselyConstructed, true
	}
	return notifyError, r.has(notify)
}

// PDU is a pointer to a protocol's PDU.
type PDU interface {
	encoding.BinaryUnmarshaler
	PERSchema() *perimpl.Schema
}

// Answer returns the message that reports a fault in request, which has a Cause: the
// procedure's failure message, the ErrorIndication given, or nil (TS 36.413 10.2,
// 10.3.4 to 10.3.6 and 10.5).
//
// A failure message is of the kind failed, which in SBc-AP is that of any response.
// It takes its IEs from the indication, from the request, and from the struct that
// more points to, by their names. It is made in scratch.
func Answer[M any, K ~uint16](r Received, scratch PDU, failed K, request, indication M, more any) (none M) {
	envelope := scratch.PERSchema().Type
	switch {
	case r.empty || r.unknown:
		return indication
	case reflect.TypeOf(request) == reflect.TypeOf(indication):
		return none
	case r.kind != initiating && r.Rejected():
		return none // the procedure ends, and its initiator handles that alone
	case r.kind != initiating:
		return indication
	case !r.Rejected() && iesOf(envelope, successful, r.code) != nil:
		return none // the response carries the diagnostics
	}
	ies := iesOf(envelope, int(failed), r.code)
	// A message with no IE is the way from a procedure's code to a value of its type.
	if ies == nil || scratch.UnmarshalBinary([]byte{byte(failed) << 5, byte(r.code), 0, 3, 0, 0, 0}) != nil {
		return indication
	}
	failure := reflect.ValueOf(scratch).Elem().FieldByName("Message").Elem()
	failure.Elem().SetZero()
	for _, ie := range ies {
		value := present(indication, ie)
		for _, source := range []any{request, more} {
			if ie.Mandatory && !value.IsValid() {
				value = present(source, ie)
			}
		}
		if value.IsValid() {
			made(failure.Elem().FieldByName(ie.GoName)).Set(reflect.ValueOf(mirror.Clone(value.Interface())))
		} else if ie.Mandatory {
			return indication
		}
	}
	// Only an ErrorIndication says which message it is about.
	if d := present(failure.Interface(), schema.Case{GoName: "CriticalityDiagnostics"}); d.IsValid() {
		d.FieldByName("ProcedureCode").SetZero()
		d.FieldByName("TriggeringMessage").SetZero()
	}
	return failure.Interface().(M)
}

// iesOf returns the IEs of a procedure's message, or nil if it has none of that kind.
func iesOf(envelope *schema.Type, kind int, code uint64) []schema.Case {
	messages := envelope.Members[kind].Type.IEs()
	if i := schema.CaseOf(messages, int64(code)); i >= 0 {
		return messages[i].Type.Members[0].Type.IEs()
	}
	return nil
}

// present returns the value of an IE in the struct that source points to, or an
// invalid value.
func present(source any, ie schema.Case) reflect.Value {
	if source == nil {
		return reflect.Value{}
	}
	owner := reflect.ValueOf(source).Elem()
	field := owner.FieldByName(ie.GoName)
	if !field.IsValid() || field.IsZero() && (field.Kind() == reflect.Slice || isMissing(owner, uint16(ie.Key))) {
		return reflect.Value{}
	}
	return reflect.Indirect(field)
}

// isMissing reports whether a decoded struct lacked a mandatory IE.
func isMissing(owner reflect.Value, id uint16) bool {
	extra, _ := reflect.TypeAssert[*asn1per.Extra](owner.Field(owner.NumField() - 1))
	return extra != nil && slices.Contains(extra.Missing, id)
}

// Optional returns a pointer to v if ok, and else nil.
func Optional[T any](v T, ok bool) *T {
	if !ok {
		return nil
	}
	return &v
}

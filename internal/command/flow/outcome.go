package flow

import (
	"errors"
	"fmt"
	"reflect"
	"strings"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/dissect"
	"github.com/cellcodec/cellcodec/internal/codec/tree"
)

const (
	// failures has the messages that tell of one, beside the unsuccessful outcomes.
	failures words = "*Reject *RejectNB *Failure *FailureIndication *FailureInformation *FailureInformationNR *Nack ErrorIndication " +
		"NASNonDeliveryIndication RLFIndication SCGFailureInformation* Abort *MMStatus ESMStatus Status Status5G*"
	// failuresWithCause has those that tell of one if they have a cause.
	failuresWithCause words = "DLNASTransport"
	// causes has the fields that say why.
	causes words = "Cause rejectionCause failureCause releaseCause reestablishmentCause"
)

// readOutcome notes whether a message tells of a failure, and its cause. The causes of
// all failures are kept, and else the outermost.
func (f *facts) readOutcome(t *dissect.Tree, fields []dissect.Field, p *procedures) {
	failed, cause := p.fails[t.Name] || failures.has(t.Name), ""
	walk(fields, func(field dissect.Field) {
		// A procedure that succeeds lists the bearers or sessions that did not.
		if first, _ := nameOf(field); !failed && strings.Contains(first, "Failed") && field.Fields != nil {
			failed, cause = true, strings.TrimSuffix(first+": "+causeIn(field.Fields, p), ": ")
		}
	})
	if cause == "" {
		cause = causeIn(fields, p)
	}
	if number, ok := causeNumber(t.Value()); ok && cause != "" && cause != fmt.Sprint(number) {
		cause = fmt.Sprintf("%s (%d)", cause, number)
	}
	failed = failed || cause != "" && failuresWithCause.has(t.Name)
	switch {
	case failed && f.failed:
		f.cause = joined(", ", f.cause, cause)
	case failed || !f.failed && f.cause == "":
		f.failed, f.cause = failed, cause
	}
}

// causeIn returns the first cause among fields, with its group.
func causeIn(fields []dissect.Field, p *procedures) (cause string) {
	walk(fields, func(field dissect.Field) {
		first, group := nameOf(field)
		if cause != "" || field.Value == "" || !causes.has(first) {
			return
		}
		switch name := p.causes[causeKey("Cause"+group, field.Value)]; {
		case name != "":
			cause = group + " " + name + " (" + field.Value + ")"
		case group != first:
			cause = group + " " + field.Value
		default:
			cause = field.Value
		}
	})
	return cause
}

// causeNumber returns the cause of a typed message as the number that people quote.
func causeNumber(root cellcodec.Root) (uint64, bool) {
	v := reflect.ValueOf(root)
	for _, name := range []string{"Message", "Cause"} {
		if v.Kind() == reflect.Interface {
			v = v.Elem()
		}
		if v = reflect.Indirect(v); v.Kind() != reflect.Struct {
			return 0, false
		}
		v = v.FieldByName(name)
	}
	if v = reflect.Indirect(v); !v.CanUint() {
		return 0, false
	}
	return v.Uint(), true
}

func faultText(err error) string {
	if e, ok := errors.AsType[*cellcodec.Error](err); ok {
		return tree.Escape(strings.TrimPrefix(e.Path+": "+e.Detail, ": "))
	}
	return tree.Escape(err.Error())
}

package barring

import (
	"math/bits"
	"strconv"
	"time"

	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/sib"
)

// Decision says whether an attempt may go ahead, and why.
type Decision struct {
	// Allowed is false if the attempt is barred, and also if the decision is
	// [Decision.Undecided].
	Allowed bool
	Reason  Reason
	Kind    Kind
	Domain  sib.Domain  // in UMTS; of a barred attempt, the domain that bars it
	Classes sib.Classes // those that decided, for ClassAllowed, ClassBarred and ExtendedBarred
	Percent int         // the share of attempts that pass, for DrawPassed and DrawFailed
	// Wait is how long to wait before trying again, for DrawFailed, and for CellBarred
	// in UMTS.
	Wait time.Duration

	ACDC       int            `json:",omitzero"` // the ACDC category whose barring decided, if one did
	Category   int            `json:",omitzero"` // in NR, the access category
	Identities sib.Identities `json:",omitzero"` // in NR, those that decided, for IdentityAllowed
}

// Undecided reports that there is no answer, because the request is not valid or a
// block is missing. Reason says which.
func (d Decision) Undecided() bool { return d.Reason == BlockMissing || d.Reason == BadRequest }

// Reason is the rule that gave a [Decision].
type Reason uint8

// The reasons for which an attempt is allowed.
const (
	NotRestricted   Reason = iota + 1 // no class is barred from this
	ClassAllowed                      // one of the mobile's classes is not barred
	DrawPassed                        // LTE and NR: the random draw was below the factor
	Exempt                            // LTE: the cell lets this service skip the barring of data
	IdentityAllowed                   // NR: one of the mobile's access identities is exempt
)

// The reasons for which an attempt is barred, and the two for which there is no answer.
const (
	ClassBarred    Reason = iota + 16 // all of the mobile's classes are barred, or class 10
	DrawFailed                        // LTE and NR: the random draw was not below the factor; see Wait
	CellBarred                        // in UMTS, see Wait
	CellReserved                      // for the operator, or for mobiles of a later release
	NotCSGMember                      // the cell is for a closed subscriber group
	NoClass                           // UMTS: the mobile has no class that counts here
	WrongPLMN                         // the cell does not serve the chosen network
	NotRegistered                     // a [Mobile] has not registered in this area
	BlockMissing                      // undecided: a block that the answer depends on has not been read
	BadRequest                        // undecided: a field of the request is not valid
	ExtendedBarred                    // extended access barring holds back the mobile's class
)

var reasonNames = tlv.Names{
	NotRestricted:   "not restricted",
	ClassAllowed:    "class allowed",
	DrawPassed:      "draw passed",
	Exempt:          "exempt",
	IdentityAllowed: "identity allowed",
	ExtendedBarred:  "extended access barring",
	ClassBarred:     "class barred",
	DrawFailed:      "draw failed",
	CellBarred:      "cell barred",
	CellReserved:    "cell reserved",
	NotCSGMember:    "not a CSG member",
	NoClass:         "no access class",
	WrongPLMN:       "PLMN not served",
	NotRegistered:   "not registered",
	BlockMissing:    "system information incomplete",
	BadRequest:      "invalid request",
}

// String returns the reason in words.
func (r Reason) String() string { return tlv.Name(reasonNames, r) }

// String returns a form such as "barred: CS location registration, class 3". It starts
// with "allowed", "barred" or "cannot say".
func (d Decision) String() string {
	s := "barred: "
	if d.Allowed {
		s = "allowed: "
	} else if d.Undecided() {
		s = "cannot say: "
	}
	if d.Domain != 0 {
		s += d.Domain.String() + " "
	}
	if d.Kind != 0 {
		s += d.Kind.String() + ", "
	}
	if d.Category != 0 {
		s += "category " + strconv.Itoa(d.Category) + ", "
	} else if d.ACDC != 0 {
		s += "ACDC category " + strconv.Itoa(d.ACDC) + ", "
	}
	switch d.Reason {
	case ClassAllowed, ClassBarred:
		s += classWords(d.Classes)
	case ExtendedBarred:
		s += d.Reason.String() + " of " + classWords(d.Classes)
	case IdentityAllowed:
		s += "identity " + d.Identities.String()
	case DrawPassed, DrawFailed:
		s += strconv.Itoa(d.Percent) + "% pass"
	default:
		s += d.Reason.String()
	}
	if d.Wait > 0 {
		s += ", wait " + d.Wait.Round(time.Millisecond).String()
	}
	return s
}

func classWords(c sib.Classes) string {
	if bits.OnesCount16(uint16(c)) == 1 {
		return "class " + c.String()
	}
	return "classes " + c.String()
}

// because returns d with a reason, and the answer that goes with it.
func (d Decision) because(r Reason) Decision {
	d.Allowed, d.Reason = r < ClassBarred, r
	return d
}

// byClass decides on a list of barred classes: one class that is not in it is enough.
func (d Decision) byClass(mine, barred sib.Classes) Decision {
	if d.Kind == Emergency {
		if barred&sib.Class10 == 0 {
			return d.because(NotRestricted)
		}
		// Class 10 stands in for the ordinary classes.
		mine = mine&sib.SpecialClasses | sib.Class10
	}
	switch {
	case mine == 0:
		return d.because(NoClass)
	case d.Kind != Emergency && barred&^sib.Class10 == 0:
		return d.because(NotRestricted)
	case mine&^barred != 0:
		d.Classes = mine &^ barred
		return d.because(ClassAllowed)
	}
	d.Classes = mine
	return d.because(ClassBarred)
}

package barring

import (
	"strconv"
	"strings"

	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sib"
)

// Kind is a kind of access, or with | a set of them.
type Kind uint16

// The kinds. The first three are those that a [Policy] restricts.
const (
	Registration Kind = 1 << iota // location registration; in LTE and NR, all signalling that the mobile starts
	Origination                   // a call or data that the mobile starts
	Reception                     // an answer to paging
	Emergency                     // an emergency call

	// LTE and NR have rules of their own for these. In UMTS they count as Origination,
	// and in NR CSFallback counts as MMTELVoice.
	CSFallback
	MMTELVoice
	MMTELVideo
	SMS

	policyKinds = Registration | Origination | Reception
)

var kindNames = [...]string{
	"location registration", "call origination", "call reception", "emergency call",
	"CS fallback", "MMTEL voice", "MMTEL video", "SMS",
}

// String returns the kinds in words, joined by " and ", or "nothing".
func (k Kind) String() string {
	if k >= 1<<len(kindNames) {
		return "Kind(" + strconv.Itoa(int(k)) + ")"
	}
	var names []string
	for i, name := range kindNames {
		if k&(1<<i) != 0 {
			names = append(names, name)
		}
	}
	if names == nil {
		return "nothing"
	}
	return strings.Join(names, " and ")
}

func (k Kind) single() bool { return k != 0 && k&(k-1) == 0 && k <= SMS }

// Request is an attempt at access.
type Request struct {
	Kind Kind // exactly one
	// Domain counts in UMTS only. With both, or with neither, the attempt is barred
	// if it is in either.
	Domain sib.Domain
	// Classes are the mobile's, from its USIM. Without a USIM it has none.
	Classes sib.Classes

	// PLMN is the network that the mobile has chosen. Zero means the cell's first.
	PLMN identity.PLMN
	// Home is the network of the mobile's IMSI. Zero means that it is at home. Classes
	// 11 and 15 count only there, and 12 to 14 only in its country (TS 22.011 4.3).
	Home identity.PLMN
	// CSGMember means that the mobile is in the cell's closed subscriber group.
	CSGMember bool
	// USIM has the mobile's other settings. Nil means none.
	USIM *USIM `json:",omitzero"`

	// ACDC counts in LTE, and in the PS domain of UMTS. It is the category, 1 to 16, of
	// the application that causes the attempt, or [Uncategorized]. Zero means that the
	// mobile is not configured for ACDC, or that no application is the cause.
	ACDC int `json:",omitzero"`

	// Category counts in NR only. It is the access category, 1 to 63, where that does
	// not follow from Kind, as an operator's own does not. Kind may then be zero.
	// Reception and Emergency always have their own categories.
	Category int `json:",omitzero"`
	// Identities count in NR only. 1 to 3 are taken as valid in the chosen network.
	// 11 to 15 may be given here or in Classes.
	Identities sib.Identities `json:",omitzero"`
}

// valid checks the fields that LTE and UMTS share.
func (r *Request) valid() bool { return r.Kind.single() && r.ACDC >= 0 && r.ACDC <= Uncategorized }

// Uncategorized is the [Request.ACDC] of an application that is in no category.
const Uncategorized = 17

const (
	both            = sib.CS | sib.PS
	operatorClasses = sib.Class11 | sib.Class15
)

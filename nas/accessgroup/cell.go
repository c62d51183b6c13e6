package accessgroup

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// Kind says what the groups that a cell broadcasts mean.
type Kind uint8

// The kinds.
const (
	NoGroups          Kind = iota // the cell broadcasts none, and is open to all
	SubscriberGroups              // the bits mark who may enter
	RestrictionGroups             // the bits mark who may not
)

// String returns "none", "subscriber" or "restriction".
func (k Kind) String() string {
	return tlv.Name(tlv.Names{"none", "subscriber", "restriction"}, k)
}

// Cell is what a cell broadcasts. One that has no access groups is Cell{LAI: lai}.
type Cell struct {
	LAI     identity.LAI
	Kind    Kind
	Groups  Groups
	Version Version
	// RAC is the routing area code. It is in the cell's SIB1, and not in the block of
	// the groups. Only routing area updates use it.
	RAC uint8 `json:",omitzero"`
}

func (c Cell) rai() identity.RAI { return identity.RAI{PLMN: c.LAI.PLMN, LAC: c.LAI.LAC, RAC: c.RAC} }

// Check is the bitmap test: may a mobile in these groups enter? It does not look
// at versions. A Kind that has no name refuses all.
func (c Cell) Check(mobile Groups) Decision {
	d := Decision{Cell: c.Groups, Mobile: mobile}
	switch {
	case c.Kind == NoGroups:
		d.Allowed, d.Reason = true, NothingBroadcast
	case c.Kind == RestrictionGroups && (mobile == 0 || mobile&^c.Groups != 0):
		// In a cell that restricts none, each of a mobile's groups passes.
		d.Allowed, d.Reason = true, NotRestricted
	case c.Kind == RestrictionGroups:
		d.Reason = Restricted
	case c.Kind == SubscriberGroups && mobile&c.Groups != 0:
		d.Allowed, d.Reason = true, Subscriber
	default:
		d.Reason = NotSubscriber
	}
	return d
}

// Decision says whether a mobile may enter a cell, and why.
type Decision struct {
	Allowed      bool
	Reason       Reason
	Cell, Mobile Groups // the two bitmaps
}

// Reason is the rule behind a [Decision].
type Reason uint8

// The reasons. The last four are a [Mobile]'s for skipping the bitmap test.
const (
	NotChecked       Reason = iota // the zero Decision: the question did not arise
	NothingBroadcast               // allowed: the cell has no access groups
	Subscriber                     // allowed: the cell admits one of the mobile's groups
	NotSubscriber                  // refused: it admits none of them
	NotRestricted                  // allowed: the mobile is in an unrestricted group, or in none
	Restricted                     // refused: all of its groups are restricted
	SameArea                       // allowed: the mobile is in this location area already
	NothingStored                  // allowed: it does not know its groups
	OtherVersion                   // allowed: what it knows is not of the cell's version
	OtherNetwork                   // allowed: what it knows is from another network
)

// String returns the reason in words, such as "not subscriber".
func (r Reason) String() string {
	return tlv.Name(tlv.Names{
		"not checked", "nothing broadcast", "subscriber", "not subscriber",
		"not restricted", "restricted", "same area", "nothing stored", "other version", "other network",
	}, r)
}

// String returns a sentence such as
//
//	refused: the cell admits groups 1, 2; the mobile is in group 3
func (d Decision) String() string {
	verdict := "refused: "
	if d.Allowed {
		verdict = "allowed: "
	}
	switch d.Reason {
	case NothingBroadcast:
		return verdict + "the cell broadcasts no groups"
	case Subscriber, NotSubscriber:
		return verdict + "the cell admits " + d.Cell.String() + "; the mobile is in " + d.Mobile.String()
	case NotRestricted, Restricted:
		return verdict + "the cell restricts " + d.Cell.String() + "; the mobile is in " + d.Mobile.String()
	case SameArea:
		return verdict + "the location area is the same"
	case NothingStored:
		return verdict + "the mobile has no groups stored"
	case OtherVersion:
		return verdict + "the stored groups are not of the cell's version"
	case OtherNetwork:
		return verdict + "the stored groups are from another network"
	}
	return "not checked"
}

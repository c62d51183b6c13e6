package accessgroup

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sib/proposal"
)

// CellFrom returns the cell that a broadcast block describes.
func CellFrom(info *proposal.AccessGroupInfo) (Cell, error) {
	if info == nil {
		return Cell{}, fault("AccessGroupInfo", cellcodec.ErrMissing, "there is no block")
	}
	area := &info.LocationArea
	plmn, err := identity.PLMNFromDigits(area.PlmnIdentity.Mcc, area.PlmnIdentity.Mnc)
	if err != nil {
		return Cell{}, err
	}
	c := Cell{LAI: identity.LAI{PLMN: plmn, LAC: area.Lac}, Groups: Groups(info.Eligibility)}
	switch info.Kind {
	case proposal.GroupKindSubscriber:
		c.Kind = SubscriberGroups
	case proposal.GroupKindRestriction:
		c.Kind = RestrictionGroups
	default:
		return Cell{}, fault("AccessGroupInfo.Kind", cellcodec.ErrRange, "%d is not in 0..1", uint8(info.Kind))
	}
	if info.Version != nil {
		c.Version = Version{Number: *info.Version, Valid: true}
	}
	return c, nil
}

// Info returns the block that the cell broadcasts. A cell of the kind [NoGroups]
// has none, and asking for it is an error.
func (c Cell) Info() (*proposal.AccessGroupInfo, error) {
	if !c.LAI.PLMN.IsDecimal() {
		return nil, fault("Cell.LAI", cellcodec.ErrRange, "%v has a digit that is not decimal", c.LAI.PLMN)
	}
	mcc, mnc, mncLen := c.LAI.PLMN.Digits()
	info := &proposal.AccessGroupInfo{
		Eligibility: uint16(c.Groups),
		LocationArea: proposal.LocationArea{
			PlmnIdentity: proposal.PLMNIdentity{Mcc: mcc[:], Mnc: mnc[:mncLen]},
			Lac:          c.LAI.LAC,
		},
	}
	switch c.Kind {
	case SubscriberGroups:
		info.Kind = proposal.GroupKindSubscriber
	case RestrictionGroups:
		info.Kind = proposal.GroupKindRestriction
	default:
		return nil, fault("Cell.Kind", cellcodec.ErrRange, "the kind %q has no block", c.Kind)
	}
	if c.Version.Valid {
		info.Version = new(c.Version.Number)
	}
	return info, nil
}

package accessgroup

import (
	"fmt"
	"maps"
	"slices"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// Plan defines a network's groups, and what each of its cells broadcasts.
type Plan struct {
	// Groups holds the home PLMNs of each group, by its number of 1 to 16. A PLMN
	// may be in several.
	Groups map[int][]identity.PLMN
	// Version is that of Groups. Without one, a mobile that its stored groups keep
	// out does not learn that a redefinition has let it in.
	Version Version
	Cells   []PlannedCell
}

// PlannedCell is one cell of a [Plan].
type PlannedCell struct {
	ID     uint32
	LAI    identity.LAI
	URAs   []uint16 // the UTRAN registration areas that the cell is in
	Kind   Kind
	Groups Groups
	RAC    uint8 `json:",omitzero"` // the routing area code
}

// Validate returns the first fault of the plan, as a *cellcodec.Error. All cells
// of a location area, and all cells of a URA, must broadcast the same kind and
// groups, because a mobile moves between them unchecked.
func (p Plan) Validate() error {
	for _, group := range slices.Sorted(maps.Keys(p.Groups)) {
		if err := checkGroup(group, p.Groups[group]); err != nil {
			return err
		}
	}
	ids := map[uint32]bool{}
	areas, uras := map[identity.LAI]*PlannedCell{}, map[uint16]*PlannedCell{}
	for i := range p.Cells {
		c, path := &p.Cells[i], fmt.Sprintf("Plan.Cells[%d]", i)
		switch {
		case ids[c.ID]:
			return fault(path+".ID", cellcodec.ErrInvalid, "cell %d is listed twice", c.ID)
		case !c.LAI.PLMN.IsDecimal() || c.LAI.IsDeleted():
			return fault(path+".LAI", cellcodec.ErrInvalid, "%v cannot name a location area", c.LAI)
		case c.Kind > RestrictionGroups:
			return fault(path+".Kind", cellcodec.ErrRange, "%d is not in 0..%d", c.Kind, RestrictionGroups)
		case c.Kind == NoGroups && c.Groups != 0:
			return fault(path+".Kind", cellcodec.ErrMissing, "the cell has %v, but no kind", c.Groups)
		}
		ids[c.ID] = true
		if err := agree(areas, "location area", c.LAI, c, path); err != nil {
			return err
		}
		for _, ura := range c.URAs {
			if err := agree(uras, "URA", ura, c, path); err != nil {
				return err
			}
		}
	}
	return nil
}

// agree checks c against the first cell of an area, or makes it the first.
func agree[K comparable](first map[K]*PlannedCell, what string, area K, c *PlannedCell, path string) error {
	other := first[area]
	if other == nil {
		first[area] = c
	} else if other.Kind != c.Kind || other.Groups != c.Groups {
		return fault(path, cellcodec.ErrInvalid, "in %s %v, cell %d %s but cell %d %s",
			what, area, c.ID, c.policy(), other.ID, other.policy())
	}
	return nil
}

func (c *PlannedCell) policy() string {
	switch c.Kind {
	case SubscriberGroups:
		return "admits " + c.Groups.String()
	case RestrictionGroups:
		return "restricts " + c.Groups.String()
	}
	return "broadcasts no groups"
}

func checkGroup(group int, plmns []identity.PLMN) error {
	if bit(group) == 0 {
		return fault("Plan.Groups", cellcodec.ErrRange, "group %d is not in 1..%d", group, groupCount)
	}
	for i, p := range plmns {
		if !p.IsDecimal() {
			return fault(fmt.Sprintf("Plan.Groups[%d][%d]", group, i), cellcodec.ErrInvalid, "no IMSI starts with %v", p)
		}
	}
	return nil
}

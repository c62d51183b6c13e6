package accessgroup_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"

	ag "github.com/cellcodec/cellcodec/nas/accessgroup"
)

func TestGroupOneIsTheTopBit(t *testing.T) {
	assert.EqualValues(t, 0x8000, ag.GroupsOf(1))
	assert.EqualValues(t, 0x2001, ag.GroupsOf(3, 16))
	assert.True(t, ag.Groups(0x0001).Has(16))
	assert.False(t, ag.Groups(0xFFFF).Has(0) || ag.Groups(0xFFFF).Has(17))
	assert.Panics(t, func() { ag.GroupsOf(0) })
	assert.Panics(t, func() { ag.GroupsOf(17) })
}

func TestCheck(t *testing.T) {
	for _, c := range []struct {
		kind         ag.Kind
		cell, mobile ag.Groups
		want         string
	}{
		{ag.NoGroups, 0, 0, "allowed: the cell broadcasts no groups"},
		{ag.NoGroups, 0, 0x8000, "allowed: the cell broadcasts no groups"},
		{ag.SubscriberGroups, 0xC000, 0x6000, "allowed: the cell admits groups 1, 2; the mobile is in groups 2, 3"},
		{ag.SubscriberGroups, 0xC000, 0x2000, "refused: the cell admits groups 1, 2; the mobile is in group 3"},
		{ag.SubscriberGroups, 0xC000, 0, "refused: the cell admits groups 1, 2; the mobile is in no group"},
		{ag.SubscriberGroups, 0, 0x0001, "refused: the cell admits no group; the mobile is in group 16"},
		{ag.RestrictionGroups, 0xC000, 0x6000, "allowed: the cell restricts groups 1, 2; the mobile is in groups 2, 3"},
		{ag.RestrictionGroups, 0xC000, 0x4000, "refused: the cell restricts groups 1, 2; the mobile is in group 2"},
		{ag.RestrictionGroups, 0, 0x4000, "allowed: the cell restricts no group; the mobile is in group 2"},
		{ag.RestrictionGroups, 0, 0, "allowed: the cell restricts no group; the mobile is in no group"},
		{ag.RestrictionGroups, 0xC000, 0, "allowed: the cell restricts groups 1, 2; the mobile is in no group"},
	} {
		assert.Equal(t, c.want, ag.Cell{Kind: c.kind, Groups: c.cell}.Check(c.mobile).String())
	}
	assert.False(t, ag.Cell{Kind: 3, Groups: 1}.Check(1).Allowed)
}

// refusedBySecondForm keeps the cell's bits at the mobile's own positions, and
// refuses if there are some and all are 1.
func refusedBySecondForm(cell, mobile ag.Groups) bool {
	kept, ones := 0, 0
	for group := 1; group <= 16; group++ {
		if mobile.Has(group) {
			kept++
			if cell.Has(group) {
				ones++
			}
		}
	}
	return kept > 0 && ones == kept
}

func TestTheTwoRestrictionFormsAgree(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for i := range 1 << 16 {
		mobile, other := ag.Groups(i), ag.Groups(rng.Uint32())
		// Random cells seldom cover a mobile, so add some that do and that nearly do.
		for _, cell := range []ag.Groups{0, 0xFFFF, other, mobile, mobile | other, mobile &^ (1 << (other % 16))} {
			if (ag.Cell{Kind: ag.RestrictionGroups, Groups: cell}).Check(mobile).Allowed == refusedBySecondForm(cell, mobile) {
				t.Fatalf("the forms differ on cell %04x, mobile %04x", uint16(cell), uint16(mobile))
			}
		}
	}
}

func TestNames(t *testing.T) {
	assert.Equal(t, "restriction", ag.RestrictionGroups.String())
	assert.Equal(t, "other version", ag.OtherVersion.String())
	assert.Equal(t, "URA_PCH", ag.URAPCH.String())
	assert.Equal(t, "no answer", ag.NoAnswer.String())
	assert.Equal(t, "9", ag.Kind(9).String())
	assert.Equal(t, "not checked", ag.Decision{}.String())
	assert.Equal(t, "no version", ag.Version{Number: 1}.String())
}

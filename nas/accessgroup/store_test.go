package accessgroup_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	ag "github.com/cellcodec/cellcodec/nas/accessgroup"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// rival is network 002-0n. It has the version of plan, but red is its group 2.
func rival(t *testing.T, n int) *ag.Network {
	p := plan()
	p.Groups = map[int][]identity.PLMN{2: plmns("001-01")}
	for i := range p.Cells {
		p.Cells[i].LAI.PLMN = identity.MustParsePLMN(fmt.Sprint("002-0", n))
		if p.Cells[i].ID == notRed {
			p.Cells[i].Kind, p.Cells[i].Groups = ag.SubscriberGroups, ag.GroupsOf(2)
		}
	}
	return newNetwork(t, ag.NetworkConfig{Plan: p})
}

func TestABitmapBelongsToItsNetwork(t *testing.T) {
	first, m := registered(t, red, ag.Idle)
	second := rival(t, 1)
	assert.Equal(t, steps{ag.LocationUpdate, ag.Accepted}, visit(t, second, m, red, notRed), "it admits group 2")
	assert.Equal(t, ag.Membership{Groups: ag.GroupsOf(2), Version: version(7)}, stored(t, m))
	assert.Equal(t, steps{ag.FindAnotherCell}, visit(t, second, m, red, redOnly))
	assert.Equal(t, steps{ag.FindAnotherCell}, visit(t, first, m, red, notRed), "the first bitmap is still known")
	assert.Equal(t, steps{ag.LocationUpdate, ag.Accepted}, visit(t, first, m, red, redOnly))
}

func TestTheOldestNetworkIsForgotten(t *testing.T) {
	first, m := registered(t, red, ag.Idle)
	for n := range 4 {
		assert.Equal(t, steps{ag.FindAnotherCell}, visit(t, first, m, red, notRed))
		visit(t, rival(t, n), m, red, open)
	}
	assert.Equal(t, steps{ag.LocationUpdate, ag.FindAnotherCell}, visit(t, first, m, red, notRed))
}

package accessgroup_test

import (
	"fmt"
	"log"
	"time"

	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/accessgroup"
	"github.com/cellcodec/cellcodec/nas/identity"
)

func Example() {
	network, err := accessgroup.NewNetwork(accessgroup.NetworkConfig{Plan: accessgroup.Plan{
		Groups: map[int][]identity.PLMN{
			1: {identity.MustParsePLMN("001-01")},
			2: {identity.MustParsePLMN("001-02")},
		},
		Version: accessgroup.Version{Number: 1, Valid: true},
		Cells: []accessgroup.PlannedCell{
			{ID: 1, LAI: identity.MustParseLAI("001-01-1"), Kind: accessgroup.SubscriberGroups, Groups: accessgroup.GroupsOf(1, 2)},
			{ID: 2, LAI: identity.MustParseLAI("001-01-2"), Kind: accessgroup.SubscriberGroups, Groups: accessgroup.GroupsOf(1)},
		},
	}})
	check(err)
	mobile, err := accessgroup.NewMobile(accessgroup.MobileConfig{IMSI: identity.MustParseIMSI("001020123456789")})
	check(err)

	now := time.Now()
	for _, id := range []uint32{1, 2} {
		cell, err := network.Cell(id)
		check(err)
		action := mobile.Enter(now, cell)
		fmt.Printf("%v (%v)\n", action.Step, action.Decision)
		if action.Step == accessgroup.LocationUpdate {
			answer, err := network.Receive(now, id, action.Data)
			check(err)
			action, err = mobile.Receive(now, answer.Data)
			check(err)
			fmt.Println(action.Step)
		}
	}
	// Output:
	// location update (allowed: the mobile has no groups stored)
	// accepted
	// find another cell (refused: the cell admits group 1; the mobile is in group 2)
}

func ExampleCell_Check() {
	cell := accessgroup.Cell{Kind: accessgroup.RestrictionGroups, Groups: accessgroup.GroupsOf(1, 2)}
	fmt.Println(cell.Check(accessgroup.GroupsOf(2)))
	fmt.Println(cell.Check(accessgroup.GroupsOf(2, 3)))
	// Output:
	// refused: the cell restricts groups 1, 2; the mobile is in group 2
	// allowed: the cell restricts groups 1, 2; the mobile is in groups 2, 3
}

func ExampleIEI_Attach() {
	reject := &nas.LocationUpdatingReject{Cause: nas.CauseNoSuitableCellsInArea}
	check(accessgroup.DefaultIEI.Attach(reject, accessgroup.Membership{Groups: accessgroup.GroupsOf(2)}))
	pdu := nas.PDU{Message: reject}
	data, err := pdu.MarshalBinary()
	check(err)
	fmt.Printf("% x\n", data)
	// Output: 05 04 0f 4e 02 40 00
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func ExampleMobile_Enter() {
	imsi, area := identity.MustParseIMSI("001020123456789"), identity.MustParseLAI("001-01-2")
	mobile, err := accessgroup.NewMobile(accessgroup.MobileConfig{
		IMSI: imsi, Stored: &accessgroup.Membership{Groups: accessgroup.GroupsOf(2)}, StoredFrom: area.PLMN,
	})
	check(err)
	cell := accessgroup.Cell{LAI: area, Kind: accessgroup.SubscriberGroups, Groups: accessgroup.GroupsOf(1)}
	action := mobile.Enter(time.Now(), cell)
	fmt.Printf("%v (%v)\n", action.Step, action.Decision)
	// Output: find another cell (refused: the cell admits group 1; the mobile is in group 2)
}

package registration_test

import (
	"fmt"
	"log"
	"time"

	"github.com/cellcodec/cellcodec/a1a9"
	"github.com/cellcodec/cellcodec/a1a9/registration"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// An MSC finds a mobile.
func Example() {
	now := time.Now()
	imsi := identity.MustParseIMSI("001010123456789")
	var store registration.MemoryStore
	msc, err := registration.NewMSC(registration.MSCConfig{Store: &store, Attempts: 3})
	if err != nil {
		log.Fatal(err)
	}
	bs, err := registration.NewBS(registration.BSConfig{Cells: []a1a9.Cell{{CI: 0x121}}})
	if err != nil {
		log.Fatal(err)
	}

	var fromMSC, fromBS func([]registration.Action, error)
	fromMSC = func(actions []registration.Action, err error) {
		if err != nil {
			log.Fatal(err)
		}
		for _, action := range actions {
			switch a := action.(type) {
			case registration.Send:
				fromBS(bs.Receive(now, a.Packet))
			case registration.Done:
				fmt.Println(a)
			}
		}
	}
	fromBS = func(actions []registration.Action, err error) {
		if err != nil {
			log.Fatal(err)
		}
		for _, action := range actions {
			switch a := action.(type) {
			case registration.Send:
				fromMSC(msc.Receive(now, a.Packet))
			case registration.OrderMobile: // the mobile hears it, and registers
				fromBS(bs.Register(now, registration.Registration{IMSI: a.IMSI, Cell: a.Cells[0], Type: a1a9.RegistrationOrdered}))
			}
		}
	}
	fromMSC(msc.Order(now, registration.Order{IMSI: imsi}))

	location, _ := store.Lookup(imsi)
	fmt.Println("in cell", location.Cell.Cell.CI.Cell())
	// Output:
	// 001010123456789 accepted
	// in cell 18
}

// Nobody answers, so the MSC repeats the request, tries another BS, and gives up.
func ExampleMSC_Advance() {
	start := time.Now()
	msc, err := registration.NewMSC(registration.MSCConfig{Store: new(registration.MemoryStore), Attempts: 2})
	if err != nil {
		log.Fatal(err)
	}
	order := registration.Order{IMSI: identity.MustParseIMSI("001010123456789"), Areas: []registration.Area{{BS: 1}, {BS: 2}}}
	if _, err := msc.Order(start, order); err != nil {
		log.Fatal(err)
	}
	for now, ok := msc.Deadline(); ok; now, ok = msc.Deadline() {
		for _, action := range msc.Advance(now) {
			switch a := action.(type) {
			case registration.Send:
				fmt.Println(now.Sub(start), "request to BS", a.Packet.BS)
			case registration.Done:
				fmt.Println(now.Sub(start), a)
			}
		}
	}
	// Output:
	// 10s request to BS 1
	// 20s request to BS 2
	// 30s request to BS 2
	// 40s 001010123456789 no answer
}

// An idle mobile registers in a user zone.
func ExampleBS_Register() {
	cell := a1a9.Cell{CI: 0x122}
	bs, err := registration.NewBS(registration.BSConfig{Cells: []a1a9.Cell{cell}})
	if err != nil {
		log.Fatal(err)
	}
	actions, err := bs.Register(time.Now(), registration.Registration{
		IMSI:     identity.MustParseIMSI("001010123456789"),
		Cell:     cell,
		Type:     a1a9.RegistrationUserZone,
		UserZone: new(a1a9.UserZone(0x1234)),
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%x\n", actions[0].(registration.Send).Packet.Data)
	// Output: 001a5705030201221712050008080e101010325476981f0702021234
}

// The steps of an ordered registration, one by one.
func ExampleMSC_Order() {
	now, imsi := time.Now(), identity.MustParseIMSI("001010123456789")
	var store registration.MemoryStore
	msc := must(registration.NewMSC(registration.MSCConfig{Store: &store}))
	bs := must(registration.NewBS(registration.BSConfig{Cells: []a1a9.Cell{{CI: 0x121}}}))
	request := must(msc.Order(now, registration.Order{IMSI: imsi}))[0].(registration.Send)
	order := must(bs.Receive(now, request.Packet))[0].(registration.OrderMobile)
	update := must(bs.Register(now, registration.Registration{IMSI: imsi, Cell: order.Cells[0], Type: a1a9.RegistrationOrdered}))
	must(msc.Receive(now, update[0].(registration.Send).Packet))
	location, _ := store.Lookup(imsi)
	fmt.Println("in cell", location.Cell.Cell.CI.Cell())
	// Output: in cell 18
}

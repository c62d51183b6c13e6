package barring_test

import (
	"fmt"
	"log"
	"math/rand/v2"
	"time"

	"github.com/cellcodec/cellcodec/hexdump"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/barring"
)

func ExampleCheckLTE() {
	sib1 := hexdump.MustParse("40c00403800808000e0033603030c0210500")
	sib2 := hexdump.MustParse("00012640000000c000000003c0000000000005c2a00100000000")
	rng := rand.New(rand.NewPCG(1, 2))

	var cell sib.LTECell
	for _, message := range [][]byte{sib1, sib2} {
		if err := cell.Read(message); err != nil {
			log.Fatal(err)
		}
	}
	decision := barring.CheckLTE(&cell, barring.Request{Kind: barring.Origination, Classes: sib.Class3}, rng)
	fmt.Println(decision)
	// Output: barred: call origination, 30% pass, wait 15.629s
}

func ExampleCheckUMTS() {
	cell := sib.UMTSCell{SIB3: &sib.UMTSSIB3{Restrictions: sib.Restrictions{CS: new(sib.OrdinaryClasses)}}}
	for _, classes := range []sib.Classes{sib.Class3, sib.Class3 | sib.Class12} {
		fmt.Println(barring.CheckUMTS(&cell, barring.Request{Kind: barring.Registration, Domain: sib.CS, Classes: classes}))
	}
	// Output:
	// barred: CS location registration, class 3
	// allowed: CS location registration, class 12
}

func ExamplePolicy_Apply() {
	block := sib.NewUMTSSIB3()
	policy := barring.Policy{}.Restrict(sib.CS, barring.Reception, sib.OrdinaryClasses)
	fmt.Println(policy.Apply(block, barring.Standard))
	fmt.Println(policy.Apply(block, barring.ByDomain))
	fmt.Println(barring.PolicyFrom(block))
	// Output:
	// barring: Policy: the standard layout would also bar CS call origination, classes 0-9
	// <nil>
	// CS call reception, classes 0-9 by domain <nil>
}

// An MSC that is congested by registration holds back a mobile from another area.
func ExampleMobile() {
	now := time.Now()
	msc, _ := barring.NewCore(barring.CoreConfig{Domain: sib.CS})
	rnc, _ := barring.NewRNC(now, barring.RNCConfig{Area: identity.MustParseRAI("001-01-2-1")})
	mobile, _ := barring.NewMobile(barring.MobileConfig{
		IMSI:    identity.MustParseIMSI("001010123456789"),
		Classes: sib.Class3,
		Area:    identity.MustParseRAI("001-01-1-1"),
	})

	for _, action := range msc.Report(now, barring.Load{Registration: 0.8, Origination: 0.1}) {
		if _, err := rnc.Receive(now, action.(barring.Indicate).Data); err != nil {
			log.Fatal(err)
		}
	}
	actions, err := mobile.Read(now, rnc.Broadcast())
	if err != nil {
		log.Fatal(err)
	}
	for _, action := range actions {
		switch a := action.(type) {
		case barring.Held:
			fmt.Println(a.Decision)
		case barring.Send:
			fmt.Println("a request to the", a.Domain, "core")
		}
	}
	// Output:
	// barred: CS location registration, class 3
	// a request to the PS core
}

func ExampleCheckNR() {
	var cell sib.NRCell
	if err := cell.Read(hexdump.MustParse("60401402080080400001c0000000070018064000")); err != nil {
		log.Fatal(err)
	}
	rng := rand.New(rand.NewPCG(1, 2))
	for _, kind := range []barring.Kind{barring.Origination, barring.Emergency} {
		fmt.Println(barring.CheckNR(&cell, barring.Request{Kind: kind, Classes: sib.Class3}, rng))
	}
	// Output:
	// barred: call origination, category 7, 30% pass, wait 15.629s
	// allowed: emergency call, category 2, not restricted
}

package barring_test

import (
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/barring"
)

func BenchmarkCheckUMTS(b *testing.B) {
	cell := &sib.UMTSCell{MIB: &sib.UMTSMIB{PLMN: network}, SIB3: &sib.UMTSSIB3{BarredClasses: ordinary}}
	b.ReportAllocs()
	for b.Loop() {
		barring.CheckUMTS(cell, request{Kind: barring.Origination, Domain: sib.CS, Classes: sib.Class3})
	}
}

func BenchmarkCheckLTE(b *testing.B) {
	cell, rng := lteCell(sib.Barring{Data: &sib.Throttle{Percent: 50, Time: 4 * time.Second}}), rand.New(rand.NewPCG(1, 1))
	b.ReportAllocs()
	for b.Loop() {
		barring.CheckLTE(cell, request{Kind: barring.Origination, Classes: sib.Class3}, rng)
	}
}

// BenchmarkCrossing takes the mobiles in a random order across an area border. An
// operation is three events: the mobile reads SIB3 and sends its request, the SGSN
// answers, and the mobile takes the answer.
func BenchmarkCrossing(b *testing.B) {
	for _, n := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			mobiles := make([]*barring.Mobile, n)
			for _, i := range rand.New(rand.NewPCG(1, 1)).Perm(n) {
				mobiles[i] = newMobile(barring.MobileConfig{})
			}
			sgsn := must(barring.NewCore(barring.CoreConfig{Domain: sib.PS}))
			cells := []barring.Broadcast{air(there, noRegistration(sib.CS)), air(here, noRegistration(sib.CS))}
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				m, cell := mobiles[i%n], cells[i/n%2]
				actions := must(m.Read(start, cell))
				answer := must(sgsn.Receive(start, cell.Area, actions[len(actions)-1].(barring.Send).Data))
				if must(m.Receive(start, answer[0].(barring.Send).Data)) == nil {
					b.Fatal("the answer was ignored")
				}
			}
		})
	}
}

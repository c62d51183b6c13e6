// Barring shows restriction by kind of processing in simulated time: two traces of
// messages, and then how many calls survive a train of 1000 mobiles that crosses an
// area border. The flow is non-standard.
package main

import (
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"time"

	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/barring"
)

func main() { run(os.Stdout) }

func run(w io.Writer) {
	traces(w)
	measure(w)
}

func traces(w io.Writer) {
	report := func(n *network, share float64) {
		n.log("MSC", "registration takes %.0f%% of the CPU", 100*share)
		n.act("MSC", n.msc, n.msc.Report(n.now, barring.Load{Registration: share, Origination: 0.2}))
		n.runFor(time.Second)
	}
	call := func(n *network, m mobile) {
		n.log(m.name, "%v", m.Check(sib.CS, barring.Origination))
		n.runFor(time.Second)
	}

	fmt.Fprint(w, "The MSC is congested by registration\n\n")
	n := newNetwork(barring.RNCConfig{Layout: barring.ByDomain})
	n.trace = w
	resident := n.enter("Resident", 7, newArea)
	report(n, 0.8)
	visitor := n.enter("Visitor", 3, oldArea)
	n.runFor(time.Second)
	call(n, resident)
	call(n, visitor)
	report(n, 0)
	call(n, visitor)

	fmt.Fprint(w, "\nThe cancellation is lost, then the paging, then every request\n\n")
	n = newNetwork(barring.RNCConfig{Layout: barring.ByDomain})
	n.trace = w
	report(n, 0.8)
	visitor = n.enter("Visitor", 3, oldArea)
	n.runFor(time.Second)
	n.lose = func(string) bool { return true }
	report(n, 0)
	n.runFor(150 * time.Second)
	call(n, visitor)
}

func measure(w io.Writer) {
	const turn = 4 * time.Second
	spot := func(kinds barring.Kind) barring.RNCConfig {
		return barring.RNCConfig{Rotation: turn, HotSpot: barring.HotSpot{Domain: sib.CS, Kinds: kinds, Share: 9}}
	}
	fmt.Fprint(w, "\nA train of 1000 mobiles crosses the border, while residents try 600 calls\n\n")
	fmt.Fprintf(w, "%-44s %6s %6s %6s %8s %s\n", "Restriction", "Calls", "Barred", "Lost", "Requests", "All registered")
	for _, row := range []struct {
		name   string
		config barring.RNCConfig
		report bool
	}{
		{"None", barring.RNCConfig{}, false},
		{"Every kind, at a hot spot", spot(barring.Registration | barring.Origination | barring.Reception), false},
		{"Registration, when the MSC is congested", barring.RNCConfig{Rotation: turn, Share: 9}, true},
		{"Registration, at a hot spot", spot(barring.Registration), false},
	} {
		r := train(newNetwork(row.config), row.report)
		fmt.Fprintf(w, "%-44s %6d %6d %6d %8d %12.0f s\n", row.name, r.survived, r.barred, r.lost, r.requests, r.took.Seconds())
	}
}

type result struct {
	survived, barred, lost, requests int
	took                             time.Duration
}

// train runs one minute in which the train takes 8 s to cross, and residents try ten
// calls a second. The MSC can do 40 things a second, and a caller gives up after 3 s.
// If report is set, the MSC looks at its last 5 s of load twice a second.
func train(n *network, report bool) (r result) {
	rng := rand.New(rand.NewPCG(1, 1))
	var residents []mobile
	for i := range 100 {
		residents = append(residents, n.enter("Resident", i%10, newArea))
	}
	for i := range 1000 {
		n.after(time.Duration(i)*8*time.Millisecond, func() { n.enter("Visitor", rng.IntN(10), oldArea) })
	}
	for i := range 600 {
		n.after(time.Duration(i)*100*time.Millisecond, func() {
			switch {
			case !residents[i%100].Check(sib.CS, barring.Origination).Allowed:
				r.barred++
			case n.queue() > 3*time.Second:
				r.lost++
			default:
				r.survived++
			}
		})
	}
	var requests [10]int // at each of the last looks
	for i := range 600 {
		n.runFor(time.Second / 2)
		if share := float64(n.requests-requests[i%10]) * mscWork.Seconds() / 5; report {
			n.act("MSC", n.msc, n.msc.Report(n.now, barring.Load{Registration: share}))
		}
		requests[i%10] = n.requests
	}
	for _, m := range n.mobiles {
		if m.Registered() != sib.CS|sib.PS {
			panic("a mobile never registered")
		}
	}
	r.requests, r.took = n.requests, n.registered.Sub(start)
	return r
}

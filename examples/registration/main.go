// Registration shows ordered and user-zone registration of cdma2000 in simulated
// time: five traces of messages, and then how many of 1000 mobiles an MSC locates
// with and without each part of the procedure.
package main

import (
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"strings"
	"time"

	"github.com/cellcodec/cellcodec/a1a9"
	"github.com/cellcodec/cellcodec/a1a9/registration"
	"github.com/cellcodec/cellcodec/nas/identity"
)

func main() { run(os.Stdout) }

func run(w io.Writer) {
	traces(w)
	measure(w)
}

// barred is a store that refuses everyone.
type barred struct{}

func (barred) Update(registration.Location, *a1a9.LocationUpdatingRequest) (a1a9.RejectCause, bool) {
	return a1a9.RejectRoamingNotAllowed, false
}

func traces(w io.Writer) {
	imsi := identity.MustParseIMSI("001010123456789")
	begin := func(title string, config registration.MSCConfig) *network {
		fmt.Fprintf(w, "%s\n\n", title)
		n := newNetwork(config)
		n.trace = w
		return n
	}
	finish := func(n *network) {
		n.runFor(time.Hour)
		fmt.Fprintln(w)
	}

	n := begin("Ordered registration", registration.MSCConfig{Store: new(registration.MemoryStore)})
	n.mobiles[imsi] = 0
	n.order(imsi, 0)
	finish(n)

	n = begin("The mobile has moved, and a message is lost", registration.MSCConfig{Store: new(registration.MemoryStore), Attempts: 2})
	n.mobiles[imsi] = 1
	lostOne := false
	n.lose = func(label string) bool {
		lose := !lostOne && strings.HasSuffix(label, "Accept")
		lostOne = lostOne || lose
		return lose
	}
	n.order(imsi, 0, 1)
	finish(n)

	n = begin("Failure: the mobile is switched off", registration.MSCConfig{Store: new(registration.MemoryStore), Attempts: 2})
	n.order(imsi, 0)
	finish(n)

	n = begin("Failure: a user-zone registration is rejected", registration.MSCConfig{Store: barred{}})
	n.mobiles[imsi] = 0
	n.register(imsi, a1a9.RegistrationUserZone, new(a1a9.UserZone(7)))
	finish(n)

	n = begin("Non-standard: a PCF orders the registration over A9", registration.MSCConfig{Store: new(registration.MemoryStore), A9: true})
	n.mobiles[imsi] = 0
	n.order(imsi, 0)
	finish(n)
}

// measure runs the same crowd with more and more of the procedure.
func measure(w io.Writer) {
	const (
		crowd  = 1000
		period = 30 * time.Minute // of timer-based registration
		loss   = 0.1
		moved  = 0.2
	)
	fmt.Fprintf(w, "An MSC needs the cells of %d mobiles within 2 minutes. Each registers by itself every\n", crowd)
	fmt.Fprintf(w, "%.0f minutes, %.0f%% have moved from BS0 to BS1, and %.0f%% of all messages are lost.\n\n", period.Minutes(), 100*moved, 100*loss)
	fmt.Fprintf(w, "%-34s %8s %9s %8s\n", "", "located", "messages", "retries")
	for _, c := range []struct {
		name     string
		repeats  int
		stations []registration.BSID
	}{
		{"without ordered registration", 0, nil},
		{"ordered once", 0, []registration.BSID{0}},
		{"ordered, 2 repeats", 2, []registration.BSID{0}},
		{"ordered, 2 repeats, then next BS", 2, []registration.BSID{0, 1}},
	} {
		rng := rand.New(rand.NewPCG(1, 1))
		var store registration.MemoryStore
		n := newNetwork(registration.MSCConfig{Store: &store, Attempts: 1 + c.repeats})
		n.lose = func(string) bool { return rng.Float64() < loss }
		for i := range crowd {
			imsi := identity.MustParseIMSI(fmt.Sprintf("00101%010d", i))
			n.mobiles[imsi] = 0
			if rng.Float64() < moved {
				n.mobiles[imsi] = 1
			}
			n.after(time.Duration(rng.Int64N(int64(period))), func() { n.register(imsi, a1a9.RegistrationTimer, nil) })
			if c.stations != nil {
				n.after(0, func() { n.order(imsi, c.stations...) })
			}
		}
		n.runFor(2 * time.Minute)
		fmt.Fprintf(w, "%-34s %8d %9d %8d\n", c.name, store.Len(), n.messages, n.retries)
	}
}

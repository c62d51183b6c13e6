package registration_test

import (
	"fmt"
	"testing"
	"time"

	reg "github.com/cellcodec/cellcodec/a1a9/registration"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// crowd has every one of its mobiles in mid-procedure at both the MSC and the BS.
type crowd struct {
	msc      *reg.MSC
	bs       *reg.BS
	now      time.Time
	imsis    []identity.IMSI
	requests []reg.Packet // on their way to the MSC
}

// newCrowd begins the procedures evenly over one period of the timers.
func newCrowd(size int, period time.Duration) *crowd {
	const forever = 1 << 30
	c := &crowd{
		msc: newMSC(reg.MSCConfig{Tordreg: period, Attempts: forever}), bs: newBS(reg.BSConfig{T3210: period, Attempts: forever}),
		now: start, requests: make([]reg.Packet, size),
	}
	for i := range size {
		c.imsis = append(c.imsis, nthIMSI(i))
		c.now = c.now.Add(period / time.Duration(size))
		c.begin(i)
		c.finish(i) // so that the store is full too
		c.begin(i)
	}
	return c
}

// begin takes three events.
func (c *crowd) begin(i int) {
	must(c.bs.Receive(c.now, sent(must(c.msc.Order(c.now, reg.Order{IMSI: c.imsis[i]})))))
	r := ordered
	r.IMSI = c.imsis[i]
	c.requests[i] = sent(must(c.bs.Register(c.now, r)))
}

// finish takes two events.
func (c *crowd) finish(i int) {
	must(c.bs.Receive(c.now, sent(must(c.msc.Receive(c.now, c.requests[i])))))
}

func BenchmarkEvent(b *testing.B) {
	const period = 10 * time.Second
	for _, size := range []int{10_000, 100_000} {
		tick := period / time.Duration(size)
		perEvent := func(b *testing.B, events int) {
			b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(events), "ns/event")
		}
		b.Run(fmt.Sprint("message/mobiles=", size), func(b *testing.B) {
			c := newCrowd(size, period)
			for i := 0; b.Loop(); i = (i + 1) % size {
				c.now = c.now.Add(tick)
				c.finish(i)
				c.begin(i)
			}
			perEvent(b, 5)
		})
		b.Run(fmt.Sprint("expiry/mobiles=", size), func(b *testing.B) {
			c := newCrowd(size, period)
			for b.Loop() {
				c.now = c.now.Add(tick)
				if len(c.msc.Advance(c.now)) != 2 || len(c.bs.Advance(c.now)) != 2 {
					b.Fatal("want one expiry and one repeat on each side")
				}
			}
			perEvent(b, 2)
		})
	}
}

package barring

import (
	"cmp"
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/procedure"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/proposal"
)

// Load is the share of a node's CPU that each kind takes, where 1 is all of it.
type Load struct {
	Registration, Origination, Reception float64
}

func (l Load) shares() [3]float64 { return [3]float64{l.Registration, l.Origination, l.Reception} }

// CoreConfig configures a [Core]. Only Domain is required.
type CoreConfig struct {
	// Domain is sib.CS for an MSC, and sib.PS for an SGSN.
	Domain sib.Domain
	// A kind is restricted when its share is above High, until it is below Low. A
	// zero in High means 0.5, and one in Low means half of High.
	High, Low Load
	// Refresh is how often the indication is sent again while a kind is restricted.
	// It must be well below [RNCConfig.Lapse]. Zero means 10 s.
	Refresh time.Duration

	// RANAP sends each indication as a RANAP Overload, with the kinds in the
	// non-standard [OverloadExtension].
	RANAP bool
	// Gs makes an SGSN pass each combined update on to the MSC as a [Relay], and
	// answer the mobile only when the MSC has. Otherwise it answers for both.
	Gs bool
}

// Core is an MSC or an SGSN that finds the cause of its congestion, and tells the
// RNC to restrict just that. It is non-standard. It holds nothing for a mobile.
type Core struct {
	domain     sib.Domain
	high, low  [3]float64
	refresh    time.Duration
	ranap, gs  bool
	restricted Kind
	sequence   uint16
	repeat     timer
	decoder    nas.Decoder
}

// NewCore returns a Core that restricts nothing, or an error if config is not valid.
func NewCore(config CoreConfig) (*Core, error) {
	c := &Core{domain: config.Domain, high: config.High.shares(), low: config.Low.shares(), refresh: config.Refresh, ranap: config.RANAP, gs: config.Gs}
	if c.domain != sib.CS && c.domain != sib.PS {
		return nil, fault("CoreConfig.Domain", cellcodec.ErrRange, "%v is not CS or PS", c.domain)
	}
	if err := procedure.Setting(pkg, "CoreConfig.Refresh", &c.refresh, 10*time.Second); err != nil {
		return nil, err
	}
	for i := range c.high {
		c.high[i] = cmp.Or(c.high[i], 0.5)
		c.low[i] = cmp.Or(c.low[i], c.high[i]/2)
		if valid := 0 < c.low[i] && c.low[i] < c.high[i]; !valid {
			return nil, fault("CoreConfig.Low", cellcodec.ErrRange, "%v for %v is not between 0 and High, %v", c.low[i], Registration<<i, c.high[i])
		}
	}
	return c, nil
}

// Report takes the present load. If that changes which kinds are restricted, it
// returns an [Indicate]. A share that is NaN changes nothing.
func (c *Core) Report(now time.Time, load Load) []Action {
	before := c.restricted
	for i, share := range load.shares() {
		if share > c.high[i] {
			c.restricted |= Registration << i
		} else if share < c.low[i] {
			c.restricted &^= Registration << i
		}
	}
	if c.restricted == before {
		return nil
	}
	return c.indicate(now)
}

// Restricted returns the kinds that the node wants restricted.
func (c *Core) Restricted() Kind { return c.restricted }

// Deadline returns when Advance is next needed, or false if no timer is running.
func (c *Core) Deadline() (time.Time, bool) { return earliest(c.repeat) }

// Advance sends the indication again, if that is due.
func (c *Core) Advance(now time.Time) []Action {
	if !c.repeat.due(now) {
		return nil
	}
	return c.indicate(now)
}

func (c *Core) indicate(now time.Time) []Action {
	if c.repeat = (timer{}); c.restricted != 0 {
		c.repeat = started(now, c.refresh)
	}
	c.sequence++
	m := proposal.RestrictionIndication{Domain: proposal.CoreDomainCs, Sequence: c.sequence, Kinds: wireKinds(c.restricted)}
	if c.domain == sib.PS {
		m.Domain = proposal.CoreDomainPs
	}
	if c.ranap {
		return []Action{Indicate{encode(overload(&m))}}
	}
	return []Action{Indicate{encode(&m)}}
}

// Receive accepts a mobile's Location Updating Request at an MSC, or its Routing
// Area Update Request at an SGSN. area is that of the cell that it came from, which
// the RNC passes on. Any other message is [ErrUnexpected].
//
// It stands in for a real node's mobility management: it checks no subscription,
// and allocates no TMSI.
func (c *Core) Receive(now time.Time, area identity.RAI, data []byte) ([]Action, error) {
	var pdu nas.PDU
	if err := c.decoder.Decode(data, &pdu); err != nil {
		return nil, err
	}
	switch m := pdu.Message.(type) {
	case *nas.LocationUpdatingRequest:
		if c.domain == sib.CS {
			return c.answer(&nas.LocationUpdatingAccept{LAI: area.LAI()}), nil
		}
	case *nas.RoutingAreaUpdateRequest:
		if c.domain == sib.PS {
			attach := m.UpdateType == nas.RoutingUpdateCombinedIMSIAttach
			combined := attach || m.UpdateType == nas.RoutingUpdateCombined
			if combined && c.gs {
				return []Action{Relay{To: sib.CS, Area: area, OldArea: m.OldRAI, IMSIAttach: attach}}, nil
			}
			return c.answer(routingAccept(area, combined)), nil
		}
	}
	return nil, fault("", ErrUnexpected, "the %v core does not take %T", c.domain, pdu.Message)
}

func (c *Core) answer(m nas.Message) []Action {
	return []Action{Send{c.domain, encode(&nas.PDU{Message: m})}}
}

func routingAccept(area identity.RAI, combined bool) *nas.RoutingAreaUpdateAccept {
	// T3312 has its default of 54 minutes.
	accept := &nas.RoutingAreaUpdateAccept{RAI: area, T3312: nas.Timer{Unit: nas.TimerSixMinutes, Count: 9}}
	if combined {
		accept.Result = nas.ResultCombined
	}
	return accept
}

// encode is for messages whose every field is valid by construction.
func encode(m cellcodec.Root) []byte {
	data, err := m.MarshalBinary()
	if err != nil {
		panic("barring: internal error: " + err.Error())
	}
	return data
}

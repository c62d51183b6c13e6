package barring

import (
	"time"

	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sib"
)

// Relay asks a Core's caller to bring the location update in a combined update from
// the SGSN to the MSC's [Core.ReceiveRelay], or the answer back to the SGSN's. It is
// an event that stands for the messages of the Gs interface (TS 29.018), which have
// no codec here. The caller keeps track of the mobile, as it does for a [Send].
type Relay struct {
	To         sib.Domain
	Area       identity.RAI // of the mobile's cell
	OldArea    identity.RAI
	IMSIAttach bool
	// Cause, in an answer, is why the MSC refuses, and 0 if it accepts. A Core always
	// accepts. Set nas.CauseMSCUnreachable to answer for an MSC that does not.
	Cause nas.Cause
}

func (Relay) action() {}

// ReceiveRelay takes a [Relay]. An MSC returns its answer as another. An SGSN
// returns the [Send] of the Routing Area Update Accept, which after a refusal is for
// the routing area alone.
func (c *Core) ReceiveRelay(now time.Time, r Relay) ([]Action, error) {
	switch {
	case r.To != c.domain:
		return nil, fault("Relay.To", ErrUnexpected, "the %v core does not take a relay for %v", c.domain, r.To)
	case r.To == sib.CS:
		r.To, r.Cause = sib.PS, 0
		return []Action{r}, nil
	}
	accept := routingAccept(r.Area, r.Cause == 0)
	if r.Cause != 0 {
		accept.Cause = &r.Cause
	}
	return c.answer(accept), nil
}

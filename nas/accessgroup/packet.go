package accessgroup

import (
	"bytes"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// PacketConfig is what a mobile has from its attach to the packet domain.
type PacketConfig struct {
	// PTMSI names the mobile until the SGSN allocates another.
	PTMSI identity.TMSI
	// Area is where the mobile got it.
	Area identity.RAI
	// RadioAccessCapability is 1 to 51 octets (TS 24.008 10.5.5.12a).
	RadioAccessCapability []byte
	// Combined makes each update a combined RA/LA update.
	Combined bool
}

// attachment is the part of a [Mobile] that does routing area updates.
type attachment struct {
	PacketConfig // with the present P-TMSI
	request      []byte
}

func newAttachment(config PacketConfig) (*attachment, error) {
	if config.Area == (identity.RAI{}) {
		return nil, fault("MobileConfig.Packet.Area", cellcodec.ErrMissing, "a P-TMSI needs its area")
	}
	config.RadioAccessCapability = bytes.Clone(config.RadioAccessCapability)
	return &attachment{PacketConfig: config}, nil
}

func (p *attachment) encodeRequest(w *workspace, old identity.RAI) (_ []byte, err error) {
	w.routing = nas.RoutingAreaUpdateRequest{
		KeySequence: nas.NoKey, OldRAI: old, RadioAccessCapability: p.RadioAccessCapability, PTMSI: &p.PTMSI,
	}
	if p.Combined {
		w.routing.UpdateType = nas.RoutingUpdateCombined
	}
	w.pdu = nas.PDU{Message: &w.routing}
	p.request, err = w.pdu.AppendBinary(p.request[:0])
	return p.request, err
}

// accepted takes a new P-TMSI, and returns the Routing Area Update Complete that a
// new identity calls for, or nil.
func (p *attachment) accepted(w *workspace, accept *nas.RoutingAreaUpdateAccept) []byte {
	if accept.PTMSI != nil {
		p.PTMSI = *accept.PTMSI
	} else if accept.Identity == nil || accept.Identity.TMSI == nil {
		return nil
	}
	w.pdu = nas.PDU{Message: &w.complete}
	p.request, _ = w.pdu.AppendBinary(p.request[:0]) // it has no field that could fail
	return p.request
}

// answerRouting is [Network.Receive] for a Routing Area Update Request.
func (n *Network) answerRouting(c Cell, request *nas.RoutingAreaUpdateRequest) (a Answer, _ nas.Message) {
	if request.PTMSI != nil {
		if imsi, ok := n.lookupPTMSI(request.OldRAI, *request.PTMSI); ok {
			a.IMSI = imsi
		}
	}
	cause, extra := n.judge(&a, c, request.Extra, nas.CauseIdentityNotDerived)
	if !a.Decision.Allowed {
		n.routingReject = nas.RoutingAreaUpdateReject{Cause: cause, Extra: extra}
		return a, &n.routingReject
	}
	// T3312 has its default of 54 minutes.
	n.routingAccept = nas.RoutingAreaUpdateAccept{RAI: c.rai(), T3312: nas.Timer{Unit: nas.TimerSixMinutes, Count: 9}, Extra: extra}
	if t := request.UpdateType; t == nas.RoutingUpdateCombined || t == nas.RoutingUpdateCombinedIMSIAttach {
		n.routingAccept.Result = nas.ResultCombined
	}
	return a, &n.routingAccept
}

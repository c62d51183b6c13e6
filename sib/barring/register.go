package barring

import (
	"time"

	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sib"
)

// plainCapability is an MS Radio Access Capability (TS 24.008 10.5.5.12a) for E-GSM
// alone, with power class 4, A5/1 and A5/3, early classmark sending and no multislot
// class.
var plainCapability = []byte{0x12, 0x33, 0x42, 0x00, 0x00}

// registration is a mobile's standing with the core network. It runs one request at
// a time.
type registration struct {
	lai identity.LAI // where it was last accepted
	rai identity.RAI
	// unsure has the domains that were asked to move it, and have not accepted.
	unsure sib.Domain
	// apart means that the domains were updated one by one, so the SGSN and the MSC
	// have lost their association until a combined update with IMSI attach.
	apart bool

	// These hold for the present area only.
	pending  sib.Domain // of the request that awaits an answer
	answer   timer
	attempts int
	held     sib.Domain // reported as Held
	failed   sib.Domain // not to be tried again
}

func (r *registration) abandon() {
	*r = registration{lai: r.lai, rai: r.rai, unsure: r.unsure, apart: r.apart}
}

// Registered returns the domains in which the mobile is registered in the area of
// the cell that it last read.
func (m *Mobile) Registered() (domains sib.Domain) {
	if m.lai == m.area.LAI() {
		domains |= sib.CS
	}
	if m.rai == m.area {
		domains |= sib.PS
	}
	return domains &^ m.unsure
}

// Retry starts again the registrations that ended as [Rejected] or [NoAnswer]. Else
// the mobile waits for a new area.
func (m *Mobile) Retry(now time.Time) []Action {
	if m.failed == 0 {
		return nil
	}
	m.failed = 0
	return m.proceed(now, nil)
}

// proceed sends the request that is due, if there is one and the cell allows it.
func (m *Mobile) proceed(now time.Time, actions []Action) []Action {
	due := both &^ m.Registered() &^ m.failed
	free, held := both&^m.failed, sib.Domain(0)
	for _, domain := range [...]sib.Domain{sib.CS, sib.PS} {
		if d := m.access(domain, Registration); !d.Allowed {
			free &^= domain
			if held |= due & domain &^ m.pending; held&domain&^m.held != 0 {
				actions = append(actions, Held{d})
			}
		}
	}
	if m.held = held; m.pending != 0 {
		return actions
	}

	update := nas.RoutingUpdateRA
	switch combine := free == both && !m.modeII; {
	case combine && m.apart:
		m.pending, update = both, nas.RoutingUpdateCombinedIMSIAttach
	case combine && due != 0:
		m.pending, update = both, nas.RoutingUpdateCombined
	case due&free&sib.CS != 0:
		m.pending, m.apart = sib.CS, true
	case due&free&sib.PS != 0:
		m.pending, m.apart = sib.PS, true
	default:
		return actions
	}
	m.unsure |= m.pending & due
	m.attempts++
	m.answer = started(now, m.config.Timeout)

	if m.pending == sib.CS {
		return append(actions, Send{sib.CS, encode(&nas.PDU{Message: &nas.LocationUpdatingRequest{
			KeySequence: nas.NoKey,
			OldLAI:      m.lai,
			Classmark1:  nas.Classmark1{Revision: 2, EarlySending: true, RFPower: 7},
			Identity:    nas.MobileIdentity{IMSI: m.config.IMSI},
		}})})
	}
	request := &nas.RoutingAreaUpdateRequest{UpdateType: update, KeySequence: nas.NoKey, OldRAI: m.rai, RadioAccessCapability: m.config.RadioAccessCapability}
	if m.config.PTMSI != 0 {
		request.PTMSI = &m.config.PTMSI
	}
	if m.pending == both {
		request.TMSIStatus = &nas.TMSIStatus{Valid: false}
	}
	return append(actions, Send{sib.PS, encode(&nas.PDU{Message: request})})
}

// Receive takes the core network's Accept or Reject, and returns a [Done] and
// perhaps the next request. An answer to anything but the running request is ignored,
// as when it is late or repeated. Any other message is [ErrUnexpected].
func (m *Mobile) Receive(now time.Time, data []byte) ([]Action, error) {
	var pdu nas.PDU
	if err := pdu.UnmarshalBinary(data); err != nil {
		return nil, err
	}
	var actions []Action
	switch a := pdu.Message.(type) {
	case *nas.LocationUpdatingAccept:
		if m.pending == sib.CS && a.LAI == m.area.LAI() {
			actions = m.accept(sib.CS)
		}
	case *nas.LocationUpdatingReject:
		if m.pending == sib.CS {
			actions = m.fail(nil, sib.CS, Rejected, a.Cause)
		}
	case *nas.RoutingAreaUpdateAccept:
		switch combined := a.Result == nas.ResultCombined || a.Result == nas.ResultCombinedWithISR; {
		case m.pending&sib.PS == 0 || a.RAI != m.area:
		case combined == (m.pending == both):
			actions = m.accept(m.pending)
		case !combined && a.Cause != nil: // a combined update that only the SGSN took
			m.apart, m.unsure = true, m.unsure|sib.CS
			actions = m.fail(m.accept(sib.PS), sib.CS, Rejected, *a.Cause)
		}
		if actions != nil && a.PTMSI != nil {
			m.config.PTMSI = *a.PTMSI
		}
		if actions != nil && (a.PTMSI != nil || a.Identity != nil && a.Identity.TMSI != nil) {
			actions = append(actions, Send{sib.PS, encode(&nas.PDU{Message: &nas.RoutingAreaUpdateComplete{}})})
		}
	case *nas.RoutingAreaUpdateReject:
		if m.pending&sib.PS != 0 {
			actions = m.fail(nil, m.pending, Rejected, a.Cause)
		}
	default:
		return nil, fault("", ErrUnexpected, "a mobile does not take %T", pdu.Message)
	}
	if actions == nil {
		return nil, nil
	}
	m.pending, m.answer = 0, timer{}
	return m.proceed(now, actions), nil
}

func (m *Mobile) accept(domains sib.Domain) []Action {
	if domains&sib.CS != 0 {
		m.lai = m.area.LAI()
	}
	if domains&sib.PS != 0 {
		m.rai = m.area
	}
	m.unsure, m.apart, m.attempts = m.unsure&^domains, m.apart && domains != both, 0
	return []Action{Done{Domain: domains, Outcome: Accepted}}
}

func (m *Mobile) fail(actions []Action, domains sib.Domain, outcome Outcome, cause nas.Cause) []Action {
	if outcome == Rejected {
		m.unsure |= domains
	}
	m.failed, m.attempts = m.failed|domains, 0
	return append(actions, Done{domains, outcome, cause})
}

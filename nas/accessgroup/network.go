package accessgroup

import (
	"cmp"
	"maps"
	"time"

	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// NetworkConfig configures a [Network]. Only Plan is required.
type NetworkConfig struct {
	Plan Plan
	IEI  IEI
	// RejectCause is what a refused mobile is told. Zero means
	// [nas.CauseNoSuitableCellsInArea].
	RejectCause nas.Cause
	// LookupTMSI finds the IMSI of a mobile that gives a TMSI, which it got in
	// the area old. It may be nil. A mobile whose IMSI is not known is rejected
	// with nas.CauseIMSIUnknownInVLR.
	LookupTMSI func(old identity.LAI, tmsi identity.TMSI) (identity.IMSI, bool)
	// LookupPTMSI does the same for a P-TMSI, and makes the network answer routing
	// area updates too. A mobile whose IMSI is not known is rejected with
	// nas.CauseIdentityNotDerived.
	LookupPTMSI func(old identity.RAI, ptmsi identity.TMSI) (identity.IMSI, bool)
}

// Network is the side of the core network and of the RNC. It keeps nothing about
// any mobile and has no timer, so its memory is that of its plan.
type Network struct {
	homes       map[identity.PLMN]Groups // no value is empty
	version     Version
	cells       map[uint32]Cell // without the version
	id          uint8
	cause       nas.Cause
	lookupTMSI  func(identity.LAI, identity.TMSI) (identity.IMSI, bool)
	lookupPTMSI func(identity.RAI, identity.TMSI) (identity.IMSI, bool)

	// The rest is storage that each Receive reuses.
	decoder       nas.Decoder
	pdu           nas.PDU
	accept        nas.LocationUpdatingAccept
	reject        nas.LocationUpdatingReject
	routingAccept nas.RoutingAreaUpdateAccept
	routingReject nas.RoutingAreaUpdateReject
	element       [1]nas.IE
	out           []byte
}

// NewNetwork returns the network of a valid plan, which it copies.
func NewNetwork(config NetworkConfig) (*Network, error) {
	id, err := config.IEI.id()
	if err != nil {
		return nil, err
	}
	if err := config.Plan.Validate(); err != nil {
		return nil, err
	}
	n := &Network{
		homes: map[identity.PLMN]Groups{}, version: config.Plan.Version, cells: map[uint32]Cell{},
		id: id, cause: cmp.Or(config.RejectCause, nas.CauseNoSuitableCellsInArea), lookupTMSI: config.LookupTMSI, lookupPTMSI: config.LookupPTMSI,
	}
	if !n.version.Valid {
		n.version = Version{}
	}
	for group, plmns := range config.Plan.Groups {
		n.define(group, plmns)
	}
	for _, c := range config.Plan.Cells {
		n.cells[c.ID] = Cell{LAI: c.LAI, Kind: c.Kind, Groups: c.Groups, RAC: c.RAC}
	}
	return n, nil
}

// Redefine makes these PLMNs the whole of a group. If that changes the group and
// the network has a version, it steps the version, from 255 to 0.
func (n *Network) Redefine(group int, plmns ...identity.PLMN) error {
	if err := checkGroup(group, plmns); err != nil {
		return err
	}
	before := maps.Clone(n.homes)
	n.define(group, plmns)
	if n.version.Valid && !maps.Equal(before, n.homes) {
		n.version.Number++
	}
	return nil
}

func (n *Network) define(group int, plmns []identity.PLMN) {
	for p := range n.homes {
		if n.homes[p] &^= bit(group); n.homes[p] == 0 {
			delete(n.homes, p)
		}
	}
	for _, p := range plmns {
		n.homes[p] |= bit(group)
	}
}

// Classify returns the groups of the PLMN at the head of an IMSI. An IMSI does not
// say how long its MNC is: where the groups list both readings, such as 001-01
// and 001-010, the one of three digits counts.
func (n *Network) Classify(imsi identity.IMSI) Membership {
	m := Membership{Version: n.version}
	for mncLen := 3; mncLen >= 2 && m.Groups == 0; mncLen-- {
		if home, ok := imsi.PLMN(mncLen); ok {
			m.Groups = n.homes[home]
		}
	}
	return m
}

// Cell returns what a cell of the plan broadcasts now.
func (n *Network) Cell(id uint32) (Cell, error) {
	c, ok := n.cells[id]
	if !ok {
		return c, fault("", ErrUnknown, "the plan has no cell %d", id)
	}
	if c.Kind != NoGroups {
		c.Version = n.version
	}
	return c, nil
}

// Admit is the RNC's check of a cell update or URA update. It uses the present
// definitions, whatever the mobile has stored. Give the verdict to
// [Mobile.ReceiveRNC].
func (n *Network) Admit(cell uint32, imsi identity.IMSI) (Decision, error) {
	c, err := n.Cell(cell)
	if err != nil {
		return Decision{}, err
	}
	return c.Check(n.Classify(imsi).Groups), nil
}

// Answer is the core network's response to a location or routing area update.
type Answer struct {
	// Data is the encoded Accept or Reject, valid until the next Receive.
	Data []byte
	// Decision is zero for a request that was rejected unchecked.
	Decision Decision
	// IMSI is the mobile's, if it is known.
	IMSI identity.IMSI
}

// Receive answers an encoded Location Updating Request that came through a cell, and
// with [NetworkConfig.LookupPTMSI] a Routing Area Update Request. The Accept or Reject
// carries the mobile's membership. Any other message is [ErrUnexpected].
func (n *Network) Receive(now time.Time, cell uint32, data []byte) (Answer, error) {
	c, err := n.Cell(cell)
	if err != nil {
		return Answer{}, err
	}
	if err := n.decoder.Decode(data, &n.pdu); err != nil {
		return Answer{}, err
	}
	var a Answer
	var response nas.Message
	switch request := n.pdu.Message.(type) {
	case *nas.LocationUpdatingRequest:
		a, response = n.answerLocation(c, request)
	case *nas.RoutingAreaUpdateRequest:
		if n.lookupPTMSI != nil {
			a, response = n.answerRouting(c, request)
		}
	}
	if response == nil {
		return Answer{}, fault("Message", ErrUnexpected, "the network does not take %T", n.pdu.Message)
	}
	n.pdu = nas.PDU{Message: response}
	if n.out, err = n.pdu.AppendBinary(n.out[:0]); err != nil {
		return Answer{}, err
	}
	a.Data = n.out
	return a, nil
}

func (n *Network) answerLocation(c Cell, request *nas.LocationUpdatingRequest) (Answer, nas.Message) {
	a := Answer{IMSI: n.identify(request)}
	cause, extra := n.judge(&a, c, request.Extra, nas.CauseIMSIUnknownInVLR)
	if !a.Decision.Allowed {
		n.reject = nas.LocationUpdatingReject{Cause: cause, Extra: extra}
		return a, &n.reject
	}
	n.accept.LAI, n.accept.Extra = c.LAI, extra
	return a, &n.accept
}

// judge sets the Decision on a request from a.IMSI that has these unknown elements.
// It returns the cause for a Reject, and the private element for either answer.
func (n *Network) judge(a *Answer, c Cell, extra []nas.IE, ifUnknown nas.Cause) (nas.Cause, []nas.IE) {
	switch {
	case needsComprehension(extra):
		return nas.CauseInvalidMandatoryInformation, nil
	case a.IMSI.IsZero():
		return ifUnknown, nil
	}
	m := n.Classify(a.IMSI)
	a.Decision = c.Check(m.Groups)
	n.element[0] = nas.IE{ID: n.id, Value: m.append(n.element[0].Value[:0])}
	return n.cause, n.element[:]
}

// identify returns the IMSI of a request's sender, or the zero IMSI.
func (n *Network) identify(request *nas.LocationUpdatingRequest) identity.IMSI {
	if tmsi := request.Identity.TMSI; tmsi != nil && n.lookupTMSI != nil {
		if imsi, ok := n.lookupTMSI(request.OldLAI, *tmsi); ok {
			return imsi
		}
	}
	return request.Identity.IMSI
}

package barring

import (
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/ranap"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/proposal"
)

// OverloadExtension is non-standard: the id of the protocol extension in which a
// RANAP Overload carries an encoded proposal.RestrictionIndication. TS 25.413 counts
// its ids up from 0, and has none for private use.
const OverloadExtension = 65000

// overload returns the RANAP Overload that carries an indication.
//
// RANAP has no message that ends an overload, and to a standard RNC each Overload
// means one more step of restriction. So a cancellation has the criticality "reject",
// which makes an RNC that does not know the extension drop the whole message.
func overload(m *proposal.RestrictionIndication) *ranap.PDU {
	criticality, domain := ranap.CriticalityIgnore, ranap.CNDomainIndicatorCsDomain
	if readKinds(m.Kinds) == 0 {
		criticality = ranap.CriticalityReject
	}
	if m.Domain == proposal.CoreDomainPs {
		domain = ranap.CNDomainIndicatorPsDomain
	}
	return &ranap.PDU{Message: &ranap.Overload{CNDomainIndicator: &domain, Extra: &asn1per.Extra{IEs: []asn1per.IE{
		{ID: OverloadExtension, Criticality: uint8(criticality), Container: extensions, Value: encode(m)},
	}}}}
}

// extensions is the place of protocolExtensions among an Overload's containers.
const extensions = 1

// isRANAP tells a RANAP message from a bare indication, which has 3 octets unless its
// first bit announces additions.
func isRANAP(data []byte) bool { return len(data) > 3 && data[0]&0x80 == 0 }

// readOverload returns the indication in a RANAP Overload. If there is none, it
// returns the domains in which the standard message restricts everything.
func readOverload(data []byte) (indication []byte, domains sib.Domain, err error) {
	var pdu ranap.PDU
	if err := pdu.UnmarshalBinary(data); err != nil {
		return nil, 0, err
	}
	m, ok := pdu.Message.(*ranap.Overload)
	if !ok {
		return nil, 0, fault("", ErrUnexpected, "an RNC does not take %T", pdu.Message)
	}
	if m.Extra != nil {
		for _, ie := range m.Extra.IEs {
			if ie.ID == OverloadExtension && ie.Container == extensions {
				return ie.Value, 0, nil
			}
		}
	}
	switch {
	case m.PriorityClassIndicator != nil: // only for delay-tolerant traffic, which SIB3 cannot single out
		return nil, 0, nil
	case m.CNDomainIndicator == nil:
		return nil, both, nil
	case *m.CNDomainIndicator == ranap.CNDomainIndicatorPsDomain:
		return nil, sib.PS, nil
	}
	return nil, sib.CS, nil
}

package main

import (
	"fmt"
	"net/netip"

	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/s1ap"
)

// ourID is the eNB's id of its one mobile.
const ourID = 1

// enb is a base station with one cell. It passes NAS on without reading it.
type enb struct {
	id      uint32
	area    identity.TAI
	address netip.Addr // for user data
	mobile  mobile
}

func (e *enb) setUp() s1ap.Message {
	plmn := s1ap.NewPLMNidentity(e.area.PLMN)
	return &s1ap.S1SetupRequest{
		GlobalENBID:      s1ap.GlobalENBID{PLMNidentity: plmn, ENBID: s1ap.ENBID{MacroENBID: &e.id}},
		SupportedTAs:     s1ap.SupportedTAs{{TAC: s1ap.NewTAC(e.area.TAC), BroadcastPLMNs: s1ap.BPLMNs{plmn}}},
		DefaultPagingDRX: s1ap.PagingDRXV128,
	}
}

func (e *enb) receive(pdu s1ap.PDU) ([]s1ap.Message, error) {
	switch m := pdu.Message.(type) {
	case *s1ap.S1SetupResponse:
		request, err := e.mobile.attach()
		return []s1ap.Message{&s1ap.InitialUEMessage{
			ENBUES1APID:           ourID,
			NASPDU:                request,
			TAI:                   s1ap.NewTAI(e.area),
			EUTRANCGI:             e.cell(),
			RRCEstablishmentCause: s1ap.RRCEstablishmentCauseMoSignalling,
		}}, err
	case *s1ap.DownlinkNASTransport:
		answer, err := e.mobile.receive(m.NASPDU)
		return []s1ap.Message{e.uplink(m.MMEUES1APID, answer)}, err
	case *s1ap.InitialContextSetupRequest:
		bearer := m.ERABToBeSetupListCtxtSUReq[0]
		answer, err := e.mobile.receive(bearer.NASPDU)
		return []s1ap.Message{&s1ap.InitialContextSetupResponse{
			MMEUES1APID: m.MMEUES1APID,
			ENBUES1APID: ourID,
			ERABSetupListCtxtSURes: s1ap.ERABSetupListCtxtSURes{{
				ERABID:                bearer.ERABID,
				TransportLayerAddress: s1ap.NewTransportLayerAddress(e.address),
				GTPTEID:               s1ap.NewGTPTEID(0x2001),
			}},
		}, e.uplink(m.MMEUES1APID, answer)}, err
	}
	return nil, fmt.Errorf("the eNB did not expect %v", pdu.Message)
}

func (e *enb) uplink(mmeID s1ap.MMEUES1APID, message []byte) s1ap.Message {
	return &s1ap.UplinkNASTransport{MMEUES1APID: mmeID, ENBUES1APID: ourID, NASPDU: message, EUTRANCGI: e.cell(), TAI: s1ap.NewTAI(e.area)}
}

// cell returns the id of cell 1, which starts with that of the eNB.
func (e *enb) cell() s1ap.EUTRANCGI {
	return s1ap.EUTRANCGI{PLMNidentity: s1ap.NewPLMNidentity(e.area.PLMN), CellID: s1ap.CellIdentity(e.id<<8 | 1)}
}

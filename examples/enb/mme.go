package main

import (
	"fmt"
	"net/netip"
	"time"

	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/eps"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/s1ap"
)

const (
	mmeGroup, mmeCode = 2, 1
	mmeID             = 100 // the MME's id of the mobile
	defaultBearer     = 5
)

// mme lets any mobile in. It is here so that the eNB has someone to talk to.
type mme struct {
	area       identity.TAI
	capability nas.EPSCapability
	sent       sender
}

func (c *mme) receive(pdu s1ap.PDU) ([]s1ap.Message, error) {
	enbID, _ := pdu.ENBUES1APID()
	switch m := pdu.Message.(type) {
	case *s1ap.S1SetupRequest:
		return []s1ap.Message{&s1ap.S1SetupResponse{RelativeMMECapacity: 255, ServedGUMMEIs: s1ap.ServedGUMMEIs{{
			ServedPLMNs:    s1ap.ServedPLMNs{s1ap.NewPLMNidentity(c.area.PLMN)},
			ServedGroupIDs: s1ap.ServedGroupIDs{s1ap.NewMMEGroupID(mmeGroup)},
			ServedMMECs:    s1ap.ServedMMECs{{mmeCode}},
		}}}}, nil
	case *s1ap.InitialUEMessage:
		return c.fromMobile(enbID, m.NASPDU)
	case *s1ap.UplinkNASTransport:
		return c.fromMobile(enbID, m.NASPDU)
	}
	return nil, nil
}

func (c *mme) fromMobile(enbID s1ap.ENBUES1APID, data []byte) ([]s1ap.Message, error) {
	pdu, err := plain(data)
	if err != nil {
		return nil, err
	}
	var answer []byte
	switch m := pdu.Message.(type) {
	case *eps.AttachRequest:
		c.capability = m.UENetworkCapability
		answer, err = eps.PDU{Message: &eps.AuthenticationRequest{RAND: [16]byte{1, 2, 3, 4, 5, 6, 7, 8}}}.MarshalBinary()
	case *eps.AuthenticationResponse:
		answer, err = c.sent.protect(nas.HeaderIntegrityNewContext, &eps.SecurityModeCommand{ReplayedUESecurityCapability: c.capability})
	case *eps.SecurityModeComplete:
		answer, err = c.accept()
		return []s1ap.Message{c.setUpContext(enbID, answer)}, err
	case *eps.AttachComplete:
		return nil, nil
	default:
		return nil, fmt.Errorf("the MME did not expect %v", pdu.Message)
	}
	return []s1ap.Message{&s1ap.DownlinkNASTransport{MMEUES1APID: mmeID, ENBUES1APID: enbID, NASPDU: answer}}, err
}

func (c *mme) accept() ([]byte, error) {
	bearer, err := eps.PDU{BearerID: defaultBearer, PTI: 1, Message: &eps.ActivateDefaultEPSBearerContextRequest{
		QoS:        eps.QoS{QCI: 9},
		APN:        nas.APN("internet"),
		PDNAddress: eps.PDNAddress{Type: eps.PDNIPv4, IPv4: nas.IP{10, 45, 0, 2}},
	}}.MarshalBinary()
	if err != nil {
		return nil, err
	}
	period, err := nas.NewTimer(54 * time.Minute)
	if err != nil {
		return nil, err
	}
	return c.sent.protect(nas.HeaderCiphered, &eps.AttachAccept{
		Result:     eps.AttachedEPS,
		T3412:      period,
		TAIList:    eps.TAIList{TAIs: []identity.TAI{c.area}},
		ESMMessage: bearer,
		GUTI:       &identity.GUTI{PLMN: c.area.PLMN, MMEGroup: mmeGroup, MMECode: mmeCode, TMSI: 0xc0000001},
	})
}

func (c *mme) setUpContext(enbID s1ap.ENBUES1APID, accept []byte) s1ap.Message {
	return &s1ap.InitialContextSetupRequest{
		MMEUES1APID:               mmeID,
		ENBUES1APID:               enbID,
		UEaggregateMaximumBitrate: s1ap.UEAggregateMaximumBitrate{UEaggregateMaximumBitRateDL: 100e6, UEaggregateMaximumBitRateUL: 50e6},
		ERABToBeSetupListCtxtSUReq: s1ap.ERABToBeSetupListCtxtSUReq{{
			ERABID: defaultBearer,
			ERABlevelQoSParameters: s1ap.ERABLevelQoSParameters{
				QCI:                         9,
				AllocationRetentionPriority: s1ap.AllocationAndRetentionPriority{PriorityLevel: 8},
			},
			TransportLayerAddress: s1ap.NewTransportLayerAddress(netip.MustParseAddr("192.0.2.1")),
			GTPTEID:               s1ap.NewGTPTEID(0x1001),
			NASPDU:                accept,
		}},
		UESecurityCapabilities: s1ap.NewUESecurityCapabilities(uint8(c.capability.EEA), uint8(c.capability.EIA)),
	}
}

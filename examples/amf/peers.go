package main

import (
	"errors"
	"net/netip"

	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/ngap"
)

// smfRequest returns the container in which an SMF asks a gNB for a session with one
// flow, and says where to send its uplink packets.
func smfRequest() ([]byte, error) {
	transfer := ngap.PDUSessionResourceSetupRequestTransfer{
		ULNGUUPTNLInformation: ngap.UPTransportLayerInformation{GTPTunnel: ngap.NewGTPTunnel(netip.MustParseAddr("192.0.2.1"), 0x1001)},
		PDUSessionType:        ngap.PDUSessionTypeIpv4,
		QosFlowSetupRequestList: ngap.QosFlowSetupRequestList{{
			QosFlowIdentifier: 1,
			QosFlowLevelQosParameters: ngap.QosFlowLevelQosParameters{
				QosCharacteristics:             ngap.QosCharacteristics{NonDynamic5QI: &ngap.NonDynamic5QIDescriptor{FiveQI: 9}},
				AllocationAndRetentionPriority: ngap.AllocationAndRetentionPriority{PriorityLevelARP: 8},
			},
		}},
	}
	return transfer.MarshalBinary()
}

// smfDownlink reads from a gNB's container where to send the downlink packets.
func smfDownlink(container []byte) (addr netip.Addr, teid uint32, err error) {
	var transfer ngap.PDUSessionResourceSetupResponseTransfer
	if err := transfer.UnmarshalBinary(container); err != nil {
		return addr, 0, err
	}
	if tunnel := transfer.DLQosFlowPerTNLInformation.UPTransportLayerInformation.GTPTunnel; tunnel != nil {
		if addr, ok := tunnel.TransportLayerAddress.IPv4(); ok {
			return addr, tunnel.GTPTEID.Uint32(), nil
		}
	}
	return addr, 0, errors.New("the gNB gave no IPv4 tunnel")
}

func gnbSetupRequest(network identity.PLMN) ngap.Message {
	plmn := ngap.NewPLMNIdentity(network)
	return &ngap.NGSetupRequest{
		GlobalRANNodeID: ngap.GlobalRANNodeID{GlobalGNBID: &ngap.GlobalGNBID{PLMNIdentity: plmn, GNBID: ngap.NewGNBID(411, 22)}},
		SupportedTAList: ngap.SupportedTAList{{
			TAC:               ngap.NewTAC(7),
			BroadcastPLMNList: ngap.BroadcastPLMNList{{PLMNIdentity: plmn, TAISliceSupportList: ngap.SliceSupportList{{SNSSAI: slice}}}},
		}},
		DefaultPagingDRX: ngap.PagingDRXV128,
	}
}

// gnbResponse accepts every session and flow of a request.
func gnbResponse(data []byte) (ngap.Message, error) {
	var pdu ngap.PDU
	if err := pdu.UnmarshalBinary(data); err != nil {
		return nil, err
	}
	request, ok := pdu.Message.(*ngap.PDUSessionResourceSetupRequest)
	if !ok {
		return nil, errors.New("the gNB did not expect " + pdu.Name())
	}
	response := &ngap.PDUSessionResourceSetupResponse{AMFUENGAPID: request.AMFUENGAPID, RANUENGAPID: request.RANUENGAPID}
	for _, session := range request.PDUSessionResourceSetupListSUReq {
		var asked ngap.PDUSessionResourceSetupRequestTransfer
		if err := asked.UnmarshalBinary(session.PDUSessionResourceSetupRequestTransfer); err != nil {
			return nil, err
		}
		var given ngap.PDUSessionResourceSetupResponseTransfer
		downlink := &given.DLQosFlowPerTNLInformation
		downlink.UPTransportLayerInformation.GTPTunnel = ngap.NewGTPTunnel(netip.MustParseAddr("192.0.2.2"), 0x2001)
		for _, flow := range asked.QosFlowSetupRequestList {
			downlink.AssociatedQosFlowList = append(downlink.AssociatedQosFlowList, ngap.AssociatedQosFlowItem{QosFlowIdentifier: flow.QosFlowIdentifier})
		}
		container, err := given.MarshalBinary()
		if err != nil {
			return nil, err
		}
		response.PDUSessionResourceSetupListSURes = append(response.PDUSessionResourceSetupListSURes,
			ngap.PDUSessionResourceSetupItemSURes{PDUSessionID: session.PDUSessionID, PDUSessionResourceSetupResponseTransfer: container})
	}
	return response, nil
}

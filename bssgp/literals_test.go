package bssgp_test

import (
	"bytes"

	"github.com/cellcodec/cellcodec/bssgp"
	"github.com/cellcodec/cellcodec/bssgp/internal/wiretest"
	"github.com/cellcodec/cellcodec/bssgp/rlcmac"
	"github.com/cellcodec/cellcodec/nas/identity"
)

const tlli bssgp.TLLI = 0xC1020304

var (
	imsi  = identity.MustParseIMSI("262421234567890")
	cellA = bssgp.CellIdentifier{RAI: identity.MustParseRAI("262-42-4660-86"), CI: 0x789A}
	cellB = bssgp.CellIdentifier{RAI: identity.MustParseRAI("310-410-65533-255"), CI: 0xFFFE}
	rnc   = bssgp.RNCIdentifier{RAI: identity.MustParseRAI("262-42-7-8"), ID: 4095}

	sourceContainer = bssgp.SourceBSSContainer{
		RadioAccessCapability: wiretest.Hex("1513432b259180"),
		PageMode:              new(rlcmac.PageReorganization),
		ContainerID:           new(uint8(3)),
		GlobalTFI:             &rlcmac.GlobalTFI{Downlink: true, TFI: 9},
		SIRequested:           new(true),
	}
	targetContainer = bssgp.TargetBSSContainer{
		Command:           wiretest.Hex("541285086406080cd100"),
		SystemInformation: &bssgp.SystemInformation{Messages: [][]byte{append([]byte{0x19}, bytes.Repeat([]byte{0x2B}, 20)...)}},
	}
)

func enb(kind bssgp.ENBKind, id uint32) *bssgp.ENBIdentifier {
	return &bssgp.ENBIdentifier{PLMN: cellA.RAI.PLMN, TAC: 0xABCD, ENBPLMN: identity.MustParsePLMN("262-01"), Kind: kind, ID: id}
}

// literals has every BSSGP message.
var literals = []bssgp.Message{
	&bssgp.PSHandoverRequired{
		TLLI: tlli, Cause: bssgp.CauseDistance, SourceCell: cellA, TargetCell: &cellB,
		SourceBSSContainer: &sourceContainer, ActivePFCs: []bssgp.PFI{8, 127}, ReliableInfo: new(true),
	},
	&bssgp.PSHandoverRequired{
		TLLI: tlli, Cause: bssgp.CauseTraffic, SourceCell: cellA, TargetRNC: &rnc,
		SourceToTarget: bytes.Repeat([]byte{0xA5}, 128),
	},
	&bssgp.PSHandoverRequiredAck{TLLI: tlli, SetUpPFCs: []bssgp.PFI{8}, TargetBSSContainer: &targetContainer},
	&bssgp.PSHandoverRequiredAck{TLLI: tlli, SetUpPFCs: []bssgp.PFI{9}, TargetToSource: []byte{1, 2, 3}},
	&bssgp.PSHandoverRequiredNack{TLLI: tlli, Cause: bssgp.CauseT13Expiry},
	&bssgp.PSHandoverRequest{
		TLLI: tlli, IMSI: imsi, Cause: bssgp.CauseBetterCell, SourceCell: &cellA, TargetCell: cellB,
		SourceBSSContainer: sourceContainer,
		// Wireshark can read a PFC only in this shape: 12 octets of QoS, a priority and T10.
		PFCs: []bssgp.PFC{{
			PFI: 11, Timer: bssgp.Timer{Unit: bssgp.TimerSixMinutes, Count: 7}, ABQP: wiretest.Hex("23921f739640407443000000"),
			Priority: &bssgp.Priority{MayPreempt: true, Level: 14, Queuing: true},
			T10:      &bssgp.Timer{Unit: bssgp.TimerHalfSecond, Count: 31},
		}},
		NASContainer:      &bssgp.NASContainer{Cipher: 4, IOVUI: 0xDEADBEEF},
		ServiceCCO:        &bssgp.ServiceCCO{UTRAN: 2, EUTRAN: 1},
		SubscriberProfile: new(uint16(200)),
		ReliableInfo:      new(false),
	},
	&bssgp.PSHandoverRequest{
		TLLI: tlli, IMSI: imsi, Cause: bssgp.CauseTimeCriticalRelocation, SourceRNC: &rnc, TargetCell: cellB,
		SourceBSSContainer: sourceContainer,
	},
	&bssgp.PSHandoverRequestAck{TLLI: tlli, SetUpPFCs: []bssgp.PFI{8, 9, 10}, TargetBSSContainer: targetContainer},
	&bssgp.PSHandoverRequestNack{TLLI: tlli, Cause: bssgp.CauseCellCongestion},
	&bssgp.PSHandoverComplete{TLLI: tlli, IMSI: imsi, TargetCell: &cellB, InfoRequest: &bssgp.InfoRequest{EUTRAN: true}},
	&bssgp.PSHandoverCompleteAck{TLLI: tlli, InterRATHandoverInfo: []byte{0}, EUTRANHandoverInfo: wiretest.Hex("01000001800080")},
	&bssgp.PSHandoverCancel{TLLI: tlli, Cause: bssgp.CauseBackOnOldChannel, SourceCell: cellA, TargetCell: &cellB},
	&bssgp.PSHandoverCancel{TLLI: tlli, Cause: bssgp.CauseT12Expiry, SourceCell: cellA, TargetENB: enb(bssgp.MacroENB, 0xABCDE)},
	&bssgp.PSHandoverCancel{TLLI: tlli, SourceCell: cellA, TargetENB: enb(bssgp.HomeENB, 0xFEDCBA9)},
	&bssgp.PSHandoverCancel{TLLI: tlli, SourceCell: cellA, TargetENB: enb(bssgp.ShortMacroENB, 0x2BCDF)},
	&bssgp.PSHandoverCancel{TLLI: tlli, SourceCell: cellA, TargetENB: enb(bssgp.LongMacroENB, 0x1BCDEF)},
	&bssgp.DeleteBSSPFC{TLLI: tlli, PFI: 100},
	&bssgp.DeleteBSSPFCAck{TLLI: tlli, PFI: bssgp.PFISMS},
	&bssgp.Status{Cause: bssgp.CauseBVCIBlocked, BVCI: new(uint16(0x1234)), PDUInError: []byte{0x2C, 1, 2}},
	&bssgp.DLUnitdata{
		TLLI: tlli, QoS: bssgp.QoSProfile{PeakRate: 513, NoLLCAck: true, UnacknowledgedRLC: true, Precedence: 1},
		Lifetime: 500, Priority: &bssgp.Priority{Level: 5, Preemptable: true}, DRX: []byte{4, 3}, IMSI: &imsi,
		OldTLLI: new(tlli + 1), PFI: new(bssgp.PFI(8)), Alignment: []byte{0}, LLCPDU: []byte{0x43, 0xC0, 0x01},
	},
	&bssgp.ULUnitdata{
		TLLI: tlli, QoS: bssgp.QoSProfile{Granularity: 2, Data: true, Precedence: 4}, Cell: cellA, PFI: new(bssgp.PFI(9)),
		LLCPDU: bytes.Repeat([]byte{0x5A}, 1500),
	},
}

var gtpLiterals = []bssgp.GTPPDU{
	{Sequence: 513, Message: &bssgp.RelocationCancelRequest{IMSI: &imsi}},
	{TEID: 0x01020304, Sequence: 7, Message: &bssgp.RelocationCancelRequest{
		IMEI: new(identity.MustParseIMEI("3520990017614823")), Unauthenticated: new(true),
		PrivateExtension: &bssgp.PrivateExtension{EnterpriseID: 32473, Data: []byte{1, 2}},
	}},
	{
		TEID: 9, Sequence: 513, NPDU: new(uint8(6)), Extensions: []bssgp.GTPExtension{{Type: 0xC0, Content: []byte{1, 2}}},
		Message: &bssgp.RelocationCancelResponse{Cause: bssgp.GTPIdentityUnknown},
	},
}

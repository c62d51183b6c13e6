package a1a9_test

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/a1a9"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// literal is a message as a user writes it, and its octets, worked out from the
// layout.
type literal struct {
	name string
	root cellcodec.Root
	hex  string
}

var (
	cell121   = a1a9.CellIdentifier{Kind: a1a9.CellByCI, Cell: a1a9.Cell{CI: 0x121}}
	classmark = &a1a9.Classmark2{
		ProtocolRevision: 6, SeeList: true, IS95: true, Slotted: true, MobileTermination: true, MobileTermination2: true,
		StationClass: a1a9.StationClass{Slotted: true, Bandwidth25MHz: true, PowerClass: 2},
		BandClasses:  []a1a9.BandClass{{Class: 0, AirInterfaces: 0xC0, ProtocolRevision: 6}, {Class: 1, AirInterfaces: 0x80, ProtocolRevision: 6}},
	}
)

// standardLiterals are the messages that tshark reads without a note.
func standardLiterals() []literal {
	return []literal{
		{"registration-request", a1(&a1a9.RegistrationRequest{
			Identity:         mobile,
			Cells:            &a1a9.CellList{Kind: a1a9.CellByICGI, Cells: []a1a9.Cell{{MarketID: 1, SwitchNumber: 2, CI: 0x11}, {MarketID: 0x1234, SwitchNumber: 0x56, CI: 0x7892}}},
			SlotCycleIndex:   new(a1a9.SlotCycleIndex(-2)),
			ProtocolRevision: new(uint8(6)),
			Capabilities:     &a1a9.MobileCapabilities{FCH: true, EnhancedRC: true, QPCH: true, FCHInfo: a1a9.ChannelInfo{Content: []byte{0x7c, 0x3e}}},
		}), bsmap("05 0d" + imsiLV + "1a0b 07 0001020011 1234567892 350a 3b0106 1107 0b 02007c3e 0000")},
		{"registration-request-all-cells", a1(&a1a9.RegistrationRequest{
			Identity: a1a9.MobileIdentity{ESN: new(a1a9.ESN(0x12345678))},
			Cells:    &a1a9.CellList{Kind: a1a9.AllCells},
		}), bsmap("05 0d05 0512345678 1a01 06")},
		{"paging-request", a1(&a1a9.PagingRequest{
			Identity:         mobile,
			Tag:              new(uint32(0x01020304)),
			Cells:            &a1a9.CellList{Kind: a1a9.CellByLAC, Cells: []a1a9.Cell{{LAC: 0xff}}},
			SlotCycleIndex:   new(a1a9.SlotCycleIndex(2)),
			ServiceOption:    new(a1a9.ServiceOption(33)),
			ProtocolRevision: new(uint8(7)),
			MEID:             new(a1a9.MEID(0xA0000012345678)),
		}), bsmap("52 0d" + imsiLV + "3301020304 1a03 0500ff 3502 030021 3b0107 0d08 a1000010325476f8")},
		{"paging-request-broadcast", a1(&a1a9.PagingRequest{
			Identity: a1a9.MobileIdentity{Broadcast: &a1a9.Broadcast{Priority: 3, MessageID: 42, ZoneID: 7, ServiceCategory: 1, Language: 1}},
		}), bsmap("52 0d06 02ea07000101")},
		{"complete-layer-3", a1(&a1a9.CompleteLayer3Information{CellIdentifier: cell121, Layer3: &a1a9.LocationUpdatingRequest{
			Identity:         mobile,
			LAI:              new(identity.MustParseLAI("001-01-4660")),
			Classmark2:       classmark,
			RegistrationType: new(a1a9.RegistrationUserZone),
			ESN:              new(a1a9.ESN(0x0badf00d)),
			SlotCycleIndex:   new(a1a9.SlotCycleIndex(1)),
			AuthResponse:     &a1a9.AuthResponse{Type: a1a9.AUTHR, Signature: 0x2abcd},
			RANDC:            new(uint8(0xde)),
			Count:            new(uint8(5)),
			AuthChallenge:    &a1a9.AuthChallenge{Type: a1a9.RAND, Random: []byte{0xde, 0xad, 0xbe, 0xef}},
			AuthEvent:        new(a1a9.AuthRANDCMismatch),
			UserZone:         new(a1a9.UserZone(0x1234)),
			Capabilities: &a1a9.MobileCapabilities{
				ReversePDCH: true, ForwardPDCH: true, DCCH: true, GeoLocationIncluded: true, GeoLocation: 1,
				ForwardPDCHInfo: &a1a9.ChannelInfo{Content: []byte{0xb4}, FillBits: 2},
				ReversePDCHInfo: &a1a9.ChannelInfo{Content: []byte{0x80}, FillBits: 7},
			},
			ReturnCause: new(a1a9.ReturnNoSystem),
			MEID:        new(a1a9.MEID(0xA0000012345678)),
		}}), bsmap("57 0503 020121 17" + lv("050008"+imsiLV+`1300f1101234 120f c800620002 012a 0203 00c006 018006 1f07
			0d05 050badf00d 3501 4204 0102abcd 28de 4005 4105 01deadbeef 4a0102 02021234
			110b d0 0018 0000 0102b4 010780 6801 0d08 a1000010325476f8`))},
		{"location-updating-request", a1(&a1a9.LocationUpdatingRequest{
			Identity:         mobile,
			Classmark2:       &a1a9.Classmark2{ProtocolRevision: 3, RFPower: 2, IS95: true, DTX: true, MobileTermination: true, EndsAfter: 4},
			RegistrationType: new(a1a9.RegistrationOrdered),
		}), dtap("08" + imsiLV + "1204 62004600 1f05")},
		{"location-updating-accept-ios401", a1(&a1a9.LocationUpdatingAccept{LAI: new(identity.MustParseLAI("001-001-65534"))}), dtap("02 13001100fffe")},
		{"location-updating-accept", a1(&a1a9.LocationUpdatingAccept{Cause: new(a1a9.CausePowerDownFromDormant), ProtocolRevision: new(uint8(6))}), dtap("02 040119 3b0106")},
		{"location-updating-accept-long-cause", a1(&a1a9.LocationUpdatingAccept{Cause: new(a1a9.Cause(0xF001))}), dtap("02 0402f001")},
		{"location-updating-reject", a1(&a1a9.LocationUpdatingReject{Cause: a1a9.RejectCongestion, ProtocolRevision: new(uint8(6))}), dtap("04 56 3b0106")},
	}
}

// literals adds what tshark cannot confirm, and what is not canonical.
func literals() []literal {
	unknownDTAP := &a1a9.UnknownMessage{Header: &a1a9.DTAPHeader{}, Protocol: 3, Type: 0x24, Body: []byte{1}}
	return append(standardLiterals(), []literal{
		{"ios5-elements", a1(&a1a9.PagingRequest{
			Identity: mobile,
			Capabilities: &a1a9.MobileCapabilities{
				ForwardPDCHInfo: &a1a9.ChannelInfo{}, ReversePDCHInfo: &a1a9.ChannelInfo{}, VoicePrivacy: []byte{0x03},
			},
			DesignatedFrequency: &a1a9.DesignatedFrequency{BandClass: 1, Channel: 0x523},
			BearerFormats:       []byte{0},
			Subscription:        []byte{0xaa},
		}), bsmap("52 0d" + imsiLV + "110a 00 0000 0000 0000 0000 03 7302 0d23 460100 7d01aa")},
		{"paging-for-registration", a1(&a1a9.PagingRequest{Identity: mobile, RegistrationType: new(a1a9.RegistrationOrdered)}), bsmap("52 0d" + imsiLV + "1f05")},
		{"meid-alone", a1(&a1a9.LocationUpdatingRequest{Identity: mobile, MEID: new(a1a9.MEID(0xFFFFFFFFFFFFFF))}), dtap("08" + imsiLV + "0d08 f1ffffffffffffff")},
		{"long-band-class-entries", a1(&a1a9.LocationUpdatingRequest{Identity: mobile, Classmark2: &a1a9.Classmark2{
			EntrySize: new(uint8(4)), BandClasses: []a1a9.BandClass{{Class: 1, AirInterfaces: 2, ProtocolRevision: 3, More: []byte{4}}},
		}}), dtap("08" + imsiLV + "120d 0000000000 0100 0104 01020304")},
		{"unknown-kinds", a1(&a1a9.RegistrationRequest{
			Identity: a1a9.MobileIdentity{Unknown: []byte{0x04, 0xaa}},
			Cells:    &a1a9.CellList{Kind: 1, Unknown: []byte{1, 2, 3, 4}},
		}), bsmap("05 0d02 04aa 1a05 01 01020304")},
		{"unknown-element-takes-the-rest", a1(&a1a9.RegistrationRequest{
			Identity: mobile, Extra: []a1a9.IE{{ID: 0x99, Value: []byte{1, 0x35, 2}}},
		}), bsmap("05 0d" + imsiLV + "99 013502")},
		{"foreign-repeated-and-reordered", a1(&a1a9.RegistrationRequest{
			Identity: mobile, SlotCycleIndex: new(a1a9.SlotCycleIndex(1)), ProtocolRevision: new(uint8(6)),
			Extra: []a1a9.IE{{ID: 0x33, Value: []byte{0, 0, 0, 9}}, {Field: "ProtocolRevision"}, {Field: "SlotCycleIndex"}, {ID: 0x35, Value: []byte{2}}},
		}), bsmap("05 0d" + imsiLV + "3300000009 3b0106 3501 3502")},
		{"reserved-bits-and-minus-zero", a1(&a1a9.RegistrationRequest{
			Identity: mobile, SlotCycleIndex: new(a1a9.SlotCycleIndex(0)), Extra: []a1a9.IE{{Field: "SlotCycleIndex", Spare: []byte{0x88}}},
		}), bsmap("05 0d" + imsiLV + "3588")},
		{"dtap-header", a1(&a1a9.LocationUpdatingAccept{Header: a1a9.DTAPHeader{DLCI: 0x80, Spare: 1, Reserved: 2}}), "01 80 03 15 02 02"},
		{"unknown-bsmap", a1(&a1a9.UnknownMessage{Type: 0x02, Body: []byte{0xab}}), bsmap("02 ab")},
		{"unknown-dtap", a1(unknownDTAP), "01 00 04 030024 01"},
		{"unknown-layer-3", a1(&a1a9.CompleteLayer3Information{CellIdentifier: cell121, Layer3: unknownDTAP}), bsmap("57 0503020121 1704 030024 01")},

		{"a9-setup-a8", a9(&a1a9.A9StandardMessage{
			Type:                    a1a9.A9SetupA8,
			CallConnectionReference: &a1a9.CallConnectionReference{MarketID: 10, EntityID: 11, Value: 12},
			CorrelationID:           new(uint32(13)),
			IMSI:                    &imsi,
			ESN:                     new(a1a9.ESN(1)),
			MEID:                    new(a1a9.MEID(0xA0000012345678)),
			ConRef:                  new(uint8(1)),
			Priority:                new(uint8(15)),
			BSCID:                   []byte{0xb5},
			A8TrafficID:             &a1a9.A8TrafficID{Stack: 1, Protocol: 0x8881, Key: 7, Address: a1a9.IP{0x20, 0x01, 0x0d, 0xb8, 15: 1}},
			ServiceOption:           new(a1a9.ServiceOption(33)),
			Indicators:              &a1a9.A9Indicators{PacketBoundary: true, SDB: true, DataReady: true},
			UserZone:                new(a1a9.UserZone(2)),
		}), "01 3f08 000a000b0000000c 1304 0000000d 0d" + imsiLV + `0d05 0500000001 0d08 a1000010325476f8 010101 07010f 0601b5
			0818 01 8881 00000007 02 20010db8000000000000000000000001 03020021 050152 02020002`},
		{"a9-update-a8", a9(&a1a9.A9StandardMessage{
			Type: a1a9.A9UpdateA8, ServiceConfiguration: []byte{0xcf}, Cause: new(a1a9.Cause(0x20)), RNPDIT: []byte{5}, SRID: new(uint8(1)),
			Indicators:  &a1a9.A9Indicators{GRESegmentation: true, CCPD: true, Handoff: true},
			PDSNAddress: a1a9.IP{198, 51, 100, 1}, AnchorPDSNAddress: a1a9.IP{198, 51, 100, 2}, AnchorPPAddress: a1a9.IP{198, 51, 100, 3},
		}), "0e 0e01cf 040120 0f0105 0b0101 050129 1404c6336401 3004c6336402 4004c6336403"},
		{"a9-unusual-and-unknown-elements", a9(&a1a9.A9StandardMessage{
			Type: a1a9.A9ShortDataDelivery, DataCount: new(uint16(1)), ADDSUserPart: []byte{6}, SoftwareVersion: []byte{5},
			Extra: []a1a9.IE{{ID: 0x35, Value: []byte{1, 2}}, {Field: "SoftwareVersion"}},
		}), "0c 09020001 3d0106 35020102 310105"},
		{"a9-unknown", a9(&a1a9.UnknownMessage{Type: 0x52, Body: []byte{1, 2}}), "52 0102"},
		{"a9-registration-request", a9(&a1a9.A9RegistrationRequest{Body: a1a9.RegistrationRequest{
			Identity: mobile, SlotCycleIndex: new(a1a9.SlotCycleIndex(2)),
		}}), "e0 0d" + imsiLV + "3502"},
		{"a9-location-update-request", a9(&a1a9.A9LocationUpdateRequest{CellIdentifier: cell121, Body: a1a9.LocationUpdatingRequest{
			Identity: mobile, LAI: new(identity.MustParseLAI("001-01-1")), RegistrationType: new(a1a9.RegistrationOrdered),
		}}), "e1 0503020121" + imsiLV + "1300f1100001 1f05"},
		{"a9-location-update-accept", a9(&a1a9.A9LocationUpdateAccept{}), "e2"},
		{"a9-location-update-reject", a9(&a1a9.A9LocationUpdateReject{Body: a1a9.LocationUpdatingReject{Cause: a1a9.RejectIllegalMS}}), "e3 03"},
	}...)
}

package sib_test

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sib"
)

// This file reads the views a second way: from a block's JSON, by the names and
// the enumeration texts of the specifications, with none of the generated types.

// node is a JSON value, or nothing.
type node struct {
	v  any
	ok bool
}

func (n node) at(path ...string) node {
	for _, key := range path {
		members, _ := n.v.(map[string]any)
		n.v, n.ok = members[key]
	}
	return n
}

// find returns the member with this name at any depth. The name must be unique.
func (n node) find(name string) node {
	if found := n.at(name); found.ok {
		return found
	}
	members, _ := n.v.(map[string]any)
	for _, v := range members {
		if found := (node{v, true}).find(name); found.ok {
			return found
		}
	}
	return node{}
}

func (n node) list() (out []node) {
	items, _ := n.v.([]any)
	for _, v := range items {
		out = append(out, node{v, true})
	}
	return out
}

func (n node) text() string     { s, _ := n.v.(string); return s }
func (n node) is(s string) bool { return n.text() == s }
func (n node) flag() bool       { return n.v == true }
func (n node) int() int         { return int(n.v.(float64)) }

func (n node) times(step int) *int {
	if !n.ok {
		return nil
	}
	return new(n.int() * step)
}

// number returns the number in an enumeration's text, such as 16 in "rf16".
func (n node) number() int {
	return must(strconv.Atoi(strings.TrimLeftFunc(n.text(), func(r rune) bool { return r > '9' })))
}

// bits returns the first bits of a hex string.
func (n node) bits(count int) uint32 {
	return uint32(must(strconv.ParseUint(n.text(), 16, 64)) >> (4*len(n.text()) - count))
}

func (n node) optionalBits(count int) *uint32 {
	if !n.ok {
		return nil
	}
	return new(n.bits(count))
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// plmn reads an identity. mcc is the last one seen.
func (n node) plmn(mcc *string) identity.PLMN {
	digits := func(list node) (s string) {
		for _, d := range list.list() {
			s += strconv.Itoa(d.int())
		}
		return s
	}
	if n.at("mcc").ok {
		*mcc = digits(n.at("mcc"))
	}
	return identity.MustParsePLMN(*mcc + "-" + digits(n.at("mnc")))
}

func sib1InJSON(n node) sib.SIB1 {
	var mcc string
	plmns := func(list node) (out []sib.CellPLMN) {
		for _, p := range list.list() {
			out = append(out, sib.CellPLMN{PLMN: p.at("plmn-Identity").plmn(&mcc), Reserved: p.at("cellReservedForOperatorUse").is("reserved")})
		}
		return out
	}
	access := n.at("cellAccessRelatedInfo")
	v := sib.SIB1{
		PLMNs:                  plmns(access.at("plmn-IdentityList")),
		TAC:                    uint16(access.at("trackingAreaCode").bits(16)),
		CellID:                 access.at("cellIdentity").bits(28),
		Barred:                 access.at("cellBarred").is("barred"),
		NoIntraFreqReselection: access.at("intraFreqReselection").is("notAllowed"),
		CSG:                    access.at("csg-Indication").flag(),
		CSGID:                  access.at("csg-Identity").optionalBits(27),
		IMSEmergency:           n.find("ims-EmergencySupport-r9").ok,
		Band:                   uint16(n.at("freqBandIndicator").int()),
		MinRxLevel:             2 * n.at("cellSelectionInfo", "q-RxLevMin").int(),
		Window:                 time.Duration(n.at("si-WindowLength").number()) * time.Millisecond,
		ValueTag:               uint8(n.at("systemInfoValueTag").int()),
	}
	late := n.at("nonCriticalExtension", "lateNonCriticalExtension", "containing", "nonCriticalExtension")
	if band := late.at("freqBandIndicator-v9e0"); band.ok && v.Band == 64 {
		v.Band = uint16(band.int())
	}
	for _, t := range n.find("cellAccessRelatedInfoList-r14").list() {
		v.Tenants = append(v.Tenants, sib.Tenant{PLMNs: plmns(t.at("plmn-IdentityList-r14")), TAC: uint16(t.at("trackingAreaCode-r14").bits(16)), CellID: t.at("cellIdentity-r14").bits(28)})
	}

	entry := func(period node, blocks []node) sib.Scheduling {
		s := sib.Scheduling{Period: time.Duration(period.number()) * 10 * time.Millisecond}
		for _, b := range blocks {
			switch name, _, _ := strings.Cut(b.text(), "-"); name {
			case "sibType26a":
				s.Blocks = append(s.Blocks, sib.BlockType26a)
			case "spare2":
				s.Blocks = append(s.Blocks, 2<<16+14)
			case "spare1":
				s.Blocks = append(s.Blocks, 2<<16+15)
			default:
				s.Blocks = append(s.Blocks, sib.BlockType(node{v: name}.number()))
			}
		}
		return s
	}
	v12j0 := late.at("nonCriticalExtension", "nonCriticalExtension", "nonCriticalExtension", "nonCriticalExtension")
	more := v12j0.at("schedulingInfoList-v12j0").list()
	for i, s := range n.at("schedulingInfoList").list() {
		blocks := s.at("sib-MappingInfo").list()
		if i < len(more) {
			blocks = append(blocks, more[i].at("sib-MappingInfo-v12j0").list()...)
		}
		v.Schedule = append(v.Schedule, entry(s.at("si-Periodicity"), blocks))
	}
	for _, s := range v12j0.at("schedulingInfoListExt-r12").list() {
		v.Schedule = append(v.Schedule, entry(s.at("si-Periodicity-r12"), s.at("sib-MappingInfo-r12").list()))
	}
	return v
}

func sib2InJSON(n node) sib.SIB2 {
	throttle := func(n node) *sib.Throttle {
		if !n.ok {
			return nil
		}
		t := &sib.Throttle{Percent: n.at("ac-BarringFactor").number(), Time: time.Duration(n.at("ac-BarringTime").number()) * time.Second}
		for i := range 5 {
			if n.at("ac-BarringForSpecialAC").bits(i+1)&1 != 0 {
				t.Special |= sib.Class11 << i
			}
		}
		return t
	}
	barring := func(n node, r8, r9, r10 string) sib.Barring {
		info := n.at("ac-BarringInfo" + r8)
		return sib.Barring{
			Emergency:  info.at("ac-BarringForEmergency" + r8).flag(),
			Signalling: throttle(info.at("ac-BarringForMO-Signalling" + r8)),
			Data:       throttle(info.at("ac-BarringForMO-Data" + r8)),
			CSFallback: throttle(n.at("ac-BarringForCSFB" + r10)),
			Voice:      throttle(n.at("ssac-BarringForMMTEL-Voice" + r9)),
			Video:      throttle(n.at("ssac-BarringForMMTEL-Video" + r9)),
			SkipVoice:  n.at("ac-BarringSkipForMMTELVoice-r12").ok,
			SkipVideo:  n.at("ac-BarringSkipForMMTELVideo-r12").ok,
			SkipSMS:    n.at("ac-BarringSkipForSMS-r12").ok,
		}
	}
	v := sib.SIB2{Common: barring(n, "", "-r9", "-r10")}
	for _, p := range n.at("ac-BarringPerPLMN-List-r12").list() {
		v.PerPLMN = append(v.PerPLMN, sib.PLMNBarring{Index: p.at("plmn-IdentityIndex-r12").int(), Barring: barring(p, "-r12", "-r12", "-r12")})
	}
	return v
}

func sib3InJSON(n node) sib.SIB3 {
	threshold := func(name string) *sib.SearchThreshold {
		if t := n.at(name + "-v920"); t.ok {
			return &sib.SearchThreshold{Level: 2 * t.at(name+"P-r9").int(), Quality: t.at(name + "Q-r9").int()}
		}
		return nil
	}
	serving, intra := n.at("cellReselectionServingFreqInfo"), n.at("intraFreqCellReselectionInfo")
	v := sib.SIB3{
		Hysteresis:        n.at("cellReselectionInfoCommon", "q-Hyst").number(),
		Priority:          serving.at("cellReselectionPriority").int(),
		Reselection:       time.Duration(intra.at("t-ReselectionEUTRA").int()) * time.Second,
		MinRxLevel:        2 * intra.at("q-RxLevMin").int(),
		MinQuality:        n.at("q-QualMin-r9").times(1),
		MaxPower:          intra.at("p-Max").times(1),
		IntraSearch:       intra.at("s-IntraSearch").times(2),
		NonIntraSearch:    serving.at("s-NonIntraSearch").times(2),
		ServingLow:        2 * serving.at("threshServingLow").int(),
		IntraSearchR9:     threshold("s-IntraSearch"),
		NonIntraSearchR9:  threshold("s-NonIntraSearch"),
		ServingLowQuality: n.at("threshServingLowQ-r9").times(1),
		AntennaPort1:      intra.at("presenceAntennaPort1").flag(),
	}
	if width := intra.at("allowedMeasBandwidth"); width.ok {
		v.MeasBandwidth = new(width.number())
	}
	return v
}

func umtsMIBInJSON(n node) sib.UMTSMIB {
	var mcc string
	v := sib.UMTSMIB{PLMN: n.at("plmn-Type").find("plmn-Identity").plmn(&mcc), ValueTag: uint8(n.at("mib-ValueTag").int())}
	if list := n.find("multiplePLMN-List"); list.ok {
		v.OperatorsOnly = !list.at("mibPLMN-Identity").flag()
		for _, p := range list.at("multiplePLMNs").list() {
			v.Operators = append(v.Operators, p.plmn(&mcc))
		}
	}
	return v
}

func umtsSIB1InJSON(n node) sib.UMTSSIB1 {
	v := sib.UMTSSIB1{LAC: uint16(n.at("cn-CommonGSM-MAP-NAS-SysInfo").bits(16))}
	for _, d := range n.at("cn-DomainSysInfoList").list() {
		octets, drx := d.at("cn-Type", "gsm-MAP"), uint8(d.at("cn-DRX-CycleLengthCoeff").int())
		switch cs := d.at("cn-DomainIdentity").is("cs-domain"); {
		case !octets.ok:
		case cs && v.CS == nil:
			v.CS = &sib.CSInfo{T3212: time.Duration(octets.bits(8)) * time.Hour / 10, Attach: octets.bits(16)&1 == 1, DRX: drx}
		case !cs && v.PS == nil:
			v.PS = &sib.PSInfo{RAC: uint8(octets.bits(8)), ModeII: octets.bits(16)&1 == 1, DRX: drx}
		}
	}
	return v
}

func umtsSIB3InJSON(n node) sib.UMTSSIB3 {
	classes := func(list node) (barred sib.Classes) {
		entries := list.list()
		if len(entries) == 15 {
			entries = slices.Insert(entries, 10, node{})
		}
		for i, e := range entries {
			if e.is("barred") {
				barred |= 1 << i
			}
		}
		return barred
	}
	domain := func(n node) *sib.Classes {
		if list := n.at("restriction", "domainSpecficAccessClassBarredList"); list.ok || n.at("noRestriction").ok {
			return new(classes(list))
		}
		return nil
	}
	named := map[string]sib.Domain{"all": sib.CS | sib.PS, "cS": sib.CS, "pS": sib.PS, "none": 0}
	network := func(domains, paging node) sib.Restrictions {
		r := sib.Restrictions{CS: domain(domains.at("cSDomainSpecificAccessRestriction")), PS: domain(domains.at("pSDomainSpecificAccessRestriction"))}
		if paging.ok {
			r.Paging = &sib.PagingPermission{
				Response:            named[paging.at("pagingResponseRestrictionIndicator").text()],
				Registration:        named[paging.at("locationRegistrationRestrictionIndicator").text()],
				RegistrationClasses: classes(paging.at("locationRegistration", "restriction")),
			}
		}
		return r
	}
	access := n.at("cellAccessRestriction")
	v := sib.UMTSSIB3{
		CellID:            n.at("cellIdentity").bits(28),
		Reserved:          access.at("cellReservedForOperatorUse").is("reserved"),
		ReservedExtension: access.at("cellReservationExtension").is("reserved"),
		CSG:               n.find("cellReservedForCSG").ok,
		CSGID:             n.find("csgIdentity").optionalBits(27),
		IMSEmergency:      n.find("imsEmergencySupportIndicator").ok,
		BarredClasses:     classes(access.at("accessClassBarredList")),
		Restrictions:      network(n.find("domainSpecificAccessRestrictionParametersForPLMNOfMIB"), n.find("pagingPermissionWithAccessControlParametersForPLMNOfMIB")),
	}
	if barred := access.at("cellBarred", "barred"); barred.ok {
		v.Barred = true
		v.BarredFor = time.Duration(barred.at("t-Barred").number()) * time.Second
		v.NoIntraFreqReselection = barred.at("intraFreqCellReselectionInd").is("notAllowed")
	}
	for i := range v.Operators {
		either := func(all, each string) node {
			if found := n.find(all); found.ok {
				return found
			}
			return n.find(each + strconv.Itoa(i+1))
		}
		v.Operators[i] = network(
			either("domainSpecificAccessRestictionParametersForAll", "domainSpecificAccessRestrictionParametersForOperator"),
			either("pagingPermissionWithAccessControlForAll", "pagingPermissionWithAccessControlParametersForOperator"))
	}
	return v
}

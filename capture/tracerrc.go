package capture

import (
	"cmp"
	"slices"
	"strings"

	"github.com/cellcodec/cellcodec"
)

// rrc emits an RRC message of a trace, which gives its name but not its channel.
// A name that several systems have needs a hint at the system.
func (f *traceFile) rrc(d *Dissector, m *traceMessage, data []byte) {
	name := squeeze(m.name)
	if stem := strings.TrimRight(name, "0123456789"); stem != name && strings.HasSuffix(stem, "r") { // a release, as in -r13
		name = strings.TrimSuffix(stem, "r")
	}
	types := f.rrcTypes(name)
	if types == nil {
		types = f.rrcTypes(strings.TrimPrefix(name, "rrc")) // as in RRC_MEASUREMENT_REPORT
	}
	system := cmp.Or(systemOf(m.protocol), systemOf(m.function), f.system)
	if fitting := slices.DeleteFunc(slices.Clone(types), func(t string) bool { return !strings.HasPrefix(t, system+"-") }); len(fitting) > 0 {
		types = fitting
	}
	switch {
	case len(types) == 0:
		d.reason = "RRC messages of unknown names"
	case len(types) == 1:
		if f.system == "" {
			f.system, _, _ = strings.Cut(types[0], "-")
		}
		d.emit(types[0], data)
	case slices.Contains(types, d.opts.BareType):
		d.emit(d.opts.BareType, data)
	default:
		d.fail(cellcodec.ErrInvalid, "the trace does not say whether %s is %s; name the type", name, strings.Join(types, " or "))
	}
}

// rrcTypes returns the channels that have a message of that name.
func (f *traceFile) rrcTypes(name string) []string {
	if f.channels == nil {
		f.channels = make(map[string][]string)
		for _, channel := range rrcNames {
			for name := range strings.FieldsSeq(channel.names) {
				f.channels[name] = append(f.channels[name], channel.typ)
			}
		}
	}
	return f.channels[name]
}

// systemOf returns the system that the name of a node or a protocol points to, or "".
func systemOf(name string) string {
	name = squeeze(name)
	for _, hint := range [...]struct{ system, words string }{
		{"lte", "enb enodeb ngenb lte eutra s1ap"},
		{"nr", "gnb gnodeb engnb nr 5g ngap f1ap"},
		{"umts", "rnc umts utra wcdma ranap"},
	} {
		for word := range strings.FieldsSeq(hint.words) {
			if strings.HasPrefix(name, word) {
				return hint.system
			}
		}
	}
	return ""
}

// rrcNames has the messages of each channel, as squeeze leaves their names.
var rrcNames = [...]struct{ typ, names string }{
	{"lte-ul-dcch", `csfbparametersrequestcdma2000 measurementreport rrcconnectionreconfigurationcomplete
		rrcconnectionreestablishmentcomplete rrcconnectionsetupcomplete securitymodecomplete securitymodefailure
		uecapabilityinformation ulhandoverpreparationtransfer ulinformationtransfer countercheckresponse
		ueinformationresponse proximityindication rnreconfigurationcomplete mbmscountingresponse
		interfreqrstdmeasurementindication ueassistanceinformation indevicecoexindication mbmsinterestindication
		scgfailureinformation sidelinkueinformation wlanconnectionstatusreport rrcconnectionresumecomplete
		ulinformationtransfermrdc scgfailureinformationnr measreportapplayer failureinformation
		uldedicatedmessagesegment purconfigurationrequest mcgfailureinformation ulinformationtransferirat`},
	{"lte-dl-dcch", `csfbparametersresponsecdma2000 dlinformationtransfer handoverfromeutrapreparationrequest
		mobilityfromeutracommand rrcconnectionreconfiguration rrcconnectionrelease securitymodecommand
		uecapabilityenquiry countercheck ueinformationrequest loggedmeasurementconfiguration rnreconfiguration
		rrcconnectionresume dldedicatedmessagesegment`},
	{"lte-ul-ccch", `rrcconnectionreestablishmentrequest rrcconnectionrequest rrcconnectionresumerequest rrcearlydatarequest`},
	{"lte-dl-ccch", `rrcconnectionreestablishment rrcconnectionreestablishmentreject rrcconnectionreject rrcconnectionsetup
		rrcearlydatacomplete`},
	{"lte-pcch", `paging`},
	{"lte-bcch-dl-sch", `systeminformation systeminformationblocktype1 sib1`},
	{"lte-bcch-bch", `mib masterinformationblock`},
	{"nr-ul-dcch", `measurementreport rrcreconfigurationcomplete rrcsetupcomplete rrcreestablishmentcomplete rrcresumecomplete
		securitymodecomplete securitymodefailure ulinformationtransfer locationmeasurementindication
		uecapabilityinformation countercheckresponse ueassistanceinformation failureinformation
		ulinformationtransfermrdc scgfailureinformation scgfailureinformationeutra uldedicatedmessagesegment
		dedicatedsibrequest mcgfailureinformation ueinformationresponse sidelinkueinformationnr
		ulinformationtransferirat iabotherinformation mbsinterestindication uepositioningassistanceinfo
		measurementreportapplayer indirectpathfailureinformation`},
	{"nr-dl-dcch", `rrcreconfiguration rrcresume rrcrelease rrcreestablishment securitymodecommand dlinformationtransfer
		uecapabilityenquiry countercheck mobilityfromnrcommand dldedicatedmessagesegment ueinformationrequest
		dlinformationtransfermrdc loggedmeasurementconfiguration`},
	{"nr-ul-ccch", `rrcsetuprequest rrcresumerequest rrcreestablishmentrequest rrcsysteminforequest`},
	{"nr-ul-ccch1", `rrcresumerequest1`},
	{"nr-dl-ccch", `rrcreject rrcsetup`},
	{"nr-pcch", `paging`},
	{"nr-bcch-dl-sch", `systeminformation systeminformationblocktype1 sib1`},
	{"nr-bcch-bch", `mib masterinformationblock`},
	{"umts-ul-dcch", `activesetupdatecomplete activesetupdatefailure cellchangeorderfromutranfailure countercheckresponse
		handovertoutrancomplete initialdirecttransfer handoverfromutranfailure measurementcontrolfailure
		measurementreport physicalchannelreconfigurationcomplete physicalchannelreconfigurationfailure
		radiobearerreconfigurationcomplete radiobearerreconfigurationfailure radiobearerreleasecomplete
		radiobearerreleasefailure radiobearersetupcomplete radiobearersetupfailure rrcconnectionreleasecomplete
		rrcconnectionsetupcomplete rrcstatus securitymodecomplete securitymodefailure
		signallingconnectionreleaseindication transportchannelreconfigurationcomplete
		transportchannelreconfigurationfailure transportformatcombinationcontrolfailure uecapabilityinformation
		uplinkdirecttransfer utranmobilityinformationconfirm utranmobilityinformationfailure mbmsmodificationrequest
		ueinformationresponse`},
	{"umts-dl-dcch", `activesetupdate assistancedatadelivery cellchangeorderfromutran cellupdateconfirm countercheck
		downlinkdirecttransfer handoverfromutrancommandgsm handoverfromutrancommandcdma2000 measurementcontrol
		pagingtype2 physicalchannelreconfiguration physicalsharedchannelallocation radiobearerreconfiguration
		radiobearerrelease radiobearersetup rrcconnectionrelease securitymodecommand signallingconnectionrelease
		transportchannelreconfiguration transportformatcombinationcontrol uecapabilityenquiry
		uecapabilityinformationconfirm uplinkphysicalchannelcontrol uraupdateconfirm utranmobilityinformation
		handoverfromutrancommandgeraniu mbmsmodifiedservicesinformation etwsprimarynotificationwithsecurity
		handoverfromutrancommandeutra ueinformationrequest loggingmeasurementconfiguration`},
	{"umts-ul-ccch", `cellupdate cellupdatefdd rrcconnectionrequest uraupdate`},
	{"umts-dl-ccch", `cellupdateconfirmccch rrcconnectionreject rrcconnectionreleaseccch rrcconnectionsetup
		uraupdateconfirmccch`},
	{"umts-pcch", `pagingtype1`},
}

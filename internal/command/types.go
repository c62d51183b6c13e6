package command

import (
	"flag"
	"fmt"
	"strings"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/a1a9"
	"github.com/cellcodec/cellcodec/bssgp"
	"github.com/cellcodec/cellcodec/bssgp/rlcmac"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/s1ap"
	"github.com/cellcodec/cellcodec/sib/lte"
	"github.com/cellcodec/cellcodec/sib/umts"
)

func init() {
	register(command{name: "types", summary: "List the values of -type.", setup: func(a *app, _ *flag.FlagSet) func([]string) error {
		return func(args []string) error {
			if len(args) > 0 {
				return usagef("types takes no arguments")
			}
			for _, t := range messageTypes {
				fmt.Fprintln(a.out, t.name)
			}
			return nil
		}
	}})
}

// messageType is a value of -type.
type messageType struct {
	name string
	new  func() cellcodec.Root
}

func root[T any, P interface {
	*T
	cellcodec.Root
}]() cellcodec.Root {
	return P(new(T))
}

// The types whose frames hold segments of blocks.
const (
	umtsBCH  = "umts-bcch-bch"
	umtsFACH = "umts-bcch-fach"
)

var messageTypes = []messageType{
	{"s1ap", root[s1ap.PDU]},
	{"lte-bcch-bch", root[lte.BCCHBCHMessage]},
	{"lte-bcch-dl-sch", root[lte.BCCHDLSCHMessage]},
	{"lte-bcch-dl-sch-br", root[lte.BCCHDLSCHMessageBR]},
	{"lte-pcch", root[lte.PCCHMessage]},
	{umtsBCH, root[umts.BCCHBCHMessage]},
	{umtsFACH, root[umts.BCCHFACHMessage]},
	{"umts-pcch", root[umts.PCCHMessage]},
	{"umts-mib", root[umts.MasterInformationBlock]},
	{"umts-sb1", root[umts.SysInfoTypeSB1]},
	{"umts-sb2", root[umts.SysInfoTypeSB2]},
	{"umts-sb3", root[umts.SysInfoTypeSB3]},
	{"umts-sib1", root[umts.SysInfoType1]},
	{"umts-sib2", root[umts.SysInfoType2]},
	{"umts-sib3", root[umts.SysInfoType3]},
	{"umts-sib4", root[umts.SysInfoType4]},
	{"umts-sib5", root[umts.SysInfoType5]},
	{"umts-sib5bis", root[umts.SysInfoType5bis]},
	{"umts-sib6", root[umts.SysInfoType6]},
	{"umts-sib7", root[umts.SysInfoType7]},
	{"umts-sib8", root[umts.SysInfoType8]},
	{"umts-sib9", root[umts.SysInfoType9]},
	{"umts-sib10", root[umts.SysInfoType10]},
	{"umts-sib11", root[umts.SysInfoType11]},
	{"umts-sib11bis", root[umts.SysInfoType11bis]},
	{"umts-sib11ter", root[umts.SysInfoType11ter]},
	{"umts-sib12", root[umts.SysInfoType12]},
	{"umts-sib13", root[umts.SysInfoType13]},
	{"umts-sib13-1", root[umts.SysInfoType13_1]},
	{"umts-sib13-2", root[umts.SysInfoType13_2]},
	{"umts-sib13-3", root[umts.SysInfoType13_3]},
	{"umts-sib13-4", root[umts.SysInfoType13_4]},
	{"umts-sib14", root[umts.SysInfoType14]},
	{"umts-sib15", root[umts.SysInfoType15]},
	{"umts-sib15bis", root[umts.SysInfoType15bis]},
	{"umts-sib15-1", root[umts.SysInfoType15_1]},
	{"umts-sib15-1bis", root[umts.SysInfoType15_1bis]},
	{"umts-sib15-1ter", root[umts.SysInfoType15_1ter]},
	{"umts-sib15-2", root[umts.SysInfoType15_2]},
	{"umts-sib15-2bis", root[umts.SysInfoType15_2bis]},
	{"umts-sib15-2ter", root[umts.SysInfoType15_2ter]},
	{"umts-sib15-3", root[umts.SysInfoType15_3]},
	{"umts-sib15-3bis", root[umts.SysInfoType15_3bis]},
	{"umts-sib15-4", root[umts.SysInfoType15_4]},
	{"umts-sib15-5", root[umts.SysInfoType15_5]},
	{"umts-sib15-6", root[umts.SysInfoType15_6]},
	{"umts-sib15-7", root[umts.SysInfoType15_7]},
	{"umts-sib15-8", root[umts.SysInfoType15_8]},
	{"umts-sib16", root[umts.SysInfoType16]},
	{"umts-sib17", root[umts.SysInfoType17]},
	{"umts-sib18", root[umts.SysInfoType18]},
	{"umts-sib19", root[umts.SysInfoType19]},
	{"umts-sib20", root[umts.SysInfoType20]},
	{"umts-sib21", root[umts.SysInfoType21]},
	{"umts-sib22", root[umts.SysInfoType22]},
	{"umts-sib23", root[umts.SysInfoType23]},
	{"umts-sib24", root[umts.SysInfoType24]},
	{"umts-sib25", root[umts.SysInfoType25]},
	{"nas", root[nas.PDU]},
	{"a1", root[a1a9.A1PDU]},
	{"a9", root[a1a9.A9PDU]},
	{"ns", root[bssgp.NSPDU]},
	{"bssgp", root[bssgp.PDU]},
	{"gtp", root[bssgp.GTPPDU]},
	{"rlcmac-dl", root[rlcmac.Downlink]},
	{"rlcmac-ul", root[rlcmac.Uplink]},
}

// findType returns the codec of a value of -type, in either case.
func findType(name string) (*codec, error) {
	if name == "" {
		return nil, usagef(`-type is required; "cellcodec types" lists the types`)
	}
	var near []string
	lower := strings.ToLower(strings.ReplaceAll(name, "_", "-"))
	for _, t := range messageTypes {
		if t.name == lower {
			return newCodec(t), nil
		}
		if strings.Contains(t.name, lower) {
			near = append(near, t.name)
		}
	}
	if strings.HasPrefix(lower, "lte-si") {
		near = []string{"lte-bcch-dl-sch"}
	} else if lower == "lte-mib" {
		near = []string{"lte-bcch-bch"}
	}
	if len(near) > 0 && len(near) <= 4 {
		return nil, usagef(`unknown type %q; did you mean %s? "cellcodec types" lists them all`, name, strings.Join(near, " or "))
	}
	return nil, usagef(`unknown type %q; "cellcodec types" lists them`, name)
}

func declareType(flags *flag.FlagSet, usage string) *string {
	return flags.String("type", "", usage+` ("cellcodec types" lists them)`)
}

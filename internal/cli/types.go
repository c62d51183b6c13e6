package cli

import (
	"flag"
	"fmt"
	"strings"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/a1a9"
	"github.com/cellcodec/cellcodec/bssgp"
	"github.com/cellcodec/cellcodec/bssgp/rlcmac"
	"github.com/cellcodec/cellcodec/nas"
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

var messageTypes = []messageType{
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

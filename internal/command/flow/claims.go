package flow

import (
	"cmp"
	"encoding/hex"
	"slices"
	"strconv"
	"strings"

	"github.com/cellcodec/cellcodec/dissect"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// The kinds of identity, in the order in which a mobile's are listed.
const (
	kindIMSI    = "IMSI"
	kindSUCI    = "SUCI"
	kindGUTI    = "GUTI"
	kindGUTI5G  = "5G-GUTI"
	kindSTMSI   = "S-TMSI"
	kindSTMSI5G = "5G-S-TMSI"
	kindTMSI    = "TMSI"
	kindIMEI    = "IMEI"
	kindIMEISV  = "IMEISV"
)

var kinds = []string{kindIMSI, kindSUCI, kindGUTI, kindGUTI5G, kindSTMSI, kindSTMSI5G, kindTMSI, kindIMEI, kindIMEISV}

// claim is an identity that a message has.
type claim struct {
	label
	short label // the S-TMSI of a GUTI
	given bool  // the network allocates it here
}

// blank reports whether c is what a mobile sends when it has no temporary identity:
// a TMSI of ones (TS 23.003 2.4), or nothing but zeros after the PLMN.
func (c claim) blank() bool {
	short := cmp.Or(c.short.value, c.value)
	return c.kind != kindSUCI && strings.HasSuffix(short, "ffffffff") || strings.Trim(short, "0-") == ""
}

func (f *facts) claim(c claim) {
	if c.value != "" && (c.given || !c.blank()) && !slices.Contains(f.claims, c) {
		f.claims = append(f.claims, c)
	}
}

func (f *facts) imsi() string {
	for _, c := range f.claims {
		if c.kind == kindIMSI {
			return c.value
		}
	}
	return ""
}

func (f *facts) readClaims(t *dissect.Tree, fields []dissect.Field, sender side) {
	v, ok := t.Value().(interface{ Identities() identity.Mobile })
	if !ok {
		walk(fields, func(field dissect.Field) { f.claim(claim{label: identityIn(field)}) })
		return
	}
	ids, given := v.Identities(), sender == upper
	f.claim(claim{label: label{kindIMSI, ids.IMSI.String()}})
	equipment := kindIMEI
	if ids.IMEI.IsSV() {
		equipment = kindIMEISV
	}
	f.claim(claim{label: label{equipment, ids.IMEI.String()}})
	if ids.SUCI != nil {
		f.claim(claim{label: label{kindSUCI, ids.SUCI.String()}})
	}
	if g := ids.GUTI; g != nil {
		f.claim(claim{label{kindGUTI, g.String()}, label{kindSTMSI, g.STMSI().String()}, given})
	}
	if g := ids.GUTI5G; g != nil {
		f.claim(claim{label{kindGUTI5G, g.String()}, label{kindSTMSI5G, g.STMSI().String()}, given})
	}
	if ids.STMSI5G != nil {
		f.claim(claim{label: label{kindSTMSI5G, ids.STMSI5G.String()}})
	}
	if ids.TMSI != nil {
		f.claim(claim{label: label{kindTMSI, ids.TMSI.String()}, given: given})
	}
}

// identityIn returns the identity that a field is, if any.
func identityIn(field dissect.Field) label {
	part := func(name string) uint64 {
		n, _ := strconv.ParseUint(numberOf(valueOf(field.Fields, name)), 10, 32)
		return n
	}
	switch _, name := nameOf(field); strings.ToLower(name) {
	case "imsi", "imsi-gsm-map":
		if imsi, err := identity.ParseIMSI(field.Value); err == nil {
			return label{kindIMSI, imsi.String()}
		}
	case "s-tmsi", "s-tmsi-r13":
		return label{kindSTMSI, identity.STMSI{MMECode: uint8(part("mmec")), TMSI: identity.TMSI(part("m-TMSI"))}.String()}
	case "fiveg-s-tmsi", "ng-5g-s-tmsi", "ng-5g-s-tmsi-r15":
		s := identity.STMSI5G{AMFSet: uint16(part("aMFSetID")), AMFPointer: uint8(part("aMFPointer")), TMSI: identity.TMSI(part("fiveG-TMSI"))}
		if octets, _ := hex.DecodeString(field.Value); field.Fields == nil {
			s, _ = identity.DecodeSTMSI5G(octets) // an error leaves a blank one
		}
		return label{kindSTMSI5G, s.String()}
	case "tmsi", "p-tmsi", "tmsi-gsm-map", "p-tmsi-gsm-map":
		digits, _, _ := strings.Cut(field.Value, " ")
		if tmsi, err := identity.ParseTMSI(digits); err == nil {
			return label{kindTMSI, tmsi.String()}
		}
	}
	return label{}
}

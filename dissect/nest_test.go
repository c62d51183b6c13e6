package dissect

import (
	"encoding/hex"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/catalog"
)

// Each line of the table names types that exist, and a field that one of its protocols has.
func TestHolders(t *testing.T) {
	names := make(map[string]bool)
	for _, p := range catalog.All() {
		for line := range p.Table.Len() {
			typ := p.Table.Type(line)
			names[p.Name+" "+typ.Name] = true
			for _, m := range typ.Members {
				names[p.Name+" "+m.Name] = true
			}
			for _, c := range typ.Cases {
				names[p.Name+" "+c.Name] = true
			}
			for _, item := range typ.Items {
				names[p.Name+" ="+item] = true
			}
		}
	}
	for _, h := range holders {
		has := func(name string) bool {
			return slices.ContainsFunc(strings.Fields(h.protocols), func(p string) bool { return names[p+" "+name] })
		}
		var wanted []string
		if h.fields == toTarget || h.fields == toSource || h.fields == capabilities { // two spellings of one name
			assert.True(t, slices.ContainsFunc(strings.Fields(h.fields), has), h.fields)
		} else {
			wanted = strings.Fields(h.fields)
		}
		if name, values, _ := strings.Cut(h.where, "="); name != "" {
			wanted = append(wanted, name)
			for value := range strings.FieldsFuncSeq(values, func(c rune) bool { return c == '|' }) {
				if value != "0" {
					wanted = append(wanted, "="+value)
				}
			}
		}
		for _, name := range wanted {
			assert.True(t, has(name), "%s in %s", name, h.protocols)
		}
		for name := range strings.FieldsSeq(h.holds) {
			_, err := find(name)
			assert.NoError(t, err)
		}
	}
}

func message(code int, ies ...string) string {
	return fmt.Sprintf(`{"initiatingMessage":{"procedureCode":%d,"criticality":"ignore","value":{"protocolIEs":[%s]}}}`, code, strings.Join(ies, ","))
}

func ie(id int, value string) string {
	return fmt.Sprintf(`{"id":%d,"criticality":"reject","value":%s}`, id, value)
}

func downlinkNAS(t *testing.T, nas string) *Tree {
	t.Helper()
	return decode(t, "s1ap", fromHex(t, encode(t, "s1ap", message(11, ie(0, "1"), ie(8, "2"), ie(26, `"`+nas+`"`)))))
}

// The NAS messages are model-built from TS 24.301.
func TestNASInside(t *testing.T) {
	// An Attach Reject with a PDN Connectivity Reject, integrity protected and null-ciphered.
	tree := downlinkNAS(t, "270102030405"+"074413"+"780004"+"0201d11b")
	assert.Equal(t, "DownlinkNASTransport (AttachReject (PDNConnectivityReject))", tree.Summary())
	require.Len(t, tree.Inner, 1)
	assert.Equal(t, []string{"NAS-PDU", "nas-eps", "AttachReject"}, []string{tree.Inner[0].Path, tree.Inner[0].Type, tree.Inner[0].Name})
	assert.Regexp(t, `(?s)\n  NAS-PDU: 2701.*\n    nas-eps SecurityProtected\n.*\n      payload: 0744.*\n        nas-eps AttachReject\n`, tree.String())

	tree = downlinkNAS(t, "270102030405"+"c9e1f00d")
	assert.Equal(t, "DownlinkNASTransport (SecurityProtected (ciphered))", tree.Summary())
	assert.True(t, tree.Inner[0].Ciphered)

	outer, err := (&Decoder{OuterOnly: true}).Decode("s1ap", tree.Data)
	require.NoError(t, err)
	assert.Equal(t, "DownlinkNASTransport", outer.Summary())
	assert.Equal(t, "DownlinkNASTransport", downlinkNAS(t, "").Summary())

	tree = downlinkNAS(t, "0744")
	assert.Equal(t, "DownlinkNASTransport (malformed AttachReject)", tree.Summary())
	require.ErrorIs(t, tree.Inner[0].Err, cellcodec.ErrTruncated)
	assert.Contains(t, tree.String(), "\n      FAULT in AttachReject")
}

func TestRRCInF1AP(t *testing.T) {
	transfer := func(srb int, rrc string) string {
		data := encode(t, "f1ap", message(12, ie(40, "1"), ie(41, "2"), ie(64, fmt.Sprint(srb)), ie(50, `"`+rrc+`"`)))
		return decode(t, "f1ap", fromHex(t, data)).Summary()
	}
	reject := encode(t, "nr-dl-ccch", `{"message":{"c1":{"rrcReject":{"criticalExtensions":{"rrcReject":{}}}}}}`)
	nas := encode(t, "nr-dl-dcch", `{"message":{"c1":{"dlInformationTransfer":{"rrc-TransactionIdentifier":0,
		"criticalExtensions":{"dlInformationTransfer":{"dedicatedNAS-Message":"7e005b01"}}}}}}`)
	assert.Equal(t, "DLRRCMessageTransfer (RRCReject)", transfer(0, reject))
	assert.Equal(t, "DLRRCMessageTransfer (DLInformationTransfer (IdentityRequest))", transfer(1, "0001"+nas+"00000000"))
	assert.Equal(t, "DLRRCMessageTransfer (ciphered)", transfer(1, "0001"+"9e37c1a5f20b"+"5d1e07a2"))
	assert.Equal(t, "DLRRCMessageTransfer (DLInformationTransfer (IdentityRequest))", transfer(1, "0001"+nas+"5d1e07a2"))
	// A MAC of zeros is not ciphered, so a fault before it is one.
	assert.Equal(t, "DLRRCMessageTransfer (malformed DLInformationTransfer)", transfer(1, "0001"+nas[:6]+"00000000"))
}

func TestHandoverFromNR(t *testing.T) {
	command := encode(t, "lte-dl-dcch", `{"message":{"c1":{"rrcConnectionReconfiguration":{"rrc-TransactionIdentifier":0,
		"criticalExtensions":{"c1":{"rrcConnectionReconfiguration-r8":{}}}}}}}`)
	data := encode(t, "nr-dl-dcch", `{"message":{"c1":{"mobilityFromNRCommand":{"rrc-TransactionIdentifier":0,
		"criticalExtensions":{"mobilityFromNRCommand":{"targetRAT-Type":"eutra","targetRAT-MessageContainer":"`+command+`"}}}}}}`)
	assert.Equal(t, "MobilityFromNRCommand (RRCConnectionReconfiguration)", decode(t, "nr-dl-dcch", fromHex(t, data)).Summary())
}

func TestIdentities(t *testing.T) {
	// An integrity protected Identity Response.
	assert.Equal(t, "001010123456789", downlinkNAS(t, "170102030405"+"0756080910101032547698").Identities().IMSI.String())
	assert.Zero(t, downlinkNAS(t, "0744").Identities())
}

func TestHandoverContainers(t *testing.T) {
	capability := hex.EncodeToString(samples(t, "lte-rrc:UE-EUTRA-Capability", 1)[0])
	rrc := encode(t, "lte-rrc:HandoverPreparationInformation", `{"criticalExtensions":{"c1":{"handoverPreparationInformation-r8":
		{"ue-RadioAccessCapabilityInfo":[{"rat-Type":"geran-cs","ueCapabilityRAT-Container":"00"},{"rat-Type":"eutra","ueCapabilityRAT-Container":"`+capability+`"}]}}}}`)
	container := encode(t, toENB, `{"rRC-Container":"`+rrc+`","targetCell-ID":{"pLMNidentity":"00f110","cell-ID":"00000010"},"uE-HistoryInformation":[{"uTRAN-Cell":"00"}]}`)
	required := func(kind string) *Tree {
		return decode(t, "s1ap", fromHex(t, encode(t, "s1ap", message(0, ie(1, `"`+kind+`"`), ie(104, `"`+container+`"`)))))
	}
	tree := required("intralte")
	assert.Equal(t, "HandoverRequired (SourceeNBToTargeteNBTransparentContainer (HandoverPreparationInformation (UEEUTRACapability)))", tree.Summary())
	assert.Equal(t, "criticalExtensions.c1.handoverPreparationInformation-r8.ue-RadioAccessCapabilityInfo[1].ueCapabilityRAT-Container", tree.Inner[0].Inner[0].Inner[0].Path)
	assert.Empty(t, required("ltetogeran").Inner)
}

func TestNestingIsLimited(t *testing.T) {
	x2ap := encode(t, "x2ap", message(3))
	for range MaxNesting + 3 {
		x2ap = encode(t, "x2ap", message(17, ie(102, `"`+x2ap+`"`)))
	}
	tree, depth := decode(t, "x2ap", fromHex(t, x2ap)), 0
	for ; tree.Inner != nil; tree = tree.Inner[0] {
		depth++
	}
	assert.Equal(t, MaxNesting+1, depth)
	assert.ErrorIs(t, tree.Err, cellcodec.ErrLimit)
}

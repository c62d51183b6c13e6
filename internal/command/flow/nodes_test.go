package flow

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/dissect"
)

func TestNodes(t *testing.T) {
	const a, b, core = "127.0.0.1:50001", "127.0.0.1:50002", "127.0.0.1:36412"
	errorIndication, initial, down := s1(initiating, 15), s1Initial(1, serviceRequest), s1Down(1, 1, identityRequest)
	x2Setup := pdu("x2ap", initiating, 6)
	for name, c := range map[string]struct {
		steps  []step
		heads  []string
		arrows string
	}{
		"one address, told apart by setups": {
			[]step{{a, core, s1Setup(1, "north"), ""}, {b, core, s1Setup(2, "south"), ""}, {"127.0.0.1:50003", core, s1Setup(1, "north"), ""}},
			[]string{"eNB north " + a, "eNB south " + b, "MME 127.0.0.1"}, "0>2 1>2 0>2",
		},
		"one address, told apart by speaking at once": {
			[]step{{a, core, initial, ""}, {b, core, initial, ""}, {core, a, down, ""}},
			[]string{"eNB " + a, "eNB " + b, "MME 127.0.0.1"}, "0>2 1>2 2>0",
		},
		"a node that connects again": {
			[]step{{a, core, initial, ""}, {b, core, initial, ""}},
			[]string{"eNB 127.0.0.1", "MME 127.0.0.1"}, "0>1 0>1",
		},
		"a whole network on one address": {
			[]step{
				{a, "127.0.0.1:38412", ngInitial(1, register(1)), ""}, {b, "127.0.0.1:38472", f1(initiating, 11, id(41, 1)), ""},
				{"127.0.0.1:50003", "127.0.0.1:38462", pdu("e1ap", initiating, 3), ""},
			},
			[]string{"gNB-DU 127.0.0.1", "gNB-CU-UP 127.0.0.1", "gNB-CU-CP 127.0.0.1", "AMF 127.0.0.1"}, "2>3 0>2 1>2",
		},
		"a node with an address on each interface": {
			[]step{{du1, cu, f1Up(1, 1, rrcSetupComplete(t, register(1))), ""}, {gnb1, amf, ngInitial(1, register(1)), ""}},
			[]string{"gNB-DU 198.51.100.1", "gNB-CU 198.51.100.9", "AMF 192.0.2.2"}, "0>1 1>2",
		},
		"a later message tells the direction of an earlier one": {
			[]step{{mme, enb1, errorIndication, ""}, {enb1, mme, initial, ""}, {enb2, mme, errorIndication, ""}},
			[]string{"eNB 192.0.2.11", "eNB 192.0.2.12", "MME 192.0.2.1"}, "2>0 0>2 1>2",
		},
		"the port tells the roles": {[]step{{core, a, errorIndication, ""}}, []string{"eNB 127.0.0.1", "MME 127.0.0.1"}, "1>0"},
		"nothing tells the roles": {
			[]step{{enb1, mme, errorIndication, ""}}, []string{"eNB or MME 192.0.2.1", "eNB or MME 192.0.2.11"}, "",
		},
		"no addresses": {
			[]step{{wire: initial}, {wire: down}, {wire: s1Released(1, 1)}, {wire: errorIndication}}, []string{"eNB", "MME"}, "0>1 1>0 0>1 0?1",
		},
		"peers": {
			[]step{{enb1, mme, initial, ""}, {"192.0.2.12:36422", "192.0.2.11:36422", x2Setup, ""}},
			[]string{"eNB 192.0.2.11", "eNB 192.0.2.12", "MME 192.0.2.1"}, "0>2 1>0",
		},
		"peers on one address": {
			[]step{{a, "127.0.0.1:36422", x2Setup, ""}}, []string{"eNB 127.0.0.1:36422", "eNB " + a}, "1>0",
		},
		"warnings": {
			[]step{{"192.0.2.9:29168", "192.0.2.1:29168", pdu("sbcap", initiating, 0), ""}, {mme, enb1, s1(initiating, 36), ""}},
			[]string{"eNB 192.0.2.11", "MME 192.0.2.1", "CBC 192.0.2.9"}, "2>1 1>0",
		},
		"both domains": {
			[]step{{wire: wire{"nas-gsm", "05040b"}}, {wire: wire{"nas-gsm", "0803"}}}, []string{"UE", "MSC/SGSN"}, "1>0 0>1",
		},
	} {
		t.Run(name, func(t *testing.T) {
			d := draw(t, c.steps...)
			if c.arrows == "" {
				assert.ElementsMatch(t, c.heads, d.heads())
				return
			}
			assert.Equal(t, c.heads, d.heads())
			assert.Equal(t, c.arrows, d.arrows())
		})
	}
}

func TestManyNodesShareAColumn(t *testing.T) {
	var steps []step
	for i := range 20 {
		steps = append(steps, step{fmt.Sprintf("192.0.2.%d:36412", 100+i), mme, s1Initial(1, attach(imsi(i%10))), ""})
	}
	steps = append(steps, step{"192.0.2.100:36422", "192.0.2.101:36422", pdu("x2ap", initiating, 6), ""})
	d := draw(t, steps...)
	assert.Equal(t, []string{"eNB 20 nodes", "MME 192.0.2.1"}, d.heads())
	assert.Contains(t, d.text(), "|-- InitialUEMessage -->|  AttachRequest (PDNConnectivityRequest) {from 192.0.2.119}")
	assert.Contains(t, d.text(), "|<-> X2SetupRequest     |  {from 192.0.2.100 to 192.0.2.101}")
	require.Equal(t, 1, d.Choose("UE3"))
	assert.Equal(t, []string{"eNB 192.0.2.102", "eNB 192.0.2.112", "MME 192.0.2.1"}, d.heads())
}

// A misspelt name in the table would silently do nothing.
func TestTableNamesExist(t *testing.T) {
	for i := range links[:len(links)-1] {
		l := &links[i]
		var names []string
		for _, typeName := range dissect.Types() {
			if linkOf(typeName) == l {
				each, err := dissect.Names(typeName)
				require.NoError(t, err)
				names = append(names, each...)
			}
		}
		require.NotEmpty(t, names, l.types)
		shared := strings.Join([]string{string(fromRAN), string(fromCore), string(fromMobile), string(toMobile), string(rrcOpens), string(nasOpens)}, " ")
		for _, list := range []words{l.sends[lower], l.sends[upper], l.opens, l.closes, l.moves, l.setups} {
			for word := range strings.FieldsSeq(string(list)) {
				if !slices.Contains(strings.Fields(shared), word) {
					assert.True(t, slices.ContainsFunc(names, words(word).has), "%s has no %s", l.types, word)
				}
			}
		}
	}
	for _, typeName := range dissect.Types() {
		assert.NotEqual(t, words("*"), linkOf(typeName).types, "%s has no line", typeName)
	}
}

func TestOnlyTheseMessagesGoEitherWay(t *testing.T) {
	for typeName, want := range map[string]string{
		"s1ap":    "ErrorIndication PrivateMessage Reset ResetAcknowledge",
		"ngap":    "ErrorIndication NGReset NGResetAcknowledge PrivateMessage",
		"nas-eps": "DetachAccept EMMStatus EMMTransport ESMDataTransport ESMDummyMessage ESMStatus SecurityProtected",
		"nas-5gs": "SecurityProtected Status5GMM Status5GSM",
		"nas-gsm": "GMMStatus MMStatus",
	} {
		names, err := dissect.Names(typeName)
		require.NoError(t, err)
		p := proceduresOf(typeName)
		names = slices.DeleteFunc(names, func(name string) bool { return p.senderOf(linkOf(typeName), name) != unknown })
		slices.Sort(names)
		assert.Equal(t, want, strings.Join(names, " "), typeName)
	}
}

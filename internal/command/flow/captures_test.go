package flow

import (
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/dissect"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
)

func drawCapture(t *testing.T, name string) *Diagram {
	file, err := os.ReadFile(corpus.Path(t, "captures/"+name))
	require.NoError(t, err)
	return drawFile(t, file)
}

func TestRolesInCaptures(t *testing.T) {
	for name, want := range map[string]struct {
		roles   string
		mobiles int
	}{
		"f1ap.pcap": {"gNB-DU gNB-CU AMF", 1}, "gsmtap-broadcast.pcap": {"UE eNB RNC", 0}, "mac-lte-broadcast.pcap": {"UE eNB", 0},
		"mac-nr.pcap": {"UE gNB", 1}, "ngap-registration.pcap": {"gNB AMF", 1}, "ngap-roaming.pcapng": {"gNB AMF", 1},
		"ngap-user-dlt.pcap": {"gNB AMF", 1}, "ranap-m3ua.pcap": {"RNC MSC", 1}, "ranap-rua-sua.pcapng": {"HNB HNB-GW SGSN", 1},
		"s1ap-attach.pcapng": {"eNB eNB eNB eNB eNB eNB MME", 3}, "s1ap-nsa.pcap": {"eNB MME", 1},
	} {
		d, roles := drawCapture(t, name), ""
		for _, c := range d.layout().columns {
			roles = joined(" ", roles, c.Role)
		}
		assert.Equal(t, want.roles, roles, name)
		assert.Len(t, d.mobiles, want.mobiles, name)
		for _, m := range d.messages {
			// Where there are addresses, they check the table.
			assert.NotEqual(t, unknown, m.sender, "%s: frame %d", name, m.Frame)
			assert.NotEqual(t, m.sender.other(), m.says, "%s: frame %d", name, m.Frame)
		}
	}
}

func TestDirectionsOfRealNAS(t *testing.T) {
	type vector struct {
		Hex       corpus.Hex
		Direction string
	}
	checked := 0
	for _, typeName := range []string{"nas-gsm", "nas-eps", "nas-5gs"} {
		for _, v := range corpus.Lines[vector](t, corpus.Path(t, "vectors/real/"+typeName+".jsonl")) {
			tree, _ := dissect.Decode(typeName, v.Hex)
			if says := new(reader).senderOf(tree, linkOf(typeName)); v.Direction != "" && says != unknown {
				assert.Equal(t, v.Direction, []string{"up", "down"}[says], "%s %s", typeName, tree.Name)
				checked++
			}
		}
	}
	assert.Greater(t, checked, 30)
}

// Each frame's sender, numbers, IMSI and failure are those that Wireshark shows.
func TestCapturesAsWireshark(t *testing.T) {
	ids := []string{
		"s1ap.ENB_UE_S1AP_ID", "s1ap.MME_UE_S1AP_ID", "ngap.RAN_UE_NGAP_ID", "ngap.AMF_UE_NGAP_ID", "f1ap.GNB_DU_UE_F1AP_ID", "f1ap.GNB_CU_UE_F1AP_ID",
	}
	failure := regexp.MustCompile(`(?i)reject|failure|ErrorIndication|EMM status`)
	for _, name := range []string{"s1ap-attach.pcapng", "ngap-roaming.pcapng", "f1ap.pcap"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			args := []string{"-r", corpus.Path(t, "captures/"+name), "-o", "nas-5gs.null_decipher:TRUE", "-Y", "s1ap || ngap || f1ap", "-T", "fields"}
			for _, field := range append([]string{"frame.number", "ip.src", "sctp.srcport", "e212.imsi", "_ws.col.Info"}, ids...) {
				args = append(args, "-e", field)
			}
			out, err := exec.Command(corpus.Tool(t, "tshark"), args...).Output()
			require.NoError(t, err)
			lines, d := slices.Collect(strings.Lines(string(out))), drawCapture(t, name)
			require.Len(t, d.messages, len(lines))
			for i, m := range d.messages {
				f := strings.Split(strings.TrimRight(lines[i], "\r\n"), "\t")
				require.Equal(t, f[0], strconv.Itoa(m.Frame))
				from, _ := m.route()
				assert.True(t, slices.ContainsFunc(from.ends, func(e *end) bool { return e.addr.String() == f[1]+":"+f[2] }), "sender of %s", lines[i])
				assert.Equal(t, failure.MatchString(f[4]), m.failed, "failure in %s", lines[i])
				if strings.Join(f[5:], "") == "" {
					assert.Empty(t, m.mobiles, lines[i])
					continue
				}
				require.Len(t, m.mobiles, 1, lines[i])
				assert.True(t, f[3] == "" || m.mobiles[0].hasIdentity(f[3]), "IMSI of %s", lines[i])
				for j, numbers := range f[5:] {
					_, kind, _ := strings.Cut(strings.ToLower(strings.ReplaceAll(ids[j], "_", "-")), ".")
					number, _, _ := strings.Cut(numbers, ",")
					assert.True(t, number == "" || m.mobiles[0].hasNumber(kind+"="+number), "%s of %s", kind, lines[i])
				}
			}
		})
	}
}

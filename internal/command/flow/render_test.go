package flow

import (
	"encoding/json"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/dissect"
)

func TestFailuresAndCauses(t *testing.T) {
	for _, c := range []struct {
		wire
		failed bool
		cause  string
	}{
		{s1Down(1, 1, attachReject), true, "plmn-not-allowed (11)"},
		{s1Down(1, 1, "0744137800040201d11b"), true, "esm-failure (19), unknown-apn (27)"},
		{s1Down(1, 1, "0754"), true, ""}, // an Authentication Reject
		{s1(unsuccessful, 17, ie(2, "45")), true, "misc unknown-PLMN"},
		{s1(successful, 5, ie(29, "00"+ie(35, "0a20"))), true, "E-RABFailedToSetupListBearerSURes: transport transport-resource-unavailable"},
		{s1Release(1, 1), false, "nas normal-release"},
		{s1Up(1, 1, identityResponse(1)), false, ""},
		{ngDown(1, 1, "7e004403"), true, "illegal-ue (3)"},
		{pdu("ranap", initiating, 1, ie(4, "22")), false, "nAS normal-release (83)"},
		{wire{"nas-gsm", "05040b"}, true, "plmn-not-allowed (11)"},
	} {
		m := draw(t, step{wire: c.wire}).messages[0]
		assert.Equal(t, c.failed, m.failed, "%s %s", m.name, m.inner)
		assert.Equal(t, c.cause, m.cause, "%s %s", m.name, m.inner)
	}
}

func (d *Diagram) mermaid() string {
	var b strings.Builder
	d.WriteMermaid(&b)
	return b.String()
}

func (d *Diagram) html(t testing.TB) string {
	var b strings.Builder
	require.NoError(t, d.WriteHTML(&b))
	return b.String()
}

func TestMermaid(t *testing.T) {
	d := draw(t, step{enb1, mme, s1Setup(1, "north"), ""}, step{enb1, mme, s1Initial(1, attach(imsi(1))), ""}, step{mme, enb1, s1Down(1, 1, attachReject), ""})
	assert.Equal(t, `sequenceDiagram
    participant n1 as eNB<br/>north<br/>192.0.2.11
    participant n2 as MME<br/>192.0.2.1
    n1->>n2: S1SetupRequest
    n1->>n2: InitialUEMessage<br/>AttachRequest (PDNConnectivityRequest)
    rect rgba(220, 38, 38, 0.2)
        n2->>n1: DownlinkNASTransport<br/>AttachReject<br/>[plmn-not-allowed (11)]
    end
    Note over n1,n2: UE1  IMSI 001010123456781 (2 messages, 1 failure)
`, d.mermaid())
}

func TestHostileTextStaysText(t *testing.T) {
	for _, text := range []string{
		"</script><script>alert(1)</script><!--", "<img src=x onerror=alert(1)>", "a;n1->>n2: b #60; %%{init}%% ``` $$x$$",
		"a\nn1->>n2: b\r\x1b[2J\x07", "{{script}}{{data}}{{title}}", `"'&\`,
	} {
		var r Recorder
		for i, file := range []string{text + "\u202e\xff", "other"} {
			o := step{from: enb1, to: mme}.origin(i + 1)
			o.File = file
			// A name with such characters is no PrintableString, but senders do not all check.
			data := s1Setup(1, text)
			o.Data = mustHex(t, data.hex)
			tree, _ := dissect.Decode("s1ap", o.Data)
			require.NoError(t, r.Add(tree, o))
		}
		d := r.Diagram()
		assert.NotRegexp(t, "[\x00-\x09\x0b-\x1f\u202e\ufffd]", d.text())
		assert.Len(t, regexp.MustCompile(`(?m)^ *\d:\d `).FindAllString(d.text(), -1), 2)

		assert.Equal(t, 2, strings.Count(d.mermaid(), "->>"))
		assert.NotRegexp(t, "[<>;#%`$&\"{]", regexp.MustCompile(`#\d+;|<br/>|->>`).ReplaceAllString(d.mermaid(), ""))

		page, plain := d.html(t), draw(t, step{enb1, mme, s1Setup(1, "a"), ""}).html(t)
		assert.Equal(t, strings.Count(plain, "<"), strings.Count(page, "<"), "the page has other tags")
		_, data, _ := strings.Cut(page, `type="application/json">`)
		data, _, _ = strings.Cut(data, "</script>")
		assert.True(t, json.Valid([]byte(data)))
	}
	d := draw(t, step{enb1, mme, s1Setup(1, "<b>a;b</b>"), ""})
	assert.Equal(t, "eNB <b>a;b</b> 192.0.2.11", d.heads()[0])
	assert.Contains(t, d.mermaid(), "eNB<br/>#60;b#62;a#59;b#60;/b#62;<br/>")
}

// Random messages of every type are drawn, whole and cut short, and all in one diagram.
func TestDrawsEveryType(t *testing.T) {
	var r Recorder
	for _, typeName := range dissect.Types() {
		names, err := dissect.Names(typeName)
		require.NoError(t, err)
		left := min(len(names), 12)
		for data, err := range dissect.Samples(typeName, 1) {
			require.NoError(t, err)
			for _, data := range [][]byte{data, data[:len(data)/2]} {
				n := len(r.messages)
				o := step{from: []string{enb1, enb2, ""}[n%3], to: []string{mme, enb1, mme, mme, mme}[n%5]}.origin(n + 1)
				o.Data, o.RNTI, o.Connection = data, uint16(n%7/5), n%11/9
				tree, _ := dissect.Decode(typeName, data)
				require.NoError(t, r.Add(tree, o))
			}
			if left--; left <= 0 {
				break
			}
		}
	}
	count := len(r.messages)
	d := r.Diagram()
	assert.Equal(t, count, strings.Count(d.mermaid(), "->>"))
	assert.Len(t, regexp.MustCompile(`(?m)^ *\d+ +\d+\.\d{3} .*\|`).FindAllString(d.text(), -1), count)
	assert.Equal(t, count, strings.Count(d.html(t), `"body":`))
}

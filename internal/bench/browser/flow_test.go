package browser

import (
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/cellcodec/cellcodec/internal/testkit/capturetest"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
	"github.com/cellcodec/cellcodec/nas/eps"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/s1ap"
)

// What the tests look at.
const (
	frames   = "#ladder [role=option] .margin > :first-child"
	selected = "#ladder [aria-selected=true] .margin > :first-child"
	title    = "#detail-title"
)

func TestFlowPage(t *testing.T) {
	browser := startBrowser(t)
	attach := writePage(t, filepath.Join(corpus.ModuleRoot(), "testdata", "attach.pcap"))
	for _, c := range []struct {
		name, page string
		test       func(*tab)
	}{
		{"click", attach, testClick}, {"keyboard", attach, testKeyboard}, {"search", attach, testSearch},
		{"mobiles", attach, testMobiles}, {"colours", attach, testColours}, {"policy", attach, testPolicy},
		{"hostile text", hostilePage(t), testHostileText}, {"10,000 messages", longPage(t), testLongPage},
	} {
		t.Run(c.name, func(t *testing.T) { c.test(open(t, browser, c.page)) })
	}
}

func testClick(p *tab) {
	p.expect(".head", "eNBnorth192.0.2.11|MME192.0.2.1")
	p.expect("#count", "16 messages, 2 mobiles, 1 failure")
	p.expect(title, "")
	p.expect(".failed .label", "DownlinkNASTransport|AttachRejectplmn-not-allowed (11)")
	p.expectTrue(`document.querySelector("#ladder-2 .arrow.right") && document.querySelector("#ladder-3 .arrow.left") !== null`)
	p.click("#ladder-2 .outer span")
	p.expect(title, "InitialUEMessage")
	p.expectIn("#tree .value", "001010123456789")
	p.expectIn("#about", "192.0.2.11:36412 → 192.0.2.1:36412")
	p.click("#tree summary") // it folds the NAS message away
	if strings.Contains(p.texts("#tree .value"), "001010123456789") {
		p.Error("a folded branch is shown")
	}
	p.click("#close")
	p.expect(title, "")
}

func testKeyboard(p *tab) {
	p.press(kb.ArrowDown + kb.ArrowDown + kb.ArrowDown + kb.ArrowUp)
	p.expect(selected, "2")
	p.press(kb.Enter)
	p.expect(title, "S1SetupResponse")
	p.press(kb.End)
	p.expect(title, "InitialUEMessage")
	p.press("f")
	p.expect(selected, "14")
	p.expectIn("#about .bad", "plmn-not-allowed (11)")
	p.press(kb.Tab + kb.Tab + kb.Enter) // past Close, to the first branch
	p.expectTrue(`document.activeElement.matches("details:not([open]) > summary")`)
	p.press(kb.Escape)
	p.expect(title, "")
	p.press(kb.Home)
	p.expect(selected, "1")
	p.press("/paging" + kb.Enter + kb.ArrowDown + kb.Enter)
	p.expect(frames, "1|15") // the setup has a DefaultPagingDRX
	p.expect(title, "Paging")
	p.press("/" + kb.Backspace + kb.Escape + "m" + kb.End)
	p.expect(frames, "13|14")
}

func testSearch(p *tab) {
	for words, want := range map[string]string{
		"attachreject": "14", "internet": "8", "456782": "13|14", "uplink complete": "7|10", "c0000001 paging": "15", "no such word": "",
	} {
		p.press("/" + words + kb.Enter)
		p.expect(frames, want)
		if want == "" {
			p.expect("#empty", "No message matches.")
		}
	}
	p.press("/internet" + kb.Enter + kb.Enter)
	p.expect("#tree mark", "internet")
	p.expect("#count", "1 of 16 messages, 2 mobiles, 1 failure")
	p.press("/" + kb.Backspace)
	p.expect(selected, "8") // it is now among all the others
	p.click("#failures")
	p.expect(frames, "14")
}

func testMobiles(p *tab) {
	p.expect("#mobiles .identity", "IMSI 001010123456789|IMSI 001010123456782")
	p.click("#mobiles-1")
	p.expect(frames, "3|4|5|6|7|8|9|10|11|12|15|16")
	p.click("#mobiles-2")
	p.expect(frames, "13|14")
	p.click("#mobiles-0")
	p.expectIn(frames, "1|2|3|")
}

// worstContrast is the least ratio of any text to its background, as WCAG 2 defines it.
const worstContrast = `(() => {
	const light = (colour) => colour.match(/[\d.]+/g).slice(0, 3).map((c) => c / 255)
		.map((c) => c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4)
		.reduce((sum, c, i) => sum + c * [0.2126, 0.7152, 0.0722][i], 0.05);
	const back = (e) => { const c = getComputedStyle(e).backgroundColor; return c.startsWith("rgba") ? back(e.parentElement) : c; };
	return Math.min(...[...document.querySelectorAll("body *")]
		.filter((e) => e.checkVisibility() && [...e.childNodes].some((n) => n.nodeType === Node.TEXT_NODE && n.data.trim()))
		.map((e) => light(getComputedStyle(e).color) / light(back(e))).map((r) => Math.max(r, 1 / r)));
})()`

func testColours(p *tab) {
	p.click("#ladder-7")
	backgrounds := make(map[string]bool)
	for _, scheme := range []string{"light", "dark"} {
		p.setScheme(scheme)
		p.screenshot(scheme)
		backgrounds[p.eval("getComputedStyle(document.body).backgroundColor")] = true
		if ratio := p.number(worstContrast); ratio < 4.5 {
			p.Errorf("in %s, some text has a contrast of %.1f", scheme, ratio)
		}
	}
	if len(backgrounds) != 2 {
		p.Error("light and dark look the same")
	}
	p.do(chromedp.EmulateViewport(700, 900))
	p.screenshot("narrow")
	p.expectTrue("document.documentElement.scrollWidth <= innerWidth")
}

func (p *tab) number(expression string) float64 {
	p.Helper()
	n, err := strconv.ParseFloat(p.eval(expression), 64)
	if err != nil {
		p.Fatal(err)
	}
	return n
}

// The policy would stop a load or a script even if the page tried one. A data: URL
// stands for any, so that a broken policy reaches no network either.
func testPolicy(p *tab) {
	p.expectTrue(`fetch("data:,a").then(() => false, () => true)`)
	p.expectTrue(`(() => { try { document.body.innerHTML = "<b>"; } catch { return true; } })()`)
	if got := p.takeIncidents(); !strings.Contains(got, "data:,a") && !strings.Contains(got, "Trusted") {
		p.Errorf("the test would not see a refusal; it saw %q", got)
	}
}

const (
	hostileName = `</script><img src=x onerror=alert(1)><!--{{script}}&amp;`
	hostileFile = `<img src=x onerror=alert(2)>'"{{data}}&amp;.pcap`
)

func marshal(t *testing.T, m interface{ MarshalBinary() ([]byte, error) }) []byte {
	data, err := m.MarshalBinary()
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func pcap(messages ...[]byte) []byte {
	var packets [][]byte
	for i, m := range messages {
		packets = append(packets, capturetest.S1AP(capturetest.Data(capturetest.Whole, uint32(i), m)))
	}
	return capturetest.Pcap(capturetest.LinkRaw, packets...)
}

func hostilePage(t *testing.T) string {
	// The encoder refuses such a name, so it takes the place of a harmless one.
	harmless := s1ap.ENBname(strings.Repeat("a", len(hostileName)))
	setup := marshal(t, s1ap.PDU{Message: &s1ap.S1SetupRequest{
		GlobalENBID:  s1ap.GlobalENBID{ENBID: s1ap.ENBID{MacroENBID: new(uint32(1))}},
		ENBname:      &harmless,
		SupportedTAs: s1ap.SupportedTAs{{BroadcastPLMNs: s1ap.BPLMNs{{}}}},
	}})
	return writePage(t, writeFile(t, hostileFile, pcap([]byte(strings.Replace(string(setup), string(harmless), hostileName, 1)))))
}

func testHostileText(p *tab) {
	p.click("#ladder-0")
	p.expect(".head .name", hostileName)
	p.expect("h1", hostileFile)
	p.expectIn("#about", hostileFile)
	p.expectIn("#tree", hostileName)
	p.press("/<img" + kb.Enter)
	p.expect("#tree mark", "<img")
	p.expectTrue(`document.images.length === 0 && document.scripts.length === 2`)
	p.screenshot("hostile")
}

// longPage has 2,500 mobiles, each of which tries to attach four times.
func longPage(t *testing.T) string {
	var messages [][]byte
	for i := range 10_000 {
		request := &eps.AttachRequest{AttachType: eps.AttachEPS, ESMMessage: []byte{0x02, 0x01, 0xd0, 0x11}}
		request.Identity.IMSI = identity.MustParseIMSI(fmt.Sprintf("00101%010d", i%2500))
		messages = append(messages, marshal(t, s1ap.PDU{Message: &s1ap.InitialUEMessage{
			ENBUES1APID: s1ap.ENBUES1APID(i), NASPDU: marshal(t, eps.PDU{Message: request}),
		}}))
	}
	return writePage(t, writeFile(t, "long.pcap", pcap(messages...)))
}

func testLongPage(p *tab) {
	// The browser's own clock of its main thread's work, so that a busy machine does not count.
	timed := func(what string, most float64, action func()) {
		p.Helper()
		before := p.workDone()
		action()
		took := p.workDone() - before
		if p.Logf("%s: %.0f ms", what, 1000*took); took > most {
			p.Errorf("%s took more than %v s", what, most)
		}
	}
	timed("load", 3, func() { p.do(chromedp.Reload()) })
	p.expect("#count", "10,000 messages, 2,500 mobiles, 0 failures")
	timed("jump to the end", 1, func() { p.press(kb.End) })
	p.expect(selected, "10000")
	timed("open a message", 1, func() { p.press(kb.Enter) })
	p.expectIn("#tree", "eNB-UE-S1AP-ID: 9999")
	timed("scroll to the middle", 1, func() { p.eval(`(l => l.scrollTop = l.scrollHeight / 2)(document.getElementById("ladder"))`) })
	p.expectIn(frames, "|5000|5001|")
	p.expectTrue(`document.querySelectorAll("*").length < 10000`)
	p.screenshot("long")
	p.press("/")
	timed("search", 1, func() { p.eval(`document.execCommand("insertText", false, "001010000001234")`) })
	p.expect(frames, "1235|3735|6235|8735")
	p.press(kb.Enter + "/" + kb.Backspace + kb.Enter + "m")
	timed("choose the last mobile", 1, func() { p.press(kb.End) })
	p.expect(frames, "2500|5000|7500|10000")
}

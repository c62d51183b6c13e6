// Package browser tests the page of "cellcodec flow" in Chromium. It is in this module
// so that users of the library download no browser driver.
package browser

import (
	"bytes"
	"context"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	cdplog "github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/cdproto/performance"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"

	"github.com/cellcodec/cellcodec/internal/command"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
)

// startBrowser returns a Chromium with an empty profile, which ends with the test.
func startBrowser(t *testing.T) context.Context {
	options := []chromedp.ExecAllocatorOption{
		chromedp.ExecPath(corpus.Tool(t, "chromium")), chromedp.WindowSize(1440, 900),
	}
	flags := "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update disable-sync " +
		"disable-dev-shm-usage"
	if os.Geteuid() == 0 {
		flags += " no-sandbox" // Chromium does not start as root without it
	}
	for flag := range strings.FieldsSeq(flags) {
		options = append(options, chromedp.Flag(flag, true))
	}
	ctx, stop := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewContext(ctx)
	t.Cleanup(stop)
	if err := chromedp.Do(ctx); err != nil {
		t.Fatal(err)
	}
	return ctx
}

// writePage runs "cellcodec flow -format html", and returns the URL of what it wrote.
func writePage(t *testing.T, args ...string) string {
	t.Helper()
	var out, errs bytes.Buffer
	if status := command.Run(append([]string{"flow", "-format", "html"}, args...), nil, &out, &errs); status != 0 {
		t.Fatalf("status %d: %s", status, &errs)
	}
	path := writeFile(t, "flow.html", out.Bytes())
	return (&url.URL{Scheme: "file", Path: filepath.ToSlash(path)}).String()
}

func writeFile(t *testing.T, name string, data []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// tab is an open page.
type tab struct {
	*testing.T
	ctx context.Context

	mu       sync.Mutex
	requests int
	// incidents has each request but that for the page, and each error, dialog and refusal.
	incidents []string
}

// open loads a page in a new tab. An incident that is left at the end fails the test.
func open(t *testing.T, browser context.Context, address string) *tab {
	ctx, stop := chromedp.NewContext(browser)
	t.Cleanup(stop)
	ctx, stop = context.WithTimeout(ctx, 3*time.Minute)
	t.Cleanup(stop)
	p := &tab{T: t, ctx: ctx}
	err := chromedp.Listen(ctx, func(event any) {
		p.mu.Lock()
		defer p.mu.Unlock()
		switch e := event.(type) {
		case *network.EventRequestWillBeSent:
			if p.requests++; e.Request.URL != address {
				p.incidents = append(p.incidents, "request for "+e.Request.URL)
			}
		case *runtime.EventExceptionThrown:
			p.incidents = append(p.incidents, e.ExceptionDetails.Exception.Description)
		case *cdplog.EventEntryAdded:
			p.incidents = append(p.incidents, e.Entry.Text)
		case *page.EventJavascriptDialogOpening:
			p.incidents = append(p.incidents, "dialog "+e.Message)
		}
	})
	p.must(err)
	call(p, page.BringToFront, cdp.Empty{})
	p.do(chromedp.Navigate(address))
	if !p.saw() {
		t.Fatal("the request for the page was not seen, so no other would be")
	}
	t.Cleanup(func() {
		if left := p.takeIncidents(); left != "" {
			t.Errorf("the page caused:\n%s", left)
		}
	})
	return p
}

func (p *tab) saw() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.requests > 0
}

func (p *tab) must(err error) {
	p.Helper()
	if err != nil {
		p.Fatal(err, "\n", p.takeIncidents())
	}
}

// call runs a command of the DevTools protocol.
func call[P, R any](p *tab, command cdp.Command[P, R], params P) R {
	p.Helper()
	result, err := chromedp.Call(p.ctx, command, params)
	p.must(err)
	return result
}

func (p *tab) takeIncidents() string {
	p.mu.Lock()
	defer p.mu.Unlock()
	text := strings.Join(p.incidents, "\n")
	p.incidents = nil
	return text
}

// do runs actions, and waits until what they changed has been drawn.
func (p *tab) do(actions ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	drawn := chromedp.Evaluate[chromedp.Void]("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))", chromedp.EvalAwaitPromise)
	p.must(chromedp.Do(p.ctx, append(actions, drawn)...))
}

// press types keys. A slash goes as one event, as a keyboard sends it: chromedp would
// type the character even after the page has taken the key for itself.
func (p *tab) press(keys string) {
	p.Helper()
	for i, part := range strings.Split(keys, "/") {
		if i > 0 {
			call(p, input.DispatchKeyEvent, input.DispatchKeyEventParams{Type: input.DispatchKeyEventTypeKeyDown, Key: "/", Text: "/"})
		}
		p.do(chromedp.KeyEvent(part))
	}
}

func (p *tab) click(selector string) { p.Helper(); p.do(chromedp.Click(chromedp.CSS(selector))) }

// eval returns the value of an expression as a string.
func (p *tab) eval(expression string) string {
	p.Helper()
	value, err := chromedp.Run(p.ctx, chromedp.Evaluate[string]("(async () => String(await ("+expression+")))()", chromedp.EvalAwaitPromise))
	p.must(err)
	p.do()
	return value
}

// texts returns the text of each visible element that fits a selector, with | between them.
func (p *tab) texts(selector string) string {
	p.Helper()
	return p.eval(fmt.Sprintf("[...document.querySelectorAll(%q)].filter((e) => e.checkVisibility()).map((e) => e.textContent).join('|')", selector))
}

func (p *tab) expect(selector, want string) {
	p.Helper()
	if got := p.texts(selector); got != want {
		p.Errorf("%s shows %q, want %q", selector, got, want)
	}
}

func (p *tab) expectIn(selector, part string) {
	p.Helper()
	if got := p.texts(selector); !strings.Contains(got, part) {
		p.Errorf("%s shows %q, which lacks %q", selector, got, part)
	}
}

func (p *tab) expectTrue(expression string) {
	p.Helper()
	if got := p.eval(expression); got != "true" {
		p.Errorf("%s is %s", expression, got)
	}
}

// workDone returns the seconds of CPU that the page's main thread has used.
func (p *tab) workDone() float64 {
	p.Helper()
	call(p, performance.Enable, performance.EnableParams{})
	for _, m := range call(p, performance.GetMetrics, cdp.Empty{}).Metrics {
		if m.Name == "ThreadTime" {
			return m.Value
		}
	}
	p.Fatal("the browser has no ThreadTime")
	return 0
}

func (p *tab) setScheme(scheme string) {
	p.Helper()
	call(p, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}})
	p.do()
}

// screenshot saves a picture in the folder $CELLCODEC_SCREENSHOTS, if that is set.
func (p *tab) screenshot(name string) {
	p.Helper()
	if folder := os.Getenv("CELLCODEC_SCREENSHOTS"); folder != "" {
		picture, err := chromedp.Run(p.ctx, chromedp.CaptureScreenshot())
		p.must(err)
		p.must(os.WriteFile(filepath.Join(folder, name+".png"), picture, 0o600))
	}
}

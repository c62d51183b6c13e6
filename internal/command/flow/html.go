package flow

import (
	"crypto/sha256"
	_ "embed" // for the page's files
	"encoding/base64"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"html"
	"io"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/cellcodec/cellcodec/dissect"
)

// maxPageText is the most text, in octets, that the trees of a page may come to.
const maxPageText = 128 << 20

var (
	//go:embed page.html
	pageHTML string
	//go:embed page.css
	pageCSS string
	//go:embed page.js
	pageJS string
)

// page is what page.js draws. Texts from the capture reach the page only as this JSON.
type page struct {
	Files    []string      `json:"files"`
	Columns  []column      `json:"columns"`
	Mobiles  []pageMobile  `json:"mobiles"`
	Messages []pageMessage `json:"messages"`
	Bodies   []pageBody    `json:"bodies"`
}

type pageMobile struct {
	Name     string   `json:"name"`
	Labels   []string `json:"labels"` // its identities, then its numbers
	Messages int      `json:"messages"`
	Failures int      `json:"failures"`
}

type pageMessage struct {
	File    int    `json:"file,omitempty"`
	Frame   int    `json:"frame,omitempty"`
	Line    int    `json:"line,omitempty"`
	Elapsed string `json:"elapsed,omitempty"`
	Time    string `json:"time,omitempty"`
	Where   string `json:"where,omitempty"`
	From    int    `json:"from"`
	To      int    `json:"to"`
	Unsure  bool   `json:"unsure,omitempty"`
	Remark  string `json:"remark,omitempty"`
	Mobiles []int  `json:"mobiles,omitempty"`
	Body    int    `json:"body"`
}

// pageBody is what messages with the same octets share.
type pageBody struct {
	Type   string `json:"type"`
	Name   string `json:"name"`
	Inner  string `json:"inner,omitempty"`
	Cause  string `json:"cause,omitempty"`
	Failed bool   `json:"failed,omitempty"`
	Tree   string `json:"tree"`
	Hex    string `json:"hex"`
}

// WriteHTML writes the diagram as a page that needs no other file. Past maxPageText
// it writes nothing and returns an error. The caller learns of a write error from w.
func (d *Diagram) WriteHTML(w io.Writer) error {
	p, err := d.page(maxPageText)
	if err != nil {
		return err
	}
	// A browser hashes the text with its line ends made plain, and a checkout may have others.
	style, script := strings.ReplaceAll(pageCSS, "\r", ""), strings.ReplaceAll(pageJS, "\r", "")
	before, after, _ := strings.Cut(pageHTML, "{{data}}")
	fill := strings.NewReplacer(
		"{{title}}", html.EscapeString(filepath.Base(d.files[0])),
		"{{style}}", style, "{{style hash}}", hashSource(style),
		"{{script}}", script, "{{script hash}}", hashSource(script),
	)
	_, _ = fill.WriteString(w, before)
	_ = json.NewEncoder(w).Encode(p) // it escapes <, so no text can end the element
	_, _ = fill.WriteString(w, after)
	return nil
}

// hashSource returns what allows one inline element in a Content-Security-Policy.
func hashSource(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}

func (d *Diagram) page(maxText int) (*page, error) {
	l := d.layout()
	p := &page{Files: d.files, Columns: l.columns, Mobiles: []pageMobile{}}
	places := make(map[*mobile]int)
	for i, u := range d.mobiles {
		places[u] = i
		p.Mobiles = append(p.Mobiles, pageMobile{u.name(), texts(u.identities, u.ids), u.messages, u.failures})
	}
	var decoder dissect.Decoder
	files, bodies, size := d.fileNumbers(), make(map[[2]string]int), 0
	for _, m := range d.messages {
		key := [2]string{m.Type, string(m.Data)}
		if _, ok := bodies[key]; !ok {
			t, _ := decoder.Decode(m.Type, m.Data) // the tree shows any fault
			body := pageBody{m.Type, m.name, m.inner, m.cause, m.failed, t.String(), hex.EncodeToString(m.Data)}
			if size += len(body.Tree) + len(body.Hex); size > maxText {
				return nil, fmt.Errorf("a page is limited to %d MiB of trees; take one mobile with -ue, or another -format", maxText>>20)
			}
			bodies[key], p.Bodies = len(p.Bodies), append(p.Bodies, body)
		}
		row := pageMessage{
			File: files[m.File] - 1, Frame: m.Frame, Line: m.Line, Elapsed: d.elapsed(m), Where: m.where(),
			Unsure: m.sender == unknown, Remark: l.remark(m), Body: bodies[key],
		}
		if row.From, row.To = l.place(m); !m.Time.IsZero() {
			row.Time = m.Time.UTC().Format("2006-01-02 15:04:05.000000Z")
		}
		for _, u := range m.mobiles {
			row.Mobiles = append(row.Mobiles, places[u])
		}
		p.Messages = append(p.Messages, row)
	}
	return p, nil
}

func texts(lists ...[]label) []string {
	out := []string{}
	for _, list := range lists {
		for _, l := range list {
			out = append(out, l.String())
		}
	}
	return out
}

// where returns the addresses of a message, or its carrier and RNTI.
func (m *message) where() string {
	var parts []string
	if !m.link.radio && m.Src.IsValid() && m.Dst.IsValid() {
		parts = append(parts, m.Src.String()+" → "+m.Dst.String())
	}
	if m.Cell.ARFCN != 0 {
		parts = append(parts, "ARFCN "+strconv.Itoa(int(m.Cell.ARFCN)))
	}
	if m.RNTI != 0 {
		parts = append(parts, "RNTI "+strconv.Itoa(int(m.RNTI)))
	}
	return strings.Join(parts, ", ")
}

package hexdump

import "bytes"

// glued is a string in quotes that goes on over several lines.
type glued struct {
	*line
	quote  byte // what will close it
	isHex  bool // only lines of hex continue it, and their indentation is no part of it
	spaced bool // a line end separates groups
}

// glue adds a line to the open string, and reads that once it is closed. It reports
// whether the line was part of it.
func (r *Reader) glue(next *line) bool {
	g := r.glued
	more := next.raw
	switch first := next.at(next.start); {
	case g.isHex && !g.continuesIn(next):
		r.flushGlued()
		return false
	case g.isHex:
		if g.raw, more = bytes.TrimRight(g.raw, blanks), next.text[next.start:]; g.spaced && first != g.quote {
			g.raw = append(g.raw, ' ')
		}
	case next.quotes > 0 && g.quotes > 0:
		more = more[next.start:]
	}
	from := len(g.raw)
	g.raw = append(g.raw, more...)
	if len(next.text) == 0 || len(g.raw) > r.lines.maxLine || closingQuote(g.raw, from, g.quote) >= 0 {
		r.flushGlued()
	}
	return true
}

// continuesIn reports whether a line is more hex, perhaps damaged, or the closing quote.
func (g *glued) continuesIn(l *line) bool {
	body, _, _ := bytes.Cut(l.text[l.start:], []byte{g.quote})
	if len(body) == 0 {
		return l.at(l.start) == g.quote && !isHex(l.at(l.start+1))
	}
	body = without(body, " \t,:-x\\")
	return count(body, isHex) >= max(len(body)-1, 1)
}

func (r *Reader) flushGlued() {
	if g := r.glued; g != nil {
		g.text = bytes.TrimRight(g.raw, blanks)
		finds, _ := g.scan(r.opts.MaxSize)
		r.glued, r.regluing = nil, true
		r.take(g.line, finds)
		r.regluing = false
	}
}

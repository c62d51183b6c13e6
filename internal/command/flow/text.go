package flow

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// WriteText draws the diagram with one line a message, and lists the mobiles under it.
// The caller learns of a write error from w.
func (d *Diagram) WriteText(w io.Writer) {
	l := d.layout()
	margin := d.margin()
	lines := l.lifelines(d.messages)
	put := func(cells marginCells, rest string) {
		fmt.Fprintln(w, strings.TrimRight(margin.format(cells)+rest, " "))
	}
	heads := l.heads(lines)
	for i, head := range heads {
		if i < len(heads)-1 {
			put(marginCells{}, head)
		} else {
			put(margin.titles, head)
		}
	}
	for _, m := range d.messages {
		after := joined(" ", m.inner, bracket("[", m.cause, "]"), bracket("{", l.remark(m), "}"))
		put(margin.cells(m), l.arrow(m, lines)+"  "+after)
	}
	var legend []string
	if len(d.files) > 1 {
		for i, file := range d.files {
			legend = append(legend, fmt.Sprintf("File %d  %s", i+1, file))
		}
	}
	if legend = append(legend, d.Mobiles()...); legend != nil {
		fmt.Fprintln(w, "\n"+strings.Join(legend, "\n"))
	}
}

// marginCells is what stands left of the ladder: the frame, the time, the mobile, and
// the mark of a failure.
type marginCells [4]string

type margin struct {
	*Diagram
	fileNumbers map[string]int
	titles      marginCells
	widths      [len(marginCells{})]int // 0 for a cell that no message has
}

func (d *Diagram) margin() *margin {
	g := &margin{Diagram: d, fileNumbers: d.fileNumbers(), titles: marginCells{"Line", "Time", "Mobile"}}
	for _, m := range d.messages {
		if m.Frame > 0 {
			g.titles[0] = "Frame"
		}
		for i, cell := range g.cells(m) {
			if cell != "" {
				g.widths[i] = max(g.widths[i], len(cell), len(g.titles[i]))
			}
		}
	}
	return g
}

// fileNumbers counts the files from 1.
func (d *Diagram) fileNumbers() map[string]int {
	numbers := make(map[string]int)
	for i, file := range slices.Backward(d.files) {
		numbers[file] = i + 1
	}
	return numbers
}

func (g *margin) cells(m *message) marginCells {
	cells := marginCells{strconv.Itoa(m.number()), g.elapsed(m), m.who()}
	if len(g.files) > 1 {
		cells[0] = strconv.Itoa(g.fileNumbers[m.File]) + ":" + cells[0]
	}
	if m.failed {
		cells[3] = "!!"
	}
	return cells
}

func (g *margin) format(cells marginCells) (text string) {
	for i, width := range g.widths {
		if i >= 2 {
			width = -width // names stand left, and numbers right
		}
		if width != 0 {
			text += fmt.Sprintf("%*s  ", width, cells[i])
		}
	}
	return text
}

// What stands over a column: its lines, and the most characters of a name.
const headLines, maxHead = 3, 40

func (c column) lines() [headLines]string {
	if name := []rune(c.Name); len(name) > maxHead {
		c.Name = string(name[:maxHead-3]) + "..."
	}
	return [headLines]string{c.Role, c.Name, c.Address}
}

func (c column) width() (n int) {
	for _, line := range c.lines() {
		n = max(n, utf8.RuneCountInString(line))
	}
	return n
}

// lifelines returns where each column's line stands, so that every name fits its arrow.
// One more position follows, up to which the last column's own arrows may reach.
func (l layout) lifelines(messages []*message) []int {
	const around = len("|<-- ") + len(" --")
	needs := make(map[[2]int]int) // by the columns that an arrow spans
	for _, m := range messages {
		from, to := l.place(m)
		span := [2]int{min(from, to), max(from, to)}
		if from == to {
			span[1]++
		}
		needs[span] = max(needs[span], len(m.name)+around)
	}
	at := []int{l.columns[0].width() / 2}
	for i, c := range l.columns[1:] {
		at = append(at, at[i]+(l.columns[i].width()+1)/2+c.width()/2+2)
	}
	at = append(at, at[len(at)-1]+1)
	// Short arrows come first, as the room that they take also serves the long ones.
	for _, span := range slices.SortedFunc(maps.Keys(needs), func(a, b [2]int) int { return cmp.Or(a[1]-a[0]-b[1]+b[0], a[0]-b[0]) }) {
		lack := max(0, needs[span]-(at[span[1]]-at[span[0]]))
		for i := span[1]; i < len(at); i++ {
			at[i] += lack
		}
	}
	return at
}

// heads returns the lines over the ladder.
func (l layout) heads(at []int) (lines []string) {
	for row := range headLines {
		var line []rune
		for i, c := range l.columns {
			text := []rune(c.lines()[row])
			line = append(append(line, []rune(strings.Repeat(" ", at[i]-len(text)/2-len(line)))...), text...)
		}
		if strings.TrimSpace(string(line)) != "" {
			lines = append(lines, string(line))
		}
	}
	return lines
}

// arrow returns the ladder's part of a message's line.
func (l layout) arrow(m *message, at []int) string {
	row := []byte(strings.Repeat(" ", at[len(at)-1]))
	for _, x := range at[:len(at)-1] {
		row[x] = '|'
	}
	from, to := l.place(m)
	if from == to {
		copy(row[at[from]+1:], "<-> "+m.name)
		return string(row)
	}
	shaft, stroke := row[at[min(from, to)]+1:at[max(from, to)]], "-"
	if m.failed {
		stroke = "="
	}
	copy(shaft, strings.Repeat(stroke, len(shaft)))
	copy(shaft[(len(shaft)-len(m.name)-2)/2:], " "+m.name+" ")
	switch {
	case m.sender == unknown:
	case from < to:
		shaft[len(shaft)-1] = '>'
	default:
		shaft[0] = '<'
	}
	return string(row)
}

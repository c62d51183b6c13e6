// Package ladder prints message ladders in simulated time, for the examples.
package ladder

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"time"
	"unicode/utf8"
)

const (
	margin = 13 // columns before the first node's line, where the time goes
	pitch  = 14 // columns from one node's line to the next
)

// Ladder draws one row for each event, with its label to the right:
//
//	           MSC           BS
//	0.000 s     |------------>|   Registration Request
//	0.020 s     |      x------|   Location Updating Request (lost)
//	9.000 s     *             |   Tordreg expires
//
// A nil *Ladder draws nothing, so one simulation can run with or without it.
// Naming a node that the ladder does not have is a panic.
type Ladder struct {
	w     io.Writer
	start time.Time
	nodes []string
}

// New prints the names of the nodes, from left to right, and returns a ladder
// whose times count from start.
func New(w io.Writer, start time.Time, nodes ...string) *Ladder {
	l := &Ladder{w, start, nodes}
	head := ""
	for i, name := range nodes {
		from := margin + i*pitch - utf8.RuneCountInString(name)/2
		head += strings.Repeat(" ", max(1, from-utf8.RuneCountInString(head))) + name
	}
	l.println(head)
	return l
}

// Send draws a message from one node to another. The label is formatted as by
// fmt.Sprintf.
func (l *Ladder) Send(now time.Time, from, to, format string, args ...any) {
	if l != nil {
		l.arrow(now, from, to, false, fmt.Sprintf(format, args...))
	}
}

// Lost draws a message that does not arrive.
func (l *Ladder) Lost(now time.Time, from, to, format string, args ...any) {
	if l != nil {
		l.arrow(now, from, to, true, fmt.Sprintf(format, args...)+" (lost)")
	}
}

// Note draws something that happens at one node, such as a timer's expiry.
func (l *Ladder) Note(now time.Time, node, format string, args ...any) {
	if l != nil {
		l.Send(now, node, node, format, args...)
	}
}

func (l *Ladder) arrow(now time.Time, from, to string, lost bool, label string) {
	row := []byte(strings.Repeat("|"+strings.Repeat(" ", pitch-1), len(l.nodes)-1) + "|")
	tail, head := l.column(from), l.column(to)
	step, tip := 1, byte('>')
	if head < tail {
		step, tip = -1, '<'
	}
	if head == tail {
		row[tail] = '*'
	} else {
		end := head - step
		if lost {
			end, tip = head-step*pitch/2, 'x'
		}
		for i := tail + step; i != end; i += step {
			row[i] = '-'
		}
		row[end] = tip
	}
	l.println(fmt.Sprintf("%*.3f s    %s   %s", margin-6, now.Sub(l.start).Seconds(), row, label))
}

func (l *Ladder) column(node string) int {
	i := slices.Index(l.nodes, node)
	if i < 0 {
		panic("ladder: no node " + node)
	}
	return i * pitch
}

func (l *Ladder) println(line string) {
	_, _ = fmt.Fprintln(l.w, line) // an example has nowhere else to report a failed write
}

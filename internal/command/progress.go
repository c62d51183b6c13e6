package command

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/cellcodec/cellcodec/internal/codec/tree"
)

// How long a file is read before progress shows, and between updates.
const (
	progressDelay    = 500 * time.Millisecond
	progressInterval = 200 * time.Millisecond
)

// progress keeps one line of a terminal up to date while a long file is read.
type progress struct {
	terminal io.Writer // nil if there is none
	// shared says that results go to the terminal too, and streaming that they come
	// all the time. Then they show progress themselves, and would run into the line.
	shared, streaming bool
	now               func() time.Time

	name       string
	read, size int64 // size is 0 if unknown
	due        time.Time
	width      int // of the line on show
}

func newProgress(stdout, stderr io.Writer) progress {
	if !isTerminal(stderr) {
		return progress{now: time.Now}
	}
	return progress{terminal: stderr, shared: isTerminal(stdout), streaming: true, now: time.Now}
}

func isTerminal(stream any) bool {
	info := stat(stream)
	if info == nil || info.Mode()&os.ModeCharDevice == 0 {
		return false
	}
	null, err := os.Stat(os.DevNull)
	return err != nil || !os.SameFile(info, null)
}

func stat(stream any) os.FileInfo {
	if f, ok := stream.(*os.File); ok {
		if info, err := f.Stat(); err == nil {
			return info
		}
	}
	return nil
}

func (p *progress) start(name string, r io.Reader) {
	p.name, p.read, p.size, p.due = filepath.Base(name), 0, 0, p.now().Add(progressDelay)
	if info := stat(r); info != nil && info.Mode().IsRegular() {
		p.size = info.Size()
	}
}

func (p *progress) advance(n int) {
	const mega = 1e6
	if p.read += int64(n); p.terminal == nil || p.shared && p.streaming || p.read < mega || p.now().Before(p.due) {
		return
	}
	line := fmt.Sprintf("%.40s: %d MB", tree.Escape(p.name), p.read/mega)
	if p.size >= p.read {
		line += fmt.Sprintf(" of %d MB (%d%%)", p.size/mega, p.read*100/p.size)
	}
	fmt.Fprintf(p.terminal, "\r%-*s", p.width, line)
	p.width, p.due = max(p.width, len(line)), p.now().Add(progressInterval)
}

// clear takes the line away, so that something else can be written.
func (p *progress) clear() {
	if p.width > 0 {
		fmt.Fprintf(p.terminal, "\r%s\r", strings.Repeat(" ", p.width))
		p.width = 0
	}
}

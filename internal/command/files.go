package command

import (
	"errors"
	"io"
	"os"
)

// stdinName stands for standard input where a file's name is printed.
const stdinName = "stdin"

// eachFile passes each named file to use, or standard input if there is none. A
// file that cannot be opened is a wrong call, but the others are still read.
func (a *app) eachFile(names []string, use func(name string, r io.Reader)) {
	if len(names) == 0 {
		names = []string{"-"}
	}
	for _, name := range names {
		if a.halted {
			return
		}
		if name == "-" {
			if isTerminal(a.stdin) {
				a.notef("Reading standard input: paste, then press Ctrl-D (Ctrl-Z and Enter on Windows).")
			}
			a.useFile(stdinName, a.stdin, use)
			continue
		}
		f, err := open(name)
		if err != nil {
			a.report(usageError(err.Error()))
			continue
		}
		a.useFile(name, f, use)
		_ = f.Close() // it was only read
	}
}

func open(name string) (*os.File, error) {
	if info, err := os.Stat(name); err == nil && info.IsDir() {
		return nil, errors.New(name + " is a directory")
	} else if err != nil && looksLikeHex(name) {
		return nil, errors.New("there is no file " + name + "; give hex on standard input, as in: echo " + name + " | cellcodec decode")
	}
	return os.Open(name)
}

func looksLikeHex(s string) bool {
	for _, c := range []byte(s) {
		if c != ' ' && c-'0' > 9 && (c|0x20)-'a' > 5 {
			return false
		}
	}
	return len(s) >= 4
}

func (a *app) useFile(name string, r io.Reader, use func(string, io.Reader)) {
	a.progress.start(name, r)
	use(name, watchedReader{a, r})
	a.progress.clear()
}

// errOutput ends the reading when results can no longer be written.
var errOutput = errors.New("stopped, as the output cannot be written")

// watchedReader writes out the results so far before it waits for input, so that
// the command can follow a live capture or log.
type watchedReader struct {
	app *app
	src io.Reader
}

func (w watchedReader) Read(p []byte) (int, error) {
	if w.app.catchUp(); w.app.out.Flush() != nil {
		return 0, errOutput
	}
	n, err := w.src.Read(p)
	w.app.progress.advance(n)
	return n, err
}

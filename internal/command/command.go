// Package command is the cellcodec command.
//
// A subcommand is one file that calls [register] from its init function. It gets
// its messages from [app.read], writes results to app.out, and passes a bad
// message to [app.fail].
package command

import (
	"bufio"
	"errors"
	"flag"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/cellcodec/cellcodec/internal/codec/tree"
)

// Exit statuses.
const (
	exitOK     = 0
	exitFailed = 1
	exitUsage  = 2
)

// command is a subcommand.
type command struct {
	name    string // one word or two, such as "warning encode"
	args    string // what follows the name in the usage line
	summary string
	// setup declares the flags, and returns what to run once they are parsed. That
	// function gets the other arguments. An error from [usagef] gives exit status
	// 2, and any other 1.
	setup func(a *app, flags *flag.FlagSet) (run func(args []string) error)
}

var commands []command

func register(c command) {
	commands = append(commands, c)
	slices.SortFunc(commands, func(a, b command) int { return strings.Compare(a.name, b.name) })
}

// app is one run of the command.
type app struct {
	stdin    io.Reader
	out      *bufio.Writer // a write error sticks, and Run reports it
	stderr   io.Writer
	progress progress
	failed   int // bad messages
	status   int
	// catchUp writes the results that have been put off, before anything else is written.
	catchUp func()
	halted  bool // the subcommand wants no more input
}

// usageError is a wrong call.
type usageError string

func (e usageError) Error() string { return string(e) }

func usagef(format string, args ...any) error { return usageError(fmt.Sprintf(format, args...)) }

// Run runs the command with the arguments after its name, and returns its exit status.
func Run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	a := &app{stdin: stdin, out: bufio.NewWriterSize(stdout, 64<<10), stderr: stderr, catchUp: func() {}}
	a.progress = newProgress(stdout, stderr)
	err := a.dispatch(args)
	if writeErr := a.out.Flush(); writeErr != nil {
		err = fmt.Errorf("cannot write the output: %w", writeErr)
	}
	if err != nil {
		a.report(err)
	}
	return a.status
}

func (a *app) dispatch(args []string) error {
	if len(args) == 0 {
		printUsage(a.stderr, "")
		a.status = exitUsage
		return nil
	}
	if isHelp(args[0]) {
		if len(args) == 1 || isHelp(args[1]) {
			printUsage(a.out, "")
			return nil
		}
		args = append(slices.Clone(args[1:]), "-h")
	}
	var second []string // the words that may follow args[0]
	for _, c := range commands {
		words := strings.Fields(c.name)
		if len(args) >= len(words) && slices.Equal(args[:len(words)], words) {
			return a.runCommand(c, args[len(words):])
		}
		if words[0] == args[0] {
			second = append(second, words[1])
		}
	}
	switch {
	case second == nil:
		return usagef(`unknown command %q; "cellcodec help" lists them`, args[0])
	case len(args) > 1 && isHelp(args[1]):
		printUsage(a.out, args[0])
		return nil
	}
	return usagef("%s is followed by %s", args[0], strings.Join(second, " or "))
}

func isHelp(arg string) bool { return slices.Contains([]string{"help", "-h", "-help", "--help"}, arg) }

// runCommand parses flags, which may stand before and after other arguments.
func (a *app) runCommand(c command, args []string) error {
	flags := flag.NewFlagSet(c.name, flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	run := c.setup(a, flags)
	var rest []string
	for len(args) > 0 {
		if err := flags.Parse(args); errors.Is(err, flag.ErrHelp) {
			fmt.Fprintf(a.out, "usage: %s\n\n%s\n\n", c.usage(), c.summary)
			flags.SetOutput(a.out)
			flags.PrintDefaults()
			return nil
		} else if err != nil {
			return usagef("%v; usage: %s", err, c.usage())
		}
		left := flags.Args()
		if used := len(args) - len(left); len(left) == 0 || used > 0 && args[used-1] == "--" {
			return run(append(rest, left...))
		}
		rest, args = append(rest, left[0]), left[1:]
	}
	return run(rest)
}

func (c command) usage() string { return strings.TrimSpace("cellcodec " + c.name + " " + c.args) }

func printUsage(w io.Writer, prefix string) {
	fmt.Fprint(w, "cellcodec decodes and encodes the signalling of 3G, 4G and 5G networks.\n\n")
	for _, c := range commands {
		if strings.HasPrefix(c.name, prefix) {
			fmt.Fprintf(w, "  %s\n      %s\n", c.usage(), c.summary)
		}
	}
	fmt.Fprint(w, "\nNo FILE, or -, means standard input. \"cellcodec COMMAND -h\" explains the flags.\n"+
		"Exit status: 0, 1 if any message failed, 2 for a wrong call.\n")
}

// printf writes one line of results.
func (a *app) printf(format string, args ...any) {
	fmt.Fprintln(a.out, tree.Escape(fmt.Sprintf(format, args...)))
}

// notef writes one line to standard error, after the results so far.
func (a *app) notef(format string, args ...any) {
	a.catchUp()
	_ = a.out.Flush() // the error sticks
	a.progress.clear()
	fmt.Fprintln(a.stderr, tree.Escape(fmt.Sprintf(format, args...)))
}

// report tells of an error that concerns no one message.
func (a *app) report(err error) {
	a.notef("cellcodec: %v", err)
	a.status = max(a.status, exitFailed)
	if errors.As(err, new(usageError)) {
		a.status = exitUsage
	}
}

// fail tells of a bad message.
func (a *app) fail(at place, err error) {
	hint := ""
	if at.wrapped {
		hint = "; if the text is wrapped over lines, use -join"
	}
	a.notef("%s: %v%s", at, err, hint)
	a.failed++
	a.status = max(a.status, exitFailed)
}

package command

import (
	"bufio"
	"bytes"
	"errors"
	"flag"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/cellcodec/cellcodec/capture"
	"github.com/cellcodec/cellcodec/hexdump"
)

// place is where in the input something stands.
type place struct {
	file                string
	line, column, frame int  // each 0 if it does not apply
	wrapped             bool // the line may be part of a longer message
}

func (p place) String() string {
	switch {
	case p.frame > 0:
		return p.file + ": frame " + strconv.Itoa(p.frame)
	case p.column > 0:
		return fmt.Sprintf("%s:%d:%d", p.file, p.line, p.column)
	case p.line > 0:
		return p.file + ":" + strconv.Itoa(p.line)
	}
	return p.file
}

// message is a message of the input. Type, the addresses and the time are set
// only if it came in a packet. Data is valid until the next message.
type message struct {
	capture.Message
	at          place
	reassembled bool // it is a UMTS block, and at is its last segment
}

// inputOptions are the flags of every subcommand that reads dumps and captures.
type inputOptions struct {
	join    bool
	nsPorts []uint16
}

func (o *inputOptions) declare(flags *flag.FlagSet) {
	flags.BoolVar(&o.join, "join", false, "make one message of consecutive lines that have no offsets")
}

func (o *inputOptions) declarePorts(flags *flag.FlagSet) {
	flags.Func("ns-port", "the UDP `ports` of NS in a capture, with commas (default 2157,19999,23000)", func(list string) error {
		for word := range strings.SplitSeq(list, ",") {
			port, err := strconv.ParseUint(word, 10, 16)
			if err != nil {
				return errors.New("a port is a number up to 65535")
			}
			o.nsPorts = append(o.nsPorts, uint16(port))
		}
		return nil
	})
}

// read passes each message of the files, which are dumps or captures, to use. It
// reports what is wrong with the files themselves.
func (a *app) read(files []string, opts inputOptions, use func(*message)) {
	a.eachFile(files, func(name string, r io.Reader) {
		in := input{app: a, name: name, opts: opts, use: use}
		failed, buffered := a.failed, bufio.NewReaderSize(r, 64<<10)
		var stats capture.Stats
		switch {
		case capture.Sniff(buffered):
			in.isCapture = true
			packets := capture.NewReader(buffered, capture.Options{NSPorts: opts.nsPorts})
			in.drain(packets.Next)
			stats = packets.Stats()
		case isBinary(buffered):
			a.fail(place{file: name}, errors.New("this is neither text nor a pcap or pcapng capture; pass a raw message through xxd"))
		default:
			stats = in.readText(buffered)
		}
		switch {
		case in.messages == 0 && a.failed == failed:
			a.fail(place{file: name}, fmt.Errorf("no message of a supported protocol in %s", plural(stats.Frames, "frame")))
		case stats.Retransmitted > 0:
			a.notef("%s: %s, %d skipped, %s left out", name, plural(stats.Frames, "frame"), stats.Skipped, plural(stats.Retransmitted, "retransmission"))
		case stats.Skipped > 0:
			a.notef("%s: %s, %d skipped", name, plural(stats.Frames, "frame"), stats.Skipped)
		}
	})
}

// input is one file that is being read.
type input struct {
	*app
	name      string
	opts      inputOptions
	use       func(*message)
	isCapture bool
	messages  int
	current   message
}

// readText reads dumps. One that is a whole packet is taken apart as a frame of a
// capture is, with its line for a number.
func (in *input) readText(r *bufio.Reader) capture.Stats {
	packets := capture.NewDissector(capture.Options{NSPorts: in.opts.nsPorts})
	for m, err := range hexdump.NewReader(r, hexdump.Options{Join: in.opts.join}).All() {
		switch {
		case err != nil:
			in.textFault(err)
		case m.Derived:
		case packets.Packet(m.Line, m.Data):
			in.drain(packets.Next)
		default:
			in.pass(message{Message: capture.Message{Data: m.Data}, at: place{file: in.name, line: m.Line, wrapped: m.Wrapped}})
		}
	}
	packets.Flush()
	in.drain(packets.Next)
	return packets.Stats()
}

// isBinary reports whether r starts with control characters that no text has.
func isBinary(r *bufio.Reader) bool {
	head, _ := r.Peek(min(r.Buffered(), 16)) // it is all there
	if bytes.HasPrefix(head, []byte("\xff\xfe")) || bytes.HasPrefix(head, []byte("\xfe\xff")) {
		return false // UTF-16
	}
	return slices.ContainsFunc(head, func(c byte) bool { return c > 0 && c < '\a' || c > '\r' && c < 0x1a })
}

func (in *input) textFault(err error) {
	at := place{file: in.name}
	if e, ok := errors.AsType[*hexdump.Error](err); ok {
		at.line, at.column = e.Line, e.Column
		err = errors.New(strings.TrimSuffix(e.Detail, " (Options.Join)"))
	}
	in.fail(at, err)
}

func (in *input) drain(next func() (capture.Message, error)) {
	for {
		m, err := next()
		if err == nil {
			in.pass(message{Message: m, at: in.placeOf(m.Frame)})
		} else if e, ok := errors.AsType[*capture.Error](err); ok {
			in.fail(in.placeOf(e.Frame), errors.New(e.Detail))
		} else {
			return
		}
	}
}

func (in *input) placeOf(frame int) place {
	if in.isCapture {
		return place{file: in.name, frame: frame}
	}
	return place{file: in.name, line: frame}
}

func (in *input) pass(m message) {
	in.messages++
	in.current = m
	in.use(&in.current)
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}

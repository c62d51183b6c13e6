package command

import (
	"bufio"
	"bytes"
	"errors"
	"flag"
	"fmt"
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/cellcodec/cellcodec"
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
	only    string // the -type, or ""
	// wholeNAS leaves location and routing area updating as nas-gsm. It is off for
	// bare JSON, where a capture's updates have the form of type nas.
	wholeNAS bool
}

func (o *inputOptions) capture() capture.Options {
	return capture.Options{NSPorts: o.nsPorts, BareType: o.only}
}

// typeOf returns the type under which a message of a packet is read. Type nas
// is a part of nas-gsm: mobility management, of which it knows the updates.
func (o *inputOptions) typeOf(m *capture.Message) string {
	const mm, gmm = 5, 8 // TS 24.007 11.2.3.1.1
	if m.Type != "nas-gsm" || len(m.Data) == 0 || m.Data[0]&15 != mm && m.Data[0]&15 != gmm {
		return m.Type
	}
	if o.only == "nas" || o.only == "" && !o.wholeNAS {
		return "nas"
	}
	return m.Type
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
			packets := capture.NewReader(buffered, opts.capture())
			in.drain(packets.All())
			stats = packets.Stats()
		case isBinary(buffered):
			a.fail(place{file: name}, errors.New("this is neither text nor a pcap or pcapng capture; pass a raw message through xxd"))
		default:
			stats = in.readText(buffered)
		}
		switch {
		case a.halted:
		case in.messages == 0 && a.failed == failed:
			a.fail(place{file: name}, fmt.Errorf("no message of a supported protocol in %s", stats))
		case len(stats.Skipped) > 0:
			a.notef("%s: %s", name, stats)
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
	packets := capture.NewDissector(in.opts.capture())
	for m, err := range hexdump.NewReader(r, hexdump.Options{Join: in.opts.join}).All() {
		switch {
		case in.halted:
			return packets.Stats()
		case err != nil:
			in.textFault(err)
		case m.Derived:
		default:
			if found, isPacket := packets.Packet(m.Line, m.Data); isPacket {
				in.drain(found)
				continue
			}
			in.pass(message{Message: capture.Message{Data: m.Data}, at: place{file: in.name, line: m.Line, wrapped: m.Wrapped}})
		}
	}
	in.drain(packets.Flush())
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

func (in *input) drain(messages iter.Seq2[capture.Message, error]) {
	for m, err := range messages {
		if in.halted {
			return
		}
		if err == nil {
			m.Type = in.opts.typeOf(&m)
			in.pass(message{Message: m, at: in.placeOf(m.Frame)})
			continue
		}
		if e, ok := errors.AsType[*cellcodec.Error](err); ok {
			err = errors.New(e.Detail) // the place has the frame
		}
		in.fail(in.placeOf(m.Frame), err)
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

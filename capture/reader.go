package capture

import (
	"bufio"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"iter"
	"math"
	"strings"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"

	"github.com/cellcodec/cellcodec"
)

const (
	magicGzip   = "\x1f\x8b"
	magicPcapng = "\n\r\r\n"

	// frameHeadroom is how much longer than Options.MaxSize a frame may be.
	frameHeadroom = 256 << 10
)

// Sniff reports whether r starts as a pcap, pcapng or gzip file does. It consumes
// nothing, and waits for no more input than it needs to decide.
func Sniff(r *bufio.Reader) bool {
	return startsWith(r, magicGzip) || startsWith(r, magicPcapng) || isPcap(r)
}

func isPcap(r *bufio.Reader) bool {
	return startsWith(r, "\xd4\xc3\xb2\xa1") || startsWith(r, "\xa1\xb2\xc3\xd4") || // microseconds
		startsWith(r, "\x4d\x3c\xb2\xa1") || startsWith(r, "\xa1\xb2\x3c\x4d") // nanoseconds
}

func startsWith(r *bufio.Reader, magic string) bool {
	for n := 1; n <= len(magic); n++ {
		if head, err := r.Peek(n); err != nil || !strings.HasPrefix(magic, string(head)) {
			return false
		}
	}
	return true
}

// Reader streams the messages of a pcap or pcapng file, which may be gzipped.
type Reader struct {
	src       io.Reader
	dissector *Dissector
	pcap      *pcapgo.Reader
	pcapng    *pcapgo.NgReader
	blocks    *blockGuard
	taken     int
	ended     bool
}

// NewReader returns a Reader of r. It reads nothing until the first message is asked for.
func NewReader(r io.Reader, opts Options) *Reader {
	return &Reader{src: r, dissector: NewDissector(opts)}
}

// Stats returns the counts so far.
func (r *Reader) Stats() Stats { return r.dissector.Stats() }

// All returns the messages in the order of the file. An error is a
// [*cellcodec.Error], and comes with a Message that has only its Frame set. The
// sequence goes on after a fault in a frame, and ends after one in the file.
func (r *Reader) All() iter.Seq2[Message, error] {
	return func(yield func(Message, error) bool) {
		d := r.dissector
		for {
			for r.taken < len(d.results) {
				next := &d.results[r.taken]
				if r.taken++; !yield(next.message, next.err) {
					return
				}
			}
			if d.results, r.taken = d.results[:0], 0; r.ended {
				return
			}
			frame := d.stats.Frames + 1
			data, info, link, err := r.readFrame()
			if err != nil {
				r.ended = true
				d.flush()
				r.fileError(frame, err)
				continue
			}
			d.frame(frame, info.Timestamp, link, data)
		}
	}
}

// fileError reports what err, which ended the file, means.
func (r *Reader) fileError(frame int, err error) {
	if r.pcap == nil && r.pcapng == nil {
		frame = 0
	}
	if r.blocks != nil && r.blocks.fault != nil { // gopacket does not always wrap it
		err = r.blocks.fault
	}
	var own *cellcodec.Error
	switch {
	case errors.As(err, &own):
	case errors.Is(err, io.EOF) && frame > 0:
		return
	case errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF):
		own = errorf(cellcodec.ErrTruncated, "the file is cut off")
	default:
		own = errorf(cellcodec.ErrInvalid, "cannot read further: %v", err)
	}
	r.dissector.report(frame, own)
}

func (r *Reader) maxFrame() int {
	return min(r.dissector.opts.MaxSize, math.MaxInt32-frameHeadroom) + frameHeadroom
}

func (r *Reader) open() (err error) {
	in := bufio.NewReaderSize(r.src, 64<<10)
	if startsWith(in, magicGzip) {
		unzipped, err := gzip.NewReader(in)
		if err != nil {
			return err
		}
		in = bufio.NewReaderSize(unzipped, 64<<10)
	}
	switch {
	case isPcap(in):
		if r.pcap, err = pcapgo.NewReader(in); err == nil {
			r.pcap.SetSnaplen(uint32(r.maxFrame())) // in place of the file's, which may be 4 GiB
		}
	case startsWith(in, magicPcapng):
		r.blocks = &blockGuard{src: in, maxBlock: r.maxFrame()}
		r.pcapng, err = pcapgo.NewNgReader(r.blocks, pcapgo.NgReaderOptions{WantMixedLinkType: true})
	default:
		err = errorf(cellcodec.ErrInvalid, "not a pcap or pcapng file")
	}
	return err
}

func (r *Reader) readFrame() (data []byte, info gopacket.CaptureInfo, link layers.LinkType, err error) {
	// On 32-bit targets gopacket indexes with a negative interface number.
	defer func() {
		if p := recover(); p != nil {
			err = fmt.Errorf("damaged block: %v", p)
		}
	}()
	if r.pcap == nil && r.pcapng == nil {
		if err = r.open(); err != nil {
			return nil, info, 0, err
		}
	}
	if r.pcapng != nil {
		r.blocks.packetSent = false
		if data, info, err = r.pcapng.ZeroCopyReadPacketData(); err == nil {
			link, _ = info.AncillaryData[0].(layers.LinkType)
		}
		return data, info, link, err
	}
	data, info, err = r.pcap.ZeroCopyReadPacketData()
	if length := uint32(info.CaptureLength); length > uint32(r.maxFrame()) {
		err = frameTooLong(length, r.maxFrame())
	} else if length > 0 && errors.Is(err, io.EOF) {
		err = io.ErrUnexpectedEOF
	}
	return data, info, r.pcap.LinkType(), err
}

func frameTooLong(length uint32, limit int) error {
	return errorf(cellcodec.ErrLimit, "a length of %d octets is above the %d that MaxSize allows", length, limit)
}

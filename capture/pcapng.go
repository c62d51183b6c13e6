package capture

import (
	"bufio"
	"encoding/binary"
	"io"
	"math/bits"
	"time"

	"github.com/cellcodec/cellcodec"
)

// pcapng block types.
const (
	blockInterface      = 1
	blockPacket         = 2
	blockSimplePacket   = 3
	blockEnhancedPacket = 6
	blockSection        = 0x0a0d0d0a
)

// maxInterfaces is how many interfaces one section may describe.
const maxInterfaces = 1 << 16

func isPcapng(r *bufio.Reader) bool { return startsWith(r, "\n\r\r\n") }

type pcapngFile struct {
	*records
	order      binary.ByteOrder
	interfaces []pcapngInterface
}

type pcapngInterface struct {
	link      uint16
	snapshot  uint32 // the most that is kept of a packet; 0 for all
	perSecond uint64 // the ticks of its clock; 0 if there are too many
	epoch     int64  // in seconds
}

func openPcapng(r *records) (format, error) {
	f := &pcapngFile{records: r}
	return f, f.next(nil) // the first block is a section's header, and no frame
}

func (f *pcapngFile) next(d *Dissector) error {
	const framing = 12 // the type, and the length before and after the body
	head, err := f.peek(framing)
	if err != nil {
		return err
	}
	if be32(head) == blockSection {
		if f.order = binary.LittleEndian; head[8] == 0x1a {
			f.order = binary.BigEndian
		}
	}
	kind, length := f.order.Uint32(head), f.order.Uint32(head[4:])
	if length < framing || length%4 != 0 {
		return errorf(cellcodec.ErrInvalid, "a block has the impossible length %d", length)
	}
	isPacket := kind == blockEnhancedPacket || kind == blockPacket || kind == blockSimplePacket
	if !isPacket && kind != blockSection && kind != blockInterface {
		_, err := io.CopyN(io.Discard, f.in, int64(length))
		return unexpected(err)
	}
	block, err := f.take(length)
	if err != nil {
		return unexpected(err)
	}
	switch body := block[8 : length-4]; kind {
	case blockSection:
		return f.section(body)
	case blockInterface:
		return f.describe(body)
	default:
		f.packet(d, kind, body)
		return nil
	}
}

// section takes any minor version: some writers say 1.2 for the same format.
func (f *pcapngFile) section(body []byte) error {
	if len(body) < 16 || f.order.Uint32(body) != 0x1a2b3c4d {
		return errorf(cellcodec.ErrInvalid, "a section's header is damaged")
	}
	if major := f.order.Uint16(body[4:]); major != 1 {
		return errorf(cellcodec.ErrInvalid, "pcapng version %d is unknown", major)
	}
	f.interfaces = f.interfaces[:0]
	return nil
}

func (f *pcapngFile) describe(body []byte) error {
	const optionEnd, optionResolution, optionOffset = 0, 9, 14
	if len(body) < 8 {
		return errorf(cellcodec.ErrInvalid, "an interface's description is damaged")
	}
	if len(f.interfaces) == maxInterfaces {
		return errorf(cellcodec.ErrLimit, "a section has more than %d interfaces", maxInterfaces)
	}
	in := pcapngInterface{link: f.order.Uint16(body), snapshot: f.order.Uint32(body[4:]), perSecond: 1e6}
	for p := body[8:]; len(p) >= 4; {
		code, size := f.order.Uint16(p), int(f.order.Uint16(p[2:]))
		if code == optionEnd || size > len(p)-4 {
			break
		}
		if code == optionResolution && size == 1 {
			in.perSecond = ticksPerSecond(p[4])
		} else if code == optionOffset && size == 8 {
			in.epoch = int64(f.order.Uint64(p[4:]))
		}
		p = p[4+(size+3)&^3:]
	}
	f.interfaces = append(f.interfaces, in)
	return nil
}

// ticksPerSecond reads a power of ten or, with the top bit set, of two.
func ticksPerSecond(resolution byte) uint64 {
	if resolution&0x80 != 0 {
		return 1 << (resolution & 0x7f)
	}
	if resolution > 19 {
		return 0
	}
	ticks := uint64(1)
	for range resolution {
		ticks *= 10
	}
	return ticks
}

func (in *pcapngInterface) time(ticks uint64) time.Time {
	if in.perSecond == 0 {
		return time.Time{}
	}
	high, low := bits.Mul64(ticks%in.perSecond, 1e9)
	nanoseconds, _ := bits.Div64(high, low, in.perSecond)
	return time.Unix(in.epoch+int64(ticks/in.perSecond), int64(nanoseconds)).UTC()
}

// packet reads a frame. The block's own length is sound, so a fault in it spoils
// no other.
func (f *pcapngFile) packet(d *Dissector, kind uint32, body []byte) {
	d.begin(d.stats.Frames+1, time.Time{})
	defer d.end()
	header, index := 20, uint32(0)
	switch {
	case kind == blockSimplePacket:
		header = 4
	case len(body) < header:
	case kind == blockPacket:
		index = uint32(f.order.Uint16(body))
	default:
		index = f.order.Uint32(body)
	}
	if len(body) < header || index >= uint32(len(f.interfaces)) {
		d.fail(cellcodec.ErrInvalid, "the block is too short, or names an interface that is not described")
		return
	}
	in, sent := &f.interfaces[index], f.order.Uint32(body[header-4:])
	captured := sent
	if kind != blockSimplePacket {
		captured = f.order.Uint32(body[12:])
		d.at.Time = in.time(uint64(f.order.Uint32(body[4:]))<<32 | uint64(f.order.Uint32(body[8:])))
	} else if in.snapshot != 0 {
		captured = min(sent, in.snapshot)
	}
	if body = body[header:]; captured > uint32(len(body)) {
		d.fail(cellcodec.ErrInvalid, "a frame of %d octets does not fit its block, which has room for %d", captured, len(body))
		return
	}
	d.link(in.link, body[:captured:captured], captured < sent)
}

package capture

import (
	"hash/maphash"
	"net/netip"
	"time"

	"github.com/cellcodec/cellcodec"
)

// RFC 9260 section 3, and RFC 8260 section 2.1 for I-DATA.
const (
	sctpHeader  = 12
	chunkHeader = 4
	dataHeader  = 16
	iDataHeader = 20

	chunkData  = 0
	chunkIData = 64

	flagEnd       = 1
	flagBegin     = 2
	flagUnordered = 4
)

func (d *Dissector) sctp(p []byte) {
	if d.reason = "SCTP packets without data"; len(p) < sctpHeader {
		return
	}
	src, dst := be16(p), be16(p[2:])
	d.setPorts(src, dst)

	// The ports and the tag name one direction of an association on all its
	// paths. A small tag was not drawn at random, so the addresses must help.
	f := flow{kind: flowSCTP, src: d.at.Src, dst: d.at.Dst, id: be32(p[4:])}
	if f.id > 0xffff {
		f.src, f.dst = netip.AddrPortFrom(netip.Addr{}, src), netip.AddrPortFrom(netip.Addr{}, dst)
	}
	d.association = f

	cut, name := d.cut, sctpPayload(0, src, dst)
	d.cut = false // of a chunk that is all there
	for p = p[sctpHeader:]; len(p) >= chunkHeader; {
		length, header := int(be16(p[2:])), 0
		switch p[0] {
		case chunkData:
			header = dataHeader
		case chunkIData:
			header = iDataHeader
		}
		// Only the first fragment in I-DATA has the payload protocol.
		later := header == iDataHeader && p[1]&flagBegin == 0
		if header > 0 && len(p) >= header && !later {
			name = sctpPayload(be32(p[header-4:]), src, dst)
		}
		if length > len(p) && cut {
			break
		}
		if length > len(p) || length < chunkHeader || length <= header {
			if d.reason = skipDamaged; name != "" {
				d.fail(cellcodec.ErrInvalid, "an SCTP chunk has the impossible length %d, with %d octets left", length, len(p))
			}
			return
		}
		if header > 0 {
			if d.reason = "SCTP packets of other protocols"; name != "" || later {
				d.dataChunk(f, name, p[:length], header)
			}
		}
		p = after(p, (length+3)&^3)
	}
	if cut && name != "" {
		d.fail(cellcodec.ErrTruncated, "the capture lacks the end of an SCTP packet")
	}
}

func (d *Dissector) dataChunk(f flow, name string, chunk []byte, header int) {
	if d.history.repeats(f, chunk[4:]) {
		d.leaveOut(skipRepeat)
		return
	}
	in := piece{flow: f, start: be32(chunk[4:]), first: chunk[1]&flagBegin != 0, last: chunk[1]&flagEnd != 0, name: name, data: chunk[header:]}
	if header == iDataHeader { // fragments are numbered within their stream and message
		in.flow.kind, in.flow.part, in.start = flowIData, uint64(chunk[1]&flagUnordered)<<48|uint64(be16(chunk[8:]))<<32|uint64(be32(chunk[12:])), 0
		if !in.first {
			in.start = be32(chunk[16:])
		}
	}
	in.end = in.start + 1
	if whole := d.reassemble(&in); whole.data != nil {
		d.read(whole.name, whole.data)
	}
}

// maxHistory is how many chunks, at least, are remembered.
const maxHistory = 1 << 16

// history remembers recent chunks by a hash.
type history struct {
	seed   maphash.Seed
	chunks recent[uint64, struct{}]
	now    time.Time
}

// clock takes a frame's time. Where that steps back, one capture was appended to
// another, and what follows repeats nothing.
func (h *history) clock(now time.Time) {
	if now.Before(h.now) && h.now.Sub(now) > time.Second {
		h.seed = maphash.MakeSeed() // forgets all in constant time
	}
	h.now = now
}

// repeats records a chunk, from its TSN on, and reports whether it was known.
// The content counts, as tools that write captures often leave the TSN constant.
func (h *history) repeats(f flow, chunk []byte) bool {
	sum := maphash.Comparable(h.seed, f) ^ maphash.Bytes(h.seed, chunk)
	_, known := h.chunks.get(sum)
	if !known {
		h.chunks.put(sum, struct{}{})
	}
	return known
}

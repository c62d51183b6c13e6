package capture

import (
	"hash/maphash"
	"net/netip"
	"time"

	"github.com/cellcodec/cellcodec"
)

// RFC 9260 section 3.
const (
	sctpHeader  = 12
	chunkHeader = 4
	dataHeader  = 16

	chunkData = 0
	flagEnd   = 1
	flagBegin = 2

	ppidS1AP = 18
)

func (d *Dissector) sctp(p []byte, cut bool) {
	if len(p) < sctpHeader {
		return
	}
	d.setPorts(p)
	onPort := d.at.Src.Port() == portS1AP || d.at.Dst.Port() == portS1AP

	// The ports and the tag name one direction of an association on all its
	// paths. A small tag was not drawn at random, so the addresses must help.
	f := flow{src: d.at.Src, dst: d.at.Dst, id: be32(p[4:])}
	if f.id > 0xffff {
		f.src, f.dst = netip.AddrPortFrom(netip.Addr{}, f.src.Port()), netip.AddrPortFrom(netip.Addr{}, f.dst.Port())
	}

	isS1AP := onPort
	for p = p[sctpHeader:]; len(p) >= chunkHeader; {
		length, isData := int(be16(p[2:])), p[0] == chunkData
		if isData && len(p) >= dataHeader {
			// Some senders leave the identifier 0, or in host byte order.
			ppid := be32(p[12:])
			isS1AP = ppid == ppidS1AP || onPort && (ppid == 0 || ppid == ppidS1AP<<24)
		}
		if length > len(p) && cut {
			break
		}
		if length > len(p) || length < chunkHeader || isData && length <= dataHeader {
			if isS1AP {
				d.fail(cellcodec.ErrInvalid, "an SCTP chunk has the impossible length %d, with %d octets left", length, len(p))
			}
			return
		}
		if isData && isS1AP {
			d.dataChunk(f, p[:length])
		}
		p = p[min((length+3)&^3, len(p)):]
	}
	if cut && isS1AP {
		d.fail(cellcodec.ErrTruncated, "the capture lacks the end of an SCTP packet")
	}
}

func (d *Dissector) dataChunk(f flow, chunk []byte) {
	tsn, data := be32(chunk[4:]), chunk[dataHeader:]
	if d.history.repeats(f, chunk[4:], 1<<16) {
		d.leaveOut(skipRepeat)
		return
	}
	if first, last := chunk[1]&flagBegin != 0, chunk[1]&flagEnd != 0; !first || !last {
		data, _ = d.reassemble(piece{flow: f, start: tsn, end: tsn + 1, first: first, last: last, wanted: true, data: data})
	}
	if data != nil {
		d.emit("s1ap", data)
	}
}

// history remembers recent chunks by a hash, in two generations.
type history struct {
	seed       maphash.Seed
	young, old map[uint64]struct{}
	now        time.Time
}

// clock takes a frame's time. Where that steps back, one capture was appended to
// another, and what follows repeats nothing.
func (h *history) clock(now time.Time) {
	if h.now.Sub(now) > time.Second {
		h.seed = maphash.MakeSeed() // forgets all in constant time
	}
	h.now = now
}

// repeats records a chunk, from its TSN on, and reports whether it was known.
// The content counts, as tools that write captures often leave the TSN constant.
func (h *history) repeats(f flow, chunk []byte, limit int) bool {
	sum := maphash.Comparable(h.seed, f) ^ maphash.Bytes(h.seed, chunk)
	if _, ok := h.young[sum]; ok {
		return true
	}
	if _, ok := h.old[sum]; ok {
		return true
	}
	if len(h.young) >= limit {
		clear(h.old)
		h.young, h.old = h.old, h.young
	}
	if h.young == nil {
		h.young = make(map[uint64]struct{})
	}
	h.young[sum] = struct{}{}
	return false
}

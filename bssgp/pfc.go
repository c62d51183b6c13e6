package bssgp

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// MaxPFCs is the most packet flow contexts that a list can hold.
const MaxPFCs = 11

// PFI identifies one of a mobile's packet flow contexts, 0 to 127.
type PFI uint8

// The predefined flows. 4 to 7 are reserved, and an SGSN assigns those from 8 up.
const (
	PFIBestEffort PFI = iota
	PFISignalling
	PFISMS
	PFITOM8
)

func pfi(c *tlv.Codec, v *PFI) {
	c.Octet(0x80)
	tlv.Bits(c, "", v, 0x7F)
}

func pfiList(c *tlv.Codec, v *[]PFI) { tlv.Counted(c, v, 0, MaxPFCs, pfi) }

// PFC is a packet flow context that the target BSS is to set up.
type PFC struct {
	PFI      PFI
	Timer    Timer  // how long the BSS may keep it idle
	ABQP     []byte // the aggregate BSS QoS profile: the value of TS 24.008 10.5.6.5
	Priority *Priority
	T10      *Timer // how long it may be queued, where Priority allows that
	Extra    []IE
}

func pfcList(c *tlv.Codec, v *[]PFC) { tlv.Counted(c, v, 0, MaxPFCs, pfc) }

func pfc(c *tlv.Codec, v *PFC) {
	var lo, hi uint16 = 0, tlv.Any
	if c.Mode() == tlv.Sampling {
		lo, hi = 12, 20
	}
	for c.Sequence(&v.Extra) {
		tlv.Must(c, tlv.V(1), "PFI", &v.PFI, pfi)
		tlv.Must(c, tlv.TLVar(idTimer, 1, 1), "Timer", &v.Timer, gprsTimer)
		tlv.Must(c, tlv.TLVar(idABQP, lo, hi), "ABQP", &v.ABQP, required)
		tlv.Opt(c, tlv.TLVar(idPriority, 1, 1).If(!atNextPFC(c)), "Priority", &v.Priority, priority)
		queued := v.Priority != nil && v.Priority.Queuing
		tlv.Opt(c, tlv.TLVar(idTimer, 1, 1).If(!atNextPFC(c)).Sampled(queued), "T10", &v.T10, gprsTimer)
	}
}

// atNextPFC tells a PFI from the id of an optional part with the same value. The
// timer's id follows a PFI, and is not a possible length of either part.
func atNextPFC(c *tlv.Codec) bool {
	next := c.Peek()
	return len(next) > 1 && next[1] == idTimer
}

// DeleteBSSPFC tells a BSS to free a packet flow context.
//
//tlv:print
type DeleteBSSPFC struct {
	TLLI  TLLI
	PFI   PFI
	Extra []IE
}

// DeleteBSSPFCAck answers a [DeleteBSSPFC].
//
//tlv:print
type DeleteBSSPFCAck struct {
	TLLI  TLLI
	PFI   PFI
	Extra []IE
}

func (*DeleteBSSPFCAck) isBSSGP() {}

func (m *DeleteBSSPFCAck) describe() (uint8, bool) { return typeDeleteBSSPFCAck, m != nil }

func (m *DeleteBSSPFCAck) walk(c *tlv.Codec) { (*DeleteBSSPFC)(m).walk(c) }

func (*DeleteBSSPFC) isBSSGP() {}

func (m *DeleteBSSPFC) describe() (uint8, bool) { return typeDeleteBSSPFC, m != nil }

func (m *DeleteBSSPFC) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.TLVar(idTLLI, 4, 4), "TLLI", &m.TLLI, tlv.U32)
		tlv.Must(c, tlv.TLVar(idPFI, 1, 1), "PFI", &m.PFI, pfi)
	}
}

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
	abqp := anySize(idABQP)
	if c.Mode() == tlv.Sampling {
		abqp = tlv.TLVar(idABQP, 12, 20)
	}
	for c.Sequence(&v.Extra) {
		tlv.Must(c, tlv.V(1), "PFI", &v.PFI, pfi)
		tlv.Must(c, size(idTimer, 1), "Timer", &v.Timer, gprsTimer)
		tlv.Must(c, abqp, "ABQP", &v.ABQP, required)
		tlv.Opt(c, size(idPriority, 1).If(!atNextPFC(c)), "Priority", &v.Priority, priority)
		queued := v.Priority != nil && v.Priority.Queuing
		conditional(c, queued, size(idTimer, 1).If(!atNextPFC(c)), "T10", &v.T10, gprsTimer)
	}
}

// atNextPFC tells a PFI from the id of an optional part with the same value. The
// timer's id follows a PFI, and is not a possible length of either part.
func atNextPFC(c *tlv.Codec) bool {
	next := c.Peek()
	return len(next) > 1 && next[1] == idTimer
}

// DeleteBSSPFC tells a BSS to free a packet flow context.
type DeleteBSSPFC struct {
	TLLI  TLLI
	PFI   PFI
	Extra []IE
}

// DeleteBSSPFCAck answers a [DeleteBSSPFC].
type DeleteBSSPFCAck struct {
	TLLI  TLLI
	PFI   PFI
	Extra []IE
}

func (*DeleteBSSPFCAck) isBSSGP() {}

func (m *DeleteBSSPFCAck) describe() (uint8, string, bool) {
	return typeDeleteBSSPFCAck, "DeleteBSSPFCAck", m != nil
}

func (m *DeleteBSSPFCAck) walk(c *tlv.Codec) { (*DeleteBSSPFC)(m).walk(c) }

func (*DeleteBSSPFC) isBSSGP() {}

func (m *DeleteBSSPFC) describe() (uint8, string, bool) {
	return typeDeleteBSSPFC, "DeleteBSSPFC", m != nil
}

func (m *DeleteBSSPFC) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlliRow(c, &m.TLLI)
		tlv.Must(c, size(idPFI, 1), "PFI", &m.PFI, pfi)
	}
}

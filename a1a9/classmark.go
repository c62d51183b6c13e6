package a1a9

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

// Classmark2 is Classmark Information Type 2: what a mobile is and can do.
type Classmark2 struct {
	ProtocolRevision uint8 // MOB_P_REV, 0 to 7
	SeeList          bool  // BandClasses has the details
	RFPower          uint8 // the RF power class less one, 0 to 7

	NarrowAnalog      bool // NAR_AN_CAP
	IS95              bool
	Slotted           bool
	DTX               bool
	MobileTermination bool
	Analog            bool // TIA-553

	// MobileTermination2 is the copy of MobileTermination in octet 5.
	MobileTermination2 bool
	PACA               bool // priority access and channel assignment

	StationClass StationClass `json:",omitzero"` // octet 7
	BandClasses  []BandClass  // from octet 10

	// EndsAfter is 3, 4, 5 or 7 for a value that ends after that octet, in which
	// case the later fields must be zero. It is 0 for a whole value.
	EndsAfter uint8 `json:",omitzero"`
	// EntrySize is the number of octets for each band class, where that is not 3.
	EntrySize *uint8
}

// StationClass is the station class mark (SCM).
type StationClass struct {
	Extended       bool
	DualMode       bool
	Slotted        bool
	MEIDConfigured bool
	Bandwidth25MHz bool
	Discontinuous  bool
	PowerClass     uint8 // 0 to 3
}

// BandClass is what a mobile supports in one band class.
type BandClass struct {
	Class uint8 // 0 to 31
	// AirInterfaces has OP_MODE0 in bit 7, down to OP_MODE6 in bit 1. It is the
	// octet as sent, because older releases may place the bits otherwise.
	AirInterfaces    uint8
	ProtocolRevision uint8
	// More is the rest of an entry when [Classmark2.EntrySize] is above 3.
	More []byte
}

const bandClassSize = 3

func classmark2(c *tlv.Codec, v *Classmark2) {
	switch c.Mode() {
	case tlv.Decoding:
		if n := len(c.Peek()); isClassmarkEnd(n) {
			v.EndsAfter = uint8(n)
		}
	case tlv.Encoding:
		v.checkEnd(c)
	case tlv.Sampling:
		v.EndsAfter = tlv.OneOf[uint8](c.Rand(), 0, 0, 0, 0, 3, 4, 5, 7)
	}

	c.Octet(0x10)
	tlv.Bits(c, "ProtocolRevision", &v.ProtocolRevision, 0xE0)
	c.Bit(&v.SeeList, 0x08)
	tlv.Bits(c, "RFPower", &v.RFPower, 0x07)
	c.Octet(0xFF)
	c.Octet(0x18)
	c.Bit(&v.NarrowAnalog, 0x80)
	c.Bit(&v.IS95, 0x40)
	c.Bit(&v.Slotted, 0x20)
	c.Bit(&v.DTX, 0x04)
	c.Bit(&v.MobileTermination, 0x02)
	c.Bit(&v.Analog, 0x01)
	if v.has(4) {
		c.Octet(0xFF)
	}
	if v.has(5) {
		c.Octet(0xFC)
		c.Bit(&v.MobileTermination2, 0x02)
		c.Bit(&v.PACA, 0x01)
	}
	if v.has(7) {
		tlv.Field(c, "StationClass", &v.StationClass, stationClass)
	}
	if v.has(9) {
		tlv.Field(c, "BandClasses", v, bandClasses)
	}
}

func isClassmarkEnd(n int) bool { return n == 3 || n == 4 || n == 5 || n == 7 }

// has reports whether the value reaches its nth octet.
func (v *Classmark2) has(n uint8) bool { return v.EndsAfter == 0 || v.EndsAfter >= n }

func (v *Classmark2) checkEnd(c *tlv.Codec) {
	switch {
	case v.EndsAfter == 0:
	case !isClassmarkEnd(int(v.EndsAfter)):
		c.Refuse("EndsAfter", cellcodec.ErrRange, "want 0, 3, 4, 5 or 7")
	case len(v.BandClasses) > 0, v.EntrySize != nil,
		!v.has(7) && v.StationClass != StationClass{},
		!v.has(5) && (v.MobileTermination2 || v.PACA):
		c.Refuse("EndsAfter", cellcodec.ErrInvalid, "a field after that octet is set")
	}
}

func stationClass(c *tlv.Codec, v *StationClass) {
	c.Const("Length", 1)
	c.Octet(0)
	c.Bit(&v.Extended, 0x80)
	c.Bit(&v.DualMode, 0x40)
	c.Bit(&v.Slotted, 0x20)
	c.Bit(&v.MEIDConfigured, 0x10)
	c.Bit(&v.Bandwidth25MHz, 0x08)
	c.Bit(&v.Discontinuous, 0x04)
	tlv.Bits(c, "PowerClass", &v.PowerClass, 0x03)
}

// bandClasses walks the count, the size of an entry, and the entries.
func bandClasses(c *tlv.Codec, v *Classmark2) {
	size := uint8(bandClassSize)
	if v.EntrySize != nil {
		size = *v.EntrySize
	}
	const most = (maxValue - 9) / bandClassSize
	n := octet(c, "", uint8(tlv.Count(c, len(v.BandClasses), 0, most)))
	at := c.Offset()
	size = octet(c, "", size)
	if c.Mode() == tlv.Decoding && size != bandClassSize {
		v.EntrySize = tlv.New[uint8](c)
		*v.EntrySize = size
	}
	if n > 0 && size < bandClassSize {
		c.FailAt(at, cellcodec.ErrRange, "entries of %d octets, want at least %d", size, bandClassSize)
	}
	tlv.Items(c, &v.BandClasses, int(n), func(c *tlv.Codec, entry *BandClass) {
		tlv.Sized(c, tlv.V(uint16(size)), entry, bandClass)
	})
}

func bandClass(c *tlv.Codec, v *BandClass) {
	c.Octet(0xE0)
	tlv.Bits(c, "Class", &v.Class, 0x1F)
	tlv.U8(c, &v.AirInterfaces)
	tlv.U8(c, &v.ProtocolRevision)
	tlv.Octets(c, &v.More)
}

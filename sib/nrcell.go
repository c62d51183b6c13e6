package sib

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sib/internal/chain"
	"github.com/cellcodec/cellcodec/sib/nr"
)

// NRCell gathers the views of one NR cell. A field is nil until its block has been
// added. The MIB does not name its cell, so use a new NRCell for each.
type NRCell struct {
	MIB  *NRMIB
	SIB1 *NRSIB1
}

// Read decodes a BCCH-DL-SCH message, and adds it if it is a SIB1.
func (c *NRCell) Read(data []byte) error { return c.read(new(nr.BCCHDLSCHMessage), data) }

// ReadMIB decodes a BCCH-BCH message and adds its MIB.
func (c *NRCell) ReadMIB(data []byte) error { return c.read(new(nr.BCCHBCHMessage), data) }

func (c *NRCell) read(message cellcodec.Root, data []byte) error {
	if err := message.UnmarshalBinary(data); err != nil {
		return err
	}
	return c.Add(message)
}

// Add takes the view of a *nr.MIB or a *nr.SIB1, or of the one in a
// *nr.BCCHBCHMessage or a *nr.BCCHDLSCHMessage. Anything else is skipped. After an
// error the cell is unchanged.
func (c *NRCell) Add(block cellcodec.Root) error {
	switch b := block.(type) {
	case *nr.BCCHBCHMessage:
		if b != nil && b.Message.Mib != nil {
			return c.Add(b.Message.Mib)
		}
	case *nr.BCCHDLSCHMessage:
		if b != nil && b.Message.C1 != nil && b.Message.C1.SystemInformationBlockType1 != nil {
			return c.Add(b.Message.C1.SystemInformationBlockType1)
		}
	case *nr.MIB:
		return keepView(&c.MIB, NRMIBFrom, b)
	case *nr.SIB1:
		return keepView(&c.SIB1, NRSIB1From, b)
	}
	return nil
}

// PLMNs returns the networks that a mobile can choose, or nil before SIB1.
func (c *NRCell) PLMNs() (plmns []identity.PLMN) {
	for _, t := range chain.Peek(c.SIB1).Tenants {
		plmns = append(plmns, t.PLMNs...)
	}
	return plmns
}

// NRMIB is what NR's Master Information Block says about access.
type NRMIB struct {
	Barred                 bool
	NoIntraFreqReselection bool // if this cell is barred, so are the others on its frequency
}

// NRMIBFrom returns the view of a block.
func NRMIBFrom(b *nr.MIB) (NRMIB, error) {
	if b == nil {
		return NRMIB{}, nilBlock("NRMIB")
	}
	c := &conversion{view: "NRMIB"}
	return viewOf(c, NRMIB{meaningOf(c, "Barred", yesFirst, b.CellBarred), meaningOf(c, "NoIntraFreqReselection", noFirst, b.IntraFreqReselection)})
}

// Apply writes the view into dst, which may be the zero block.
func (v NRMIB) Apply(dst *nr.MIB) error {
	if dst == nil {
		return nilBlock("NRMIB")
	}
	c := &conversion{view: "NRMIB"}
	setCode(c, "Barred", yesFirst, v.Barred, &dst.CellBarred)
	setCode(c, "NoIntraFreqReselection", noFirst, v.NoIntraFreqReselection, &dst.IntraFreqReselection)
	return c.err
}

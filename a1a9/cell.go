package a1a9

import (
	"slices"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

// CI is a cell identity: a cell number of 12 bits and a sector of 4.
type CI uint16

// Cell returns the cell number.
func (v CI) Cell() uint16 { return uint16(v >> 4) }

// Sector returns the sector.
func (v CI) Sector() uint8 { return uint8(v & 0x0F) }

// Cell describes a cell. An element carries only the fields that its [CellKind]
// selects, and the others must be zero in it; see [Cell.Select].
type Cell struct {
	MarketID     uint16 `json:",omitzero"` // with SwitchNumber, the MSCID
	SwitchNumber uint8  `json:",omitzero"`
	LAC          uint16 `json:",omitzero"`
	CI           CI     `json:",omitzero"`
}

// Select returns the fields of v that an element of this kind carries.
func (v Cell) Select(kind CellKind) Cell {
	switch kind {
	case CellByCI:
		return Cell{CI: v.CI}
	case CellByLAC:
		return Cell{LAC: v.LAC}
	case CellByICGI:
		return Cell{MarketID: v.MarketID, SwitchNumber: v.SwitchNumber, CI: v.CI}
	}
	return Cell{}
}

// CellIdentifier names one cell.
type CellIdentifier struct {
	Kind CellKind
	Cell Cell `json:",omitzero"`
	// Unknown is all that follows the discriminator, for a Kind that has no constant.
	Unknown []byte
}

// CellList names cells that are all of one kind.
type CellList struct {
	Kind  CellKind
	Cells []Cell // empty for AllCells and NoCell, and otherwise at least one
	// Unknown is all that follows the discriminator, for a Kind that has no constant.
	Unknown []byte
}

// Contains reports whether the list covers a cell, going by the fields that the
// list's kind carries. A nil list covers every cell, and one in Unknown none.
func (l *CellList) Contains(cell Cell) bool {
	return l == nil || l.Kind == AllCells || slices.Contains(l.Cells, cell.Select(l.Kind))
}

// layout returns the walker of one cell, or nil if the kind names no Cell. It takes the
// Codec so that its twins return twins.
func (k CellKind) layout(c *tlv.Codec) func(*tlv.Codec, *Cell) {
	switch k {
	case CellByCI:
		return cellByCI
	case CellByLAC:
		return cellByLAC
	case CellByICGI:
		return cellByICGI
	}
	return nil
}

func cellByCI(c *tlv.Codec, v *Cell) {
	checkCell(c, CellByCI, *v)
	tlv.Field(c, "CI", &v.CI, tlv.U16)
}

func cellByLAC(c *tlv.Codec, v *Cell) {
	checkCell(c, CellByLAC, *v)
	tlv.Field(c, "LAC", &v.LAC, tlv.U16)
}

func cellByICGI(c *tlv.Codec, v *Cell) {
	checkCell(c, CellByICGI, *v)
	tlv.Field(c, "MarketID", &v.MarketID, tlv.U16)
	tlv.Field(c, "SwitchNumber", &v.SwitchNumber, tlv.U8)
	tlv.Field(c, "CI", &v.CI, tlv.U16)
}

// checkCell refuses to drop a field in silence.
func checkCell(c *tlv.Codec, kind CellKind, v Cell) {
	if v != v.Select(kind) {
		c.Fail(cellcodec.ErrInvalid, "a field is set that Kind %v does not carry", kind)
	}
}

func cellIdentifier(c *tlv.Codec, v *CellIdentifier) {
	walk := cellKind(c, &v.Kind, &v.Unknown, v.Cell != Cell{}, CellByCI, CellByLAC, CellByICGI)
	if walk != nil {
		tlv.Field(c, "Cell", &v.Cell, walk)
	}
}

func cellList(c *tlv.Codec, v *CellList) {
	walk := cellKind(c, &v.Kind, &v.Unknown, len(v.Cells) > 0, CellByCI, CellByLAC, CellByICGI, AllCells)
	if walk != nil && c.OK() {
		tlv.List(c, &v.Cells, 1, maxValue/2, walk)
		c.Blame("Cells")
	}
}

// cellKind walks a discriminator, drawn from samples when sampling, and returns
// the layout of its cells. If it has none, cellKind walks the rest of the value.
func cellKind(c *tlv.Codec, kind *CellKind, raw *[]byte, hasCells bool, samples ...CellKind) func(*tlv.Codec, *Cell) {
	if c.Mode() == tlv.Sampling {
		*kind = tlv.OneOf(c.Rand(), samples...)
	} else {
		tlv.U8(c, kind)
	}
	walk := kind.layout(c)
	switch {
	case walk == nil && hasCells:
		c.Refuse("Kind", cellcodec.ErrInvalid, "want CellByCI, CellByLAC or CellByICGI where a cell is set")
	case walk == nil && *kind != AllCells && *kind != NoCell:
		tlv.Octets(c, raw)
		if len(*raw) == 0 && c.OK() {
			c.Fail(cellcodec.ErrMissing, "no cell follows Kind %v", *kind)
		}
	case len(*raw) > 0:
		c.Refuse("Unknown", cellcodec.ErrInvalid, "set for a Kind that has a constant")
	}
	return walk
}

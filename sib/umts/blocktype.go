package umts

import (
	"strconv"

	"github.com/cellcodec/cellcodec"
)

// BlockType names a block of system information, whatever channel carries it.
// Unlike [SIBType], it tells the extension blocks apart. Zero is no type.
type BlockType uint8

// The types of block. SIB8, SIB9 and SIB10 are withdrawn, and no segment names them.
const (
	// BlockExtension is an extension block that no schedule has named. It cannot be
	// decoded until its Type is set to the right one.
	BlockExtension BlockType = iota + 1
	BlockMIB
	BlockSB1
	BlockSB2
	BlockSB3
	BlockSIB1
	BlockSIB2
	BlockSIB3
	BlockSIB4
	BlockSIB5
	BlockSIB5bis
	BlockSIB6
	BlockSIB7
	BlockSIB11
	BlockSIB11bis
	BlockSIB11ter
	BlockSIB12
	BlockSIB13
	BlockSIB13_1
	BlockSIB13_2
	BlockSIB13_3
	BlockSIB13_4
	BlockSIB14
	BlockSIB15
	BlockSIB15bis
	BlockSIB15_1
	BlockSIB15_1bis
	BlockSIB15_1ter
	BlockSIB15_2
	BlockSIB15_2bis
	BlockSIB15_2ter
	BlockSIB15_3
	BlockSIB15_3bis
	BlockSIB15_4
	BlockSIB15_5
	BlockSIB15_6
	BlockSIB15_7
	BlockSIB15_8
	BlockSIB16
	BlockSIB17
	BlockSIB18
	BlockSIB19
	BlockSIB20
	BlockSIB21
	BlockSIB22
	BlockSIB23
	BlockSIB24
	BlockSIB25
)

// notSent stands for the code of a block that a channel does not carry.
const notSent = 0xff

// blockTypes has each block's name, and its code on BCH and on BCH2.
var blockTypes = [...]struct {
	name string
	bch  SIBType
	bch2 SIBType2
}{
	0:               {"", notSent, notSent},
	BlockExtension:  {"extension", SIBTypeExtensionType, notSent},
	BlockMIB:        {"mib", SIBTypeMasterInformationBlock, notSent},
	BlockSB1:        {"sb1", SIBTypeSchedulingBlock1, notSent},
	BlockSB2:        {"sb2", SIBTypeSchedulingBlock2, notSent},
	BlockSB3:        {"sb3", notSent, SIBType2SchedulingBlock3},
	BlockSIB1:       {"sib1", SIBTypeSystemInformationBlockType1, SIBType2SystemInformationBlockType1},
	BlockSIB2:       {"sib2", SIBTypeSystemInformationBlockType2, SIBType2SystemInformationBlockType2},
	BlockSIB3:       {"sib3", SIBTypeSystemInformationBlockType3, SIBType2SystemInformationBlockType3},
	BlockSIB4:       {"sib4", SIBTypeSystemInformationBlockType4, SIBType2SystemInformationBlockType4},
	BlockSIB5:       {"sib5", SIBTypeSystemInformationBlockType5, SIBType2SystemInformationBlockType5},
	BlockSIB5bis:    {"sib5bis", SIBTypeSystemInformationBlockType5bis, SIBType2SystemInformationBlockType5bis},
	BlockSIB6:       {"sib6", SIBTypeSystemInformationBlockType6, SIBType2SystemInformationBlockType6},
	BlockSIB7:       {"sib7", SIBTypeSystemInformationBlockType7, SIBType2SystemInformationBlockType7},
	BlockSIB11:      {"sib11", SIBTypeSystemInformationBlockType11, SIBType2SystemInformationBlockType11},
	BlockSIB11bis:   {"sib11bis", SIBTypeExtensionType, SIBType2SystemInformationBlockType11bis},
	BlockSIB11ter:   {"sib11ter", SIBTypeExtensionType, SIBType2SystemInformationBlockType11ter},
	BlockSIB12:      {"sib12", SIBTypeSystemInformationBlockType12, SIBType2SystemInformationBlockType12},
	BlockSIB13:      {"sib13", SIBTypeSystemInformationBlockType13, SIBType2SystemInformationBlockType13},
	BlockSIB13_1:    {"sib13-1", SIBTypeSystemInformationBlockType13_1, SIBType2SystemInformationBlockType13_1},
	BlockSIB13_2:    {"sib13-2", SIBTypeSystemInformationBlockType13_2, SIBType2SystemInformationBlockType13_2},
	BlockSIB13_3:    {"sib13-3", SIBTypeSystemInformationBlockType13_3, SIBType2SystemInformationBlockType13_3},
	BlockSIB13_4:    {"sib13-4", SIBTypeSystemInformationBlockType13_4, SIBType2SystemInformationBlockType13_4},
	BlockSIB14:      {"sib14", SIBTypeSystemInformationBlockType14, SIBType2SystemInformationBlockType14},
	BlockSIB15:      {"sib15", SIBTypeSystemInformationBlockType15, SIBType2SystemInformationBlockType15},
	BlockSIB15bis:   {"sib15bis", SIBTypeExtensionType, SIBType2SystemInformationBlockType15bis},
	BlockSIB15_1:    {"sib15-1", SIBTypeSystemInformationBlockType15_1, SIBType2SystemInformationBlockType15_1},
	BlockSIB15_1bis: {"sib15-1bis", SIBTypeExtensionType, SIBType2SystemInformationBlockType15_1bis},
	BlockSIB15_1ter: {"sib15-1ter", SIBTypeExtensionType, SIBType2SystemInformationBlockType15_1ter},
	BlockSIB15_2:    {"sib15-2", SIBTypeSystemInformationBlockType15_2, SIBType2SystemInformationBlockType15_2},
	BlockSIB15_2bis: {"sib15-2bis", SIBTypeExtensionType, SIBType2SystemInformationBlockType15_2bis},
	BlockSIB15_2ter: {"sib15-2ter", SIBTypeExtensionType, SIBType2SystemInformationBlockType15_2ter},
	BlockSIB15_3:    {"sib15-3", SIBTypeSystemInformationBlockType15_3, SIBType2SystemInformationBlockType15_3},
	BlockSIB15_3bis: {"sib15-3bis", SIBTypeExtensionType, SIBType2SystemInformationBlockType15_3bis},
	BlockSIB15_4:    {"sib15-4", SIBTypeSystemInformationBlockType15_4, SIBType2SystemInformationBlockType15_4},
	BlockSIB15_5:    {"sib15-5", SIBTypeSystemInformationBlockType15_5, SIBType2SystemInformationBlockType15_5},
	BlockSIB15_6:    {"sib15-6", SIBTypeExtensionType, SIBType2SystemInformationBlockType15_6},
	BlockSIB15_7:    {"sib15-7", SIBTypeExtensionType, SIBType2SystemInformationBlockType15_7},
	BlockSIB15_8:    {"sib15-8", SIBTypeExtensionType, SIBType2SystemInformationBlockType15_8},
	BlockSIB16:      {"sib16", SIBTypeSystemInformationBlockType16, SIBType2SystemInformationBlockType16},
	BlockSIB17:      {"sib17", SIBTypeSystemInformationBlockType17, SIBType2SystemInformationBlockType17},
	BlockSIB18:      {"sib18", SIBTypeSystemInformationBlockType18, SIBType2SystemInformationBlockType18},
	BlockSIB19:      {"sib19", SIBTypeExtensionType, SIBType2SystemInformationBlockType19},
	BlockSIB20:      {"sib20", SIBTypeExtensionType, SIBType2SystemInformationBlockType20},
	BlockSIB21:      {"sib21", SIBTypeExtensionType, SIBType2SystemInformationBlockType21},
	BlockSIB22:      {"sib22", SIBTypeExtensionType, SIBType2SystemInformationBlockType22},
	BlockSIB23:      {"sib23", SIBTypeExtensionType, SIBType2SystemInformationBlockType23},
	BlockSIB24:      {"sib24", SIBTypeExtensionType, SIBType2SystemInformationBlockType24},
	BlockSIB25:      {"sib25", SIBTypeExtensionType, SIBType2SystemInformationBlockType25},
}

// String returns the short name, such as "mib", "sb1", "sib3" or "sib15-2bis".
// With "umts-" before it, that is the block's type on the command line.
func (t BlockType) String() string {
	if t == 0 || int(t) >= len(blockTypes) {
		return "BlockType(" + strconv.Itoa(int(t)) + ")"
	}
	return blockTypes[t].name
}

// New returns a pointer to a zero value of the block's generated type, such as
// *[SysInfoType3] for [BlockSIB3]. It returns nil for [BlockExtension].
func (t BlockType) New() cellcodec.Root {
	switch t {
	case BlockMIB:
		return new(MasterInformationBlock)
	case BlockSB1:
		return new(SysInfoTypeSB1)
	case BlockSB2:
		return new(SysInfoTypeSB2)
	case BlockSB3:
		return new(SysInfoTypeSB3)
	case BlockSIB1:
		return new(SysInfoType1)
	case BlockSIB2:
		return new(SysInfoType2)
	case BlockSIB3:
		return new(SysInfoType3)
	case BlockSIB4:
		return new(SysInfoType4)
	case BlockSIB5:
		return new(SysInfoType5)
	case BlockSIB5bis:
		return new(SysInfoType5bis)
	case BlockSIB6:
		return new(SysInfoType6)
	case BlockSIB7:
		return new(SysInfoType7)
	case BlockSIB11:
		return new(SysInfoType11)
	case BlockSIB11bis:
		return new(SysInfoType11bis)
	case BlockSIB11ter:
		return new(SysInfoType11ter)
	case BlockSIB12:
		return new(SysInfoType12)
	case BlockSIB13:
		return new(SysInfoType13)
	case BlockSIB13_1:
		return new(SysInfoType13_1)
	case BlockSIB13_2:
		return new(SysInfoType13_2)
	case BlockSIB13_3:
		return new(SysInfoType13_3)
	case BlockSIB13_4:
		return new(SysInfoType13_4)
	case BlockSIB14:
		return new(SysInfoType14)
	case BlockSIB15:
		return new(SysInfoType15)
	case BlockSIB15bis:
		return new(SysInfoType15bis)
	case BlockSIB15_1:
		return new(SysInfoType15_1)
	case BlockSIB15_1bis:
		return new(SysInfoType15_1bis)
	case BlockSIB15_1ter:
		return new(SysInfoType15_1ter)
	case BlockSIB15_2:
		return new(SysInfoType15_2)
	case BlockSIB15_2bis:
		return new(SysInfoType15_2bis)
	case BlockSIB15_2ter:
		return new(SysInfoType15_2ter)
	case BlockSIB15_3:
		return new(SysInfoType15_3)
	case BlockSIB15_3bis:
		return new(SysInfoType15_3bis)
	case BlockSIB15_4:
		return new(SysInfoType15_4)
	case BlockSIB15_5:
		return new(SysInfoType15_5)
	case BlockSIB15_6:
		return new(SysInfoType15_6)
	case BlockSIB15_7:
		return new(SysInfoType15_7)
	case BlockSIB15_8:
		return new(SysInfoType15_8)
	case BlockSIB16:
		return new(SysInfoType16)
	case BlockSIB17:
		return new(SysInfoType17)
	case BlockSIB18:
		return new(SysInfoType18)
	case BlockSIB19:
		return new(SysInfoType19)
	case BlockSIB20:
		return new(SysInfoType20)
	case BlockSIB21:
		return new(SysInfoType21)
	case BlockSIB22:
		return new(SysInfoType22)
	case BlockSIB23:
		return new(SysInfoType23)
	case BlockSIB24:
		return new(SysInfoType24)
	case BlockSIB25:
		return new(SysInfoType25)
	}
	return nil
}

// code returns what a segment of the block has for its type, or notSent.
func (t BlockType) code(bch2 bool) uint8 {
	switch {
	case int(t) >= len(blockTypes):
		return notSent
	case bch2:
		return uint8(blockTypes[t].bch2)
	}
	return uint8(blockTypes[t].bch)
}

// blockOf returns the block that a segment's type stands for, or 0 for a dummy or
// a spare. Of those that share the extension type, BlockExtension comes first.
func blockOf(code uint8, bch2 bool) BlockType {
	for t := range BlockType(len(blockTypes)) {
		if t.code(bch2) == code {
			return t
		}
	}
	return 0
}

// byPosition reports whether several blocks may be on the air at once under this
// type, so that only their place in the schedule tells their segments apart.
func (t BlockType) byPosition() bool {
	return t == BlockExtension || t == BlockSIB15_2 || t == BlockSIB15_3 || t == BlockSIB16
}

// steady reports whether the block stays the same for as long as the MIB does.
func (t BlockType) steady() bool {
	switch t {
	case BlockSB1, BlockSB2, BlockSIB1, BlockSIB2, BlockSIB3, BlockSIB4, BlockSIB5, BlockSIB5bis,
		BlockSIB6, BlockSIB11, BlockSIB12, BlockSIB18:
		return true
	}
	return false
}

package sib

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/sib/lte"
)

// siItem is one block of a System Information message.
type siItem = lte.SystemInformationR8IEsSibTypeAndInfoItem

// itemBlock returns the block in an item, or nil for one of an unknown type.
func itemBlock(item *siItem) cellcodec.Root {
	switch {
	case item.Sib2 != nil:
		return item.Sib2
	case item.Sib3 != nil:
		return item.Sib3
	case item.Sib4 != nil:
		return item.Sib4
	case item.Sib5 != nil:
		return item.Sib5
	case item.Sib6 != nil:
		return item.Sib6
	case item.Sib7 != nil:
		return item.Sib7
	case item.Sib8 != nil:
		return item.Sib8
	case item.Sib9 != nil:
		return item.Sib9
	case item.Sib10 != nil:
		return item.Sib10
	case item.Sib11 != nil:
		return item.Sib11
	case item.Sib12V920 != nil:
		return item.Sib12V920
	case item.Sib13V920 != nil:
		return item.Sib13V920
	case item.Sib14V1130 != nil:
		return item.Sib14V1130
	case item.Sib15V1130 != nil:
		return item.Sib15V1130
	case item.Sib16V1130 != nil:
		return item.Sib16V1130
	case item.Sib17V1250 != nil:
		return item.Sib17V1250
	case item.Sib18V1250 != nil:
		return item.Sib18V1250
	case item.Sib19V1250 != nil:
		return item.Sib19V1250
	case item.Sib20V1310 != nil:
		return item.Sib20V1310
	case item.Sib21V1430 != nil:
		return item.Sib21V1430
	case item.Sib24V1530 != nil:
		return item.Sib24V1530
	case item.Sib25V1530 != nil:
		return item.Sib25V1530
	case item.Sib26V1530 != nil:
		return item.Sib26V1530
	case item.Sib26aV1610 != nil:
		return item.Sib26aV1610
	case item.Sib27V1610 != nil:
		return item.Sib27V1610
	case item.Sib28V1610 != nil:
		return item.Sib28V1610
	case item.Sib29V1610 != nil:
		return item.Sib29V1610
	case item.Sib30V1700 != nil:
		return item.Sib30V1700
	case item.Sib31V1700 != nil:
		return item.Sib31V1700
	case item.Sib32V1700 != nil:
		return item.Sib32V1700
	case item.Sib33V1800 != nil:
		return item.Sib33V1800
	}
	return nil
}

// blockItem is the inverse of itemBlock. For any other type the item is zero.
func blockItem(block cellcodec.Root) (item siItem) {
	switch b := block.(type) {
	case *lte.SystemInformationBlockType2:
		item.Sib2 = b
	case *lte.SystemInformationBlockType3:
		item.Sib3 = b
	case *lte.SystemInformationBlockType4:
		item.Sib4 = b
	case *lte.SystemInformationBlockType5:
		item.Sib5 = b
	case *lte.SystemInformationBlockType6:
		item.Sib6 = b
	case *lte.SystemInformationBlockType7:
		item.Sib7 = b
	case *lte.SystemInformationBlockType8:
		item.Sib8 = b
	case *lte.SystemInformationBlockType9:
		item.Sib9 = b
	case *lte.SystemInformationBlockType10:
		item.Sib10 = b
	case *lte.SystemInformationBlockType11:
		item.Sib11 = b
	case *lte.SystemInformationBlockType12R9:
		item.Sib12V920 = b
	case *lte.SystemInformationBlockType13R9:
		item.Sib13V920 = b
	case *lte.SystemInformationBlockType14R11:
		item.Sib14V1130 = b
	case *lte.SystemInformationBlockType15R11:
		item.Sib15V1130 = b
	case *lte.SystemInformationBlockType16R11:
		item.Sib16V1130 = b
	case *lte.SystemInformationBlockType17R12:
		item.Sib17V1250 = b
	case *lte.SystemInformationBlockType18R12:
		item.Sib18V1250 = b
	case *lte.SystemInformationBlockType19R12:
		item.Sib19V1250 = b
	case *lte.SystemInformationBlockType20R13:
		item.Sib20V1310 = b
	case *lte.SystemInformationBlockType21R14:
		item.Sib21V1430 = b
	case *lte.SystemInformationBlockType24R15:
		item.Sib24V1530 = b
	case *lte.SystemInformationBlockType25R15:
		item.Sib25V1530 = b
	case *lte.SystemInformationBlockType26R15:
		item.Sib26V1530 = b
	case *lte.SystemInformationBlockType26aR16:
		item.Sib26aV1610 = b
	case *lte.SystemInformationBlockType27R16:
		item.Sib27V1610 = b
	case *lte.SystemInformationBlockType28R16:
		item.Sib28V1610 = b
	case *lte.SystemInformationBlockType29R16:
		item.Sib29V1610 = b
	case *lte.SystemInformationBlockType30R17:
		item.Sib30V1700 = b
	case *lte.SystemInformationBlockType31R17:
		item.Sib31V1700 = b
	case *lte.SystemInformationBlockType32R17:
		item.Sib32V1700 = b
	case *lte.SystemInformationBlockType33R18:
		item.Sib33V1800 = b
	}
	return item
}

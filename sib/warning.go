package sib

import (
	"bytes"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/sib/lte"
)

// SIB10 is the LTE block with the primary notification of an earthquake or tsunami
// warning. Package etws works with whole warnings and their text.
type SIB10 struct {
	ID      MessageID
	Serial  Serial
	Primary Primary
}

// SIB10From returns the view of a block.
func SIB10From(src *lte.SystemInformationBlockType10) (SIB10, error) {
	if src == nil {
		return SIB10{}, nilBlock("SIB10")
	}
	return SIB10{MessageID(src.MessageIdentifier), Serial(src.SerialNumber), PrimaryFrom(src.WarningType)}, nil
}

// Apply writes v to a block and keeps its other fields. After an error the block
// is unchanged.
func (v SIB10) Apply(dst *lte.SystemInformationBlockType10) error {
	if dst == nil {
		return nilBlock("SIB10")
	}
	if err := v.Primary.Apply(&dst.WarningType); err != nil {
		return err
	}
	dst.MessageIdentifier, dst.SerialNumber = uint16(v.ID), uint16(v.Serial)
	return nil
}

// MaxWarningSegments is the most segments of one warning in SIB11 or SIB12.
const MaxWarningSegments = 64

// SIB11 is the LTE block with one segment of the secondary notification of an
// earthquake or tsunami warning. A view shares no memory with a block.
type SIB11 struct {
	ID      MessageID
	Serial  Serial
	Segment uint8 // its number, from 0 to 63
	Last    bool
	Scheme  *uint8 // the data coding scheme, which only segment 0 has
	Data    []byte
}

// SIB11From returns the view of a block.
func SIB11From(src *lte.SystemInformationBlockType11) (SIB11, error) {
	if src == nil {
		return SIB11{}, nilBlock("SIB11")
	}
	if err := checkWarningSegment("SIB11", src.WarningMessageSegmentNumber, uint8(src.WarningMessageSegmentType)); err != nil {
		return SIB11{}, err
	}
	return SIB11{
		ID: MessageID(src.MessageIdentifier), Serial: Serial(src.SerialNumber),
		Segment: src.WarningMessageSegmentNumber,
		Last:    src.WarningMessageSegmentType == lte.SystemInformationBlockType11WarningMessageSegmentTypeLastSegment,
		Scheme:  readScheme(src.DataCodingScheme), Data: bytes.Clone(src.WarningMessageSegment),
	}, nil
}

// Apply writes v to a block and keeps its other fields. After an error the block
// is unchanged.
func (v SIB11) Apply(dst *lte.SystemInformationBlockType11) error {
	if dst == nil {
		return nilBlock("SIB11")
	}
	if err := checkWarningSegment("SIB11", v.Segment, 0); err != nil {
		return err
	}
	dst.MessageIdentifier, dst.SerialNumber = uint16(v.ID), uint16(v.Serial)
	dst.WarningMessageSegmentType = segmentType[lte.SystemInformationBlockType11WarningMessageSegmentType](v.Last)
	dst.WarningMessageSegmentNumber, dst.WarningMessageSegment = v.Segment, bytes.Clone(v.Data)
	dst.DataCodingScheme = writeScheme(v.Scheme)
	return nil
}

// SIB12 is the LTE block with one segment of a CMAS warning. Its fields are those
// of [SIB11], and a piece of the warning area.
type SIB12 struct {
	ID          MessageID
	Serial      Serial
	Segment     uint8
	Last        bool
	Scheme      *uint8
	Data        []byte
	Coordinates []byte // a segment of the warning area's coordinates, or nil
}

// SIB12From returns the view of a block.
func SIB12From(src *lte.SystemInformationBlockType12R9) (SIB12, error) {
	if src == nil {
		return SIB12{}, nilBlock("SIB12")
	}
	if err := checkWarningSegment("SIB12", src.WarningMessageSegmentNumberR9, uint8(src.WarningMessageSegmentTypeR9)); err != nil {
		return SIB12{}, err
	}
	return SIB12{
		ID: MessageID(src.MessageIdentifierR9), Serial: Serial(src.SerialNumberR9),
		Segment: src.WarningMessageSegmentNumberR9,
		Last:    src.WarningMessageSegmentTypeR9 == lte.SystemInformationBlockType12R9WarningMessageSegmentTypeR9LastSegment,
		Scheme:  readScheme(src.DataCodingSchemeR9), Data: bytes.Clone(src.WarningMessageSegmentR9),
		Coordinates: bytes.Clone(src.WarningAreaCoordinatesSegmentR15),
	}, nil
}

// Apply writes v to a block and keeps its other fields. After an error the block
// is unchanged.
func (v SIB12) Apply(dst *lte.SystemInformationBlockType12R9) error {
	if dst == nil {
		return nilBlock("SIB12")
	}
	if err := checkWarningSegment("SIB12", v.Segment, 0); err != nil {
		return err
	}
	dst.MessageIdentifierR9, dst.SerialNumberR9 = uint16(v.ID), uint16(v.Serial)
	dst.WarningMessageSegmentTypeR9 = segmentType[lte.SystemInformationBlockType12R9WarningMessageSegmentTypeR9](v.Last)
	dst.WarningMessageSegmentNumberR9, dst.WarningMessageSegmentR9 = v.Segment, bytes.Clone(v.Data)
	dst.DataCodingSchemeR9, dst.WarningAreaCoordinatesSegmentR15 = writeScheme(v.Scheme), bytes.Clone(v.Coordinates)
	return nil
}

// segmentType returns notLastSegment or lastSegment, which every block has in that order.
func segmentType[T ~uint8](last bool) T {
	if last {
		return 1
	}
	return 0
}

func readScheme(octet *[1]byte) *uint8 {
	if octet == nil {
		return nil
	}
	return new(octet[0])
}

func writeScheme(scheme *uint8) *[1]byte {
	if scheme == nil {
		return nil
	}
	return &[1]byte{*scheme}
}

func checkWarningSegment(block string, number, kind uint8) error {
	if number >= MaxWarningSegments {
		return viewError(block+".Segment", cellcodec.ErrRange, "%d is not in 0..%d", number, MaxWarningSegments-1)
	}
	if kind > 1 {
		return viewError(block+".Last", cellcodec.ErrRange, "%d is not a segment type", kind)
	}
	return nil
}

package sib

import (
	"bytes"

	"github.com/cellcodec/cellcodec/sib/nr"
)

// NRSIB6 is NR's block for what [SIB10] holds in LTE. The two types convert.
type NRSIB6 SIB10

// NRSIB6From returns the view of a block.
func NRSIB6From(src *nr.SIB6) (NRSIB6, error) {
	if src == nil {
		return NRSIB6{}, nilBlock("NRSIB6")
	}
	return NRSIB6{MessageID(src.MessageIdentifier), Serial(src.SerialNumber), PrimaryFrom(src.WarningType)}, nil
}

// Apply writes v to a block and keeps its other fields. After an error the block
// is unchanged.
func (v NRSIB6) Apply(dst *nr.SIB6) error {
	if dst == nil {
		return nilBlock("NRSIB6")
	}
	err := v.Primary.Apply(&dst.WarningType)
	if err == nil {
		dst.MessageIdentifier, dst.SerialNumber = uint16(v.ID), uint16(v.Serial)
	}
	return err
}

// NRSIB7 is NR's block for what [SIB11] holds in LTE. The two types convert.
type NRSIB7 SIB11

// NRSIB7From returns the view of a block.
func NRSIB7From(src *nr.SIB7) (NRSIB7, error) {
	if src == nil {
		return NRSIB7{}, nilBlock("NRSIB7")
	}
	if err := checkWarningSegment("NRSIB7", src.WarningMessageSegmentNumber, uint8(src.WarningMessageSegmentType)); err != nil {
		return NRSIB7{}, err
	}
	return NRSIB7{
		MessageID(src.MessageIdentifier), Serial(src.SerialNumber), src.WarningMessageSegmentNumber,
		src.WarningMessageSegmentType == nr.SIB7WarningMessageSegmentTypeLastSegment,
		readScheme(src.DataCodingScheme), bytes.Clone(src.WarningMessageSegment),
	}, nil
}

// Apply writes v to a block and keeps its other fields. After an error the block
// is unchanged.
func (v NRSIB7) Apply(dst *nr.SIB7) error {
	if dst == nil {
		return nilBlock("NRSIB7")
	}
	err := checkWarningSegment("NRSIB7", v.Segment, 0)
	if err == nil {
		dst.MessageIdentifier, dst.SerialNumber, dst.WarningMessageSegmentNumber = uint16(v.ID), uint16(v.Serial), v.Segment
		dst.WarningMessageSegmentType = segmentType[nr.SIB7WarningMessageSegmentType](v.Last)
		dst.DataCodingScheme, dst.WarningMessageSegment = writeScheme(v.Scheme), bytes.Clone(v.Data)
	}
	return err
}

// NRSIB8 is NR's block for what [SIB12] holds in LTE. The two types convert.
type NRSIB8 SIB12

// NRSIB8From returns the view of a block.
func NRSIB8From(src *nr.SIB8) (NRSIB8, error) {
	if src == nil {
		return NRSIB8{}, nilBlock("NRSIB8")
	}
	if err := checkWarningSegment("NRSIB8", src.WarningMessageSegmentNumber, uint8(src.WarningMessageSegmentType)); err != nil {
		return NRSIB8{}, err
	}
	return NRSIB8{
		MessageID(src.MessageIdentifier), Serial(src.SerialNumber), src.WarningMessageSegmentNumber,
		src.WarningMessageSegmentType == nr.SIB8WarningMessageSegmentTypeLastSegment,
		readScheme(src.DataCodingScheme), bytes.Clone(src.WarningMessageSegment), bytes.Clone(src.WarningAreaCoordinatesSegment),
	}, nil
}

// Apply writes v to a block and keeps its other fields. After an error the block
// is unchanged.
func (v NRSIB8) Apply(dst *nr.SIB8) error {
	if dst == nil {
		return nilBlock("NRSIB8")
	}
	err := checkWarningSegment("NRSIB8", v.Segment, 0)
	if err == nil {
		dst.MessageIdentifier, dst.SerialNumber, dst.WarningMessageSegmentNumber = uint16(v.ID), uint16(v.Serial), v.Segment
		dst.WarningMessageSegmentType = segmentType[nr.SIB8WarningMessageSegmentType](v.Last)
		dst.DataCodingScheme, dst.WarningMessageSegment = writeScheme(v.Scheme), bytes.Clone(v.Data)
		dst.WarningAreaCoordinatesSegment = bytes.Clone(v.Coordinates)
	}
	return err
}

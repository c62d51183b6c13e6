// Package umts has the broadcast and paging messages of UMTS RRC (3GPP TS 25.331,
// Release 18).
//
// What a cell sends is a [BCCHBCHMessage], a [BCCHFACHMessage] or a [PCCHMessage].
// The first two carry blocks, such as a [MasterInformationBlock] or a
// [SysInfoType3], as bits in segments. The types follow the specification level by
// level; package sib has flat views of the common ones. To decode without
// allocating, use an [asn1per.Decoder].
package umts

//go:generate go run ../../internal/compiler/shipped/generate sib/umts

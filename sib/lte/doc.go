// Package lte has the broadcast and paging messages of LTE RRC (3GPP TS 36.331,
// Release 18).
//
// What a cell sends is a [BCCHBCHMessage] (the MIB), a [BCCHDLSCHMessage] (SIB1, or
// other blocks in a [SystemInformation]) or a [PCCHMessage]. Each block can also be
// coded on its own. The types follow the specification level by level; package sib
// has flat views of the common ones. To decode without allocating, use an
// [asn1per.Decoder].
package lte

//go:generate go run ../../internal/compiler/shipped/generate sib/lte

// Package nr has the broadcast and paging messages of NR RRC (3GPP TS 38.331).
//
// What a cell sends is a [BCCHBCHMessage] (the [MIB]), a [BCCHDLSCHMessage] ([SIB1], or
// other blocks in a [SystemInformation]) or a [PCCHMessage]. The types follow the
// specification level by level; package sib has flat views of the common ones. To
// decode without allocating, use an [asn1per.Decoder]. Package dissect reads the
// dedicated channels.
package nr

//go:generate go run ../../internal/compiler/shipped/generate sib/nr

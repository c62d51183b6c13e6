// Package nr has the broadcast and paging messages of NR RRC (3GPP TS 38.331).
package nr

//go:generate go run ../../internal/compiler/shipped/generate sib/nr

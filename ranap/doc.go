// Package ranap has every message of RANAP, the protocol between an RNC and the core
// network (3GPP TS 25.413).
package ranap

//go:generate go run ../internal/compiler/shipped/generate ranap

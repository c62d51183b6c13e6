// Package ngap has every message of NGAP, the protocol between a gNB and an AMF
// (3GPP TS 38.413, Release 18).
package ngap

//go:generate go run ../internal/compiler/shipped/generate ngap

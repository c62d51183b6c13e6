// Package sbcap has every message of SBc-AP, the protocol between a cell broadcast
// centre and an MME (3GPP TS 29.168 V15.1.0).
package sbcap

//go:generate go run ../internal/compiler/shipped/generate sbcap

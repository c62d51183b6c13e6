// Package corners tests pergen on a schema of its own, in both variants.
package corners

//go:generate go run ../../../cmd/pergen -package aper -o aper -encoding aper -root PDU -root Defaults -root Leaves -root Sizes -root Nothing -root Nulls -root Tree -root Wrapped -root Chain -root Many -root Eight Corners.asn
//go:generate go run ../../../cmd/pergen -package uper -o uper -encoding uper -root PDU -root Defaults -root Leaves -root Sizes -root Nothing -root Nulls -root Tree -root Wrapped -root Chain -root Many -root Eight Corners.asn

// Package corners tests pergen on schemas of its own, in both variants.
package corners

//go:generate go run ../../../cmd/pergen -package aper -o aper -encoding aper -root PDU -root Defaults -root Leaves -root Sizes -root Nothing -root Nulls -root Tree -root Wrapped -root Chain -root Many -root Eight -root Measure -root Reals -root Texts -root Braces -root Step -root Others -root Literals -root Disputed -root Boxes .
//go:generate go run ../../../cmd/pergen -package uper -o uper -encoding uper -root PDU -root Defaults -root Leaves -root Sizes -root Nothing -root Nulls -root Tree -root Wrapped -root Chain -root Many -root Eight -root Measure -root Reals -root Texts -root Braces -root Step -root Others -root Literals -root Disputed -root Boxes .

// Package identity holds the identities of subscribers, equipment, networks and
// areas (TS 23.003) that every protocol in this module shares.
//
// Each is a small value that can be compared with == and used as a map key. Each
// parses from and prints as text, which is also its JSON form:
//
//	PLMN  001-01            MCC and MNC; 001-001 is another network
//	LAI   001-01-23         PLMN and LAC, in decimal
//	RAI   001-01-23-4       PLMN, LAC and RAC, in decimal
//	IMSI  001010123456789
//	IMEI  490154203237518   or 16 digits for an IMEISV
//	TMSI  c0000001          hex
//
// The Decode functions and Append methods read and write the wire forms, and
// allocate nothing. Every error is a *[cellcodec.Error], whose offset counts
// from the start of the octets given.
package identity

import (
	"strconv"

	"github.com/cellcodec/cellcodec"
)

func fault(path string, bit int, kind error, detail string) error {
	return &cellcodec.Error{Package: "identity", Path: path, Bit: bit, Kind: kind, Detail: detail}
}

// badText reports text that does not have the form that want describes.
func badText(path, text, want string) error {
	const shown = 40
	if len(text) > shown {
		text = text[:shown] + "..."
	}
	return fault(path, cellcodec.NoOffset, cellcodec.ErrInvalid, strconv.Quote(text)+" is not "+want)
}

// badSize reports a value of have octets where exactly want are needed.
func badSize(path string, want, have int) error {
	kind := cellcodec.ErrRange
	if have < want {
		kind = cellcodec.ErrTruncated
	}
	return fault(path, 0, kind, "need "+strconv.Itoa(want)+" octets, have "+strconv.Itoa(have))
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// Package identity holds the identities of subscribers, equipment, networks and
// areas (TS 23.003) that every protocol in this module shares.
//
// Each but [SUCI] is a small value that can be compared with == and used as a map
// key. Each parses from and prints as text, which is also its JSON form. A TMSI is
// in hex wherever it stands, and other codes are decimal:
//
//	PLMN     001-01                  MCC and MNC; 001-001 is another network
//	LAI      001-01-23               PLMN and LAC
//	RAI      001-01-23-4             PLMN, LAC and RAC
//	TAI      001-01-7                PLMN and TAC; TAI5G is the same
//	IMSI     001010123456789
//	IMEI     490154203237518         or 16 digits for an IMEISV
//	TMSI     c0000001
//	GUTI     001-01-2-1-c0000001     PLMN, MME group, MME code and M-TMSI
//	STMSI    1-c0000001              MME code and M-TMSI
//	GUTI5G   001-01-2-1-0-c0000001   PLMN, AMF region, set and pointer, and 5G-TMSI
//	STMSI5G  1-0-c0000001            AMF set and pointer, and 5G-TMSI
//	SUCI     suci-0-001-01-0-0-0-0123456789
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

func tooLarge(path string, v, limit uint32) error {
	detail := strconv.FormatUint(uint64(v), 10) + " is not in 0.." + strconv.FormatUint(uint64(limit), 10)
	return fault(path, cellcodec.NoOffset, cellcodec.ErrRange, detail)
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

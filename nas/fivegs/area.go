package fivegs

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// TAIList is a list of tracking areas (TS 24.501 9.11.3.9).
type TAIList struct {
	TAIs []identity.TAI5G // 1 to 16
	// Layout has the first octet of each partial list, with its type and count. It
	// may be nil: TAIs in a row that share a PLMN are then sent as one list of
	// type 0, as they are if an edit has left them unfit for Layout.
	Layout []byte
}

const tacSize = 3

func taiList(c *tlv.Codec, v *TAIList) {
	if c.Mode() == tlv.Encoding {
		ie.WriteTAIs(c, v.TAIs, v.Layout, tacSize)
		return
	}
	list := ie.ReadTAIs(c, make([]identity.TAI5G, 0, ie.MaxTAIs), &v.Layout, tacSize)
	v.TAIs = tlv.Reserve[identity.TAI5G](c, len(list))
	copy(v.TAIs, list)
}

func tai(c *tlv.Codec, v *identity.TAI5G) {
	tlv.Field(c, "PLMN", &v.PLMN, tlv.PLMN)
	tlv.Field(c, "TAC", &v.TAC, tlv.U24)
}

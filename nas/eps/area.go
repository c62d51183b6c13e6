package eps

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// TAIList is a list of tracking areas (TS 24.301 9.9.3.33).
type TAIList struct {
	TAIs []identity.TAI // 1 to 16
	// Layout has the first octet of each partial list, with its type and count. It
	// may be nil: TAIs in a row that share a PLMN are then sent as one list of
	// type 0, as they are if an edit has left them unfit for Layout.
	Layout []byte
}

const tacSize = 2

func taiList(c *tlv.Codec, v *TAIList) {
	wide := make([]identity.TAI5G, 0, ie.MaxTAIs)
	if c.Mode() == tlv.Encoding {
		for _, t := range v.TAIs {
			wide = append(wide, identity.TAI5G{PLMN: t.PLMN, TAC: uint32(t.TAC)})
		}
		ie.WriteTAIs(c, wide, v.Layout, tacSize)
		return
	}
	wide = ie.ReadTAIs(c, wide, &v.Layout, tacSize)
	v.TAIs = tlv.Make[identity.TAI](c, len(wide))
	for i, t := range wide {
		v.TAIs[i] = identity.TAI{PLMN: t.PLMN, TAC: uint16(t.TAC)}
	}
}

func tai(c *tlv.Codec, v *identity.TAI) {
	tlv.Field(c, "PLMN", &v.PLMN, tlv.PLMN)
	tlv.Field(c, "TAC", &v.TAC, tlv.U16)
}

package tree

import (
	"encoding/hex"
	"fmt"
	"net/netip"
	"strings"

	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// familiar returns a value in the form that people write it in, or "".
func familiar(n *schema.Node) string {
	switch t := n.Type; {
	case t.Kind == schema.OctetString && len(n.Bytes) == 3 && (strings.EqualFold(t.Name, "PLMNidentity") || t.Name == "PLMN-Identity"):
		return plmn(n.Bytes)
	case t.Name == "IMSI" && t.Kind == schema.OctetString:
		return strings.TrimSuffix(tbcd(n.Bytes), "f")
	case t.Name == "TransportLayerAddress" && t.Kind == schema.BitString:
		return addresses(n)
	case t.Kind == schema.List && (t.Name == "IMSI" || t.Name == "IMSI-GSM-MAP" || t.Name == "MCC" || t.Name == "MNC"):
		return digits(n)
	case t.Kind == schema.Sequence && len(t.Members) == 2 && t.Members[0].Name == "mcc" && t.Members[1].Name == "mnc":
		if mcc, mnc := n.Member(0), n.Member(1); mcc != nil && mnc != nil {
			return digits(mcc) + "-" + digits(mnc)
		} else if mnc != nil {
			return "(MCC as before)-" + digits(mnc)
		}
	}
	return ""
}

func tbcd(octets []byte) string {
	d := hex.AppendEncode(nil, octets)
	for i := 0; i < len(d); i += 2 {
		d[i], d[i+1] = d[i+1], d[i]
	}
	return string(d)
}

func digits(list *schema.Node) string {
	d := make([]byte, len(list.Kids))
	for i := range d {
		d[i] = '0' + byte(list.Kids[i].Int)
	}
	return string(d)
}

// plmn reads digits in the order of S1AP, where a filler stands before a short MNC.
func plmn(octets []byte) string {
	d := tbcd(octets)
	return d[:3] + "-" + strings.TrimPrefix(d[3:], "f")
}

func addresses(n *schema.Node) string {
	switch n.Int {
	case 32, 128:
		addr, _ := netip.AddrFromSlice(n.Bytes)
		return addr.String()
	case 160:
		if n.Bytes[0] == nsapPrefix && n.Bytes[1] == 0 {
			return "" // RANAP also has addresses in the form of X.213
		}
		return netip.AddrFrom4([4]byte(n.Bytes)).String() + " and " + netip.AddrFrom16([16]byte(n.Bytes[4:])).String()
	}
	return ""
}

const nsapPrefix = 0x35

// setString shows a bit or octet string. One of a small fixed size is usually a
// number, so it is shown as one too.
func (out *Node) setString(n *schema.Node) {
	const minID, maxNumber = 20, 40 // an id of several sizes, as a gNB has, is a number too
	t, size := n.Type, int(n.Int)
	if t.Kind == schema.OctetString {
		size = 8 * len(n.Bytes)
	}
	if size == 0 || size > maxNumber || t.Kind == schema.OctetString && !t.Bounds.Fixed() {
		if out.setHex(hex.EncodeToString(n.Bytes)); size%8 != 0 {
			out.Value += fmt.Sprintf(" (%d bits)", size)
		}
		return
	}
	var v uint64
	for _, c := range n.Bytes {
		v = v<<8 | uint64(c)
	}
	switch v >>= -size & 7; {
	case !t.Bounds.Fixed() && t.Bounds.Lo < minID || t.NamedBits:
		out.Value = fmt.Sprintf("'%0*b'B", size, v)
	case t.Kind == schema.BitString && (size < 16 || !t.Bounds.Fixed()):
		out.Value = fmt.Sprintf("'%0*b'B (%d)", size, v, v)
	default:
		out.Value = fmt.Sprintf("0x%0*x (%d)", (size+3)/4, v, v)
	}
}

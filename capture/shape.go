package capture

import "strings"

// What a message's first octets say, for carriers that leave its type open.

// apValue returns the message inside the envelope that S1AP and its kin share:
// a choice, a procedure code, a criticality and a length (X.691 11.9).
func apValue(p []byte) (value []byte, ok bool) {
	switch {
	case len(p) < 5 || p[0]&0x1f != 0 || p[2]&0x3f != 0:
		return nil, false
	case p[3] < 0x80:
		return p[4:], int(p[3]) == len(p)-4
	case p[3] < 0xc0:
		return p[5:], int(be16(p[3:])&0x3fff) == len(p)-5
	}
	return p[4:], p[3] > 0xc0 && int(p[3]&0x3f)<<14 < len(p)-4
}

func isAP(p []byte) bool {
	_, ok := apValue(p)
	return ok
}

// iuhType tells RUA from HNBAP, which share a port, by the first IE (TS 25.468
// 9.1). Their error indications look alike, and are given as HNBAP.
func iuhType(p []byte) string {
	const connectionless, idMessage, idDomain, contextSize = 4, 4, 7, 3
	if v, ok := apValue(p); ok && p[0] == 0 && len(v) > 6 {
		id, size := be16(v[3:]), v[6]
		if p[1] < connectionless && id == idDomain && size == 1 || p[1] == connectionless && id == idMessage && size > contextSize {
			return "rua"
		}
	}
	return "hnbap"
}

// nasType goes by the protocol discriminator (TS 24.007 11.2.3.1.1). Of GSM and
// UMTS it knows mobility management, and the paging response that may start it.
func nasType(p []byte) string {
	if len(p) == 0 {
		return ""
	}
	switch pd := p[0] & 15; {
	case p[0] == 0x7e || p[0] == 0x2e:
		return "nas-5gs"
	case pd == 7 || pd == 2:
		return "nas-eps"
	case pd == 5 || pd == 8 || pd == 6 && len(p) > 1 && p[1] == 0x27:
		return "nas-gsm"
	}
	return ""
}

// isBSAP reports whether p has the header that A1 shares with GSM's BSSAP.
func isBSAP(p []byte) bool {
	return len(p) > 2 && p[0] < 2 && int(p[1+p[0]]) == len(p)-2-int(p[0])
}

// directionOf returns the direction that a radio channel's type implies.
func directionOf(typ string) Direction {
	switch system, channel, _ := strings.Cut(typ, "-"); {
	case system != "lte" && system != "nr" && system != "umts" && system != "nbiot" || strings.HasPrefix(channel, "rrc:"):
		return 0
	case strings.HasPrefix(channel, "ul-"):
		return Uplink
	}
	return Downlink
}

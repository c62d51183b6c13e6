package capture

const udpHeader = 8

func (d *Dissector) udp(p []byte) {
	if d.reason = "other UDP datagrams"; len(p) < udpHeader {
		return
	}
	d.setPorts(be16(p), be16(p[2:]))
	length := int(be16(p[4:]))
	if length < udpHeader {
		length = len(p)
	} else {
		d.cut = length > len(p)
	}
	d.read(d.udpPayload(be16(p), be16(p[2:]), p[udpHeader:min(length, len(p))]))
}

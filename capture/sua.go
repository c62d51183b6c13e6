package capture

// sua reads the messages of RFC 3868 that stand for those of SCCP.
func (d *Dissector) sua(p []byte) {
	const (
		classConnectionless, classConnection = 7, 8
		typeCLDT, typeCORE                   = 1, 1

		tagSource, tagDestination       = 0x0102, 0x0103
		tagSourceRef, tagDestinationRef = 0x0104, 0x0105
		tagSequence, tagData            = 0x0107, 0x010b
		tagSegmentation, tagSubsystem   = 0x0117, 0x8003
	)
	class, typ, params := d.sigtran("SUA", p)
	if class != classConnection && (class != classConnectionless || typ != typeCLDT) {
		return
	}
	s := signal{
		route:   route{from: node{addr: d.at.Src}, to: node{addr: d.at.Dst}},
		request: class == classConnection && typ == typeCORE,
		srcRef:  params.get(tagSourceRef), dstRef: params.get(tagDestinationRef), data: params.get(tagData),
	}
	for _, tag := range [...]uint16{tagSource, tagDestination} {
		if ssn := parameters(after(params.get(tag), 4)).get(tagSubsystem); len(ssn) == 4 {
			s.addressed(ssn[3])
		}
	}
	if sequence := params.get(tagSequence); len(sequence) == 4 {
		s.more = sequence[2]&1 != 0
	}
	if segment := params.get(tagSegmentation); len(segment) == 4 {
		s.segment, s.remaining = segment, segment[0]&0x7f
	}
	d.signal(&s)
}

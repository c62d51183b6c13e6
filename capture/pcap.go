package capture

import (
	"bufio"
	"encoding/binary"
	"time"
)

const (
	pcapHeader   = 24
	recordHeader = 16
)

func isPcap(r *bufio.Reader) bool {
	return startsWith(r, "\xd4\xc3\xb2\xa1") || startsWith(r, "\xa1\xb2\xc3\xd4") || // microseconds
		startsWith(r, "\x4d\x3c\xb2\xa1") || startsWith(r, "\xa1\xb2\x3c\x4d") // nanoseconds
}

// pcapFile reads libpcap's format. It believes neither the file's snapshot length
// nor that a frame is at most as long as its packet was: writers break both.
type pcapFile struct {
	*records
	order binary.ByteOrder
	tick  time.Duration
	link  uint16
}

func openPcap(r *records) (format, error) {
	head, err := r.take(pcapHeader)
	if err != nil {
		return nil, err
	}
	f := &pcapFile{records: r, order: binary.LittleEndian, tick: time.Microsecond}
	if head[0] == 0xa1 {
		f.order = binary.BigEndian
	}
	if f.order.Uint32(head) == 0xa1b23c4d {
		f.tick = time.Nanosecond
	}
	f.link = uint16(f.order.Uint32(head[20:])) // the upper half describes a check sequence
	return f, nil
}

func (f *pcapFile) next(d *Dissector) error {
	head, err := f.take(recordHeader)
	if err != nil {
		return err
	}
	at := time.Unix(int64(f.order.Uint32(head)), int64(f.order.Uint32(head[4:]))*int64(f.tick)).UTC()
	captured, sent := f.order.Uint32(head[8:]), f.order.Uint32(head[12:])
	data, err := f.take(captured)
	if err != nil {
		return unexpected(err)
	}
	d.begin(d.stats.Frames+1, at)
	d.link(f.link, data, captured < sent)
	d.end()
	return nil
}

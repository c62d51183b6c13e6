package eps

import (
	"bytes"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

// A bit rate has up to three codes, each for a higher range than the one before. An
// element has the first codes of all its rates, then the second, then the third.

// rates holds an element's rates in kbit/s.
type rates [4]uint32

// rateForm is what the elements with rates differ in.
type rateForm struct {
	names []string // of the rates
	// aggregate is for the APN-AMBR, whose third code adds to the others and does not
	// replace them, and which always has its first codes.
	aggregate bool
}

// run is the codes first to last, of which first means from, and each further one
// a step more.
type run struct {
	first, last uint8
	from, step  uint32
}

var runs = [3][3]run{
	{{1, 63, 1, 1}, {64, 127, 64, 8}, {128, 254, 576, 64}},
	{{1, 74, 8_700, 100}, {75, 186, 17_000, 1_000}, {187, 250, 130_000, 2_000}},
	{{1, 61, 260_000, 4_000}, {62, 161, 510_000, 10_000}, {162, 246, 1_600_000, 100_000}},
}

const (
	noRate        = 0xFF    // the first code of 0 kbit/s
	aggregateStep = 256_000 // of an APN-AMBR's third code
)

// rateOf returns the rate of three codes, of which one that was not sent is 0.
func (f *rateForm) rateOf(codes [3]uint8) (kbps uint32) {
	for level, code := range codes {
		switch {
		case code == 0, code == noRate && (level == 0 || level == 2 && f.aggregate):
		case level == 2 && f.aggregate:
			kbps += uint32(code) * aggregateStep
		default:
			for _, r := range &runs[level] {
				if code >= r.first {
					kbps = r.from + uint32(min(code, r.last)-r.first)*r.step
				}
			}
		}
	}
	return kbps
}

// codesOf returns the usual codes of the highest rate that is not above kbps.
func (f *rateForm) codesOf(kbps uint32) [3]uint8 {
	codes := [3]uint8{noRate}
	if f.aggregate && kbps > aggregateStep {
		codes[2] = uint8(min((kbps-1)/aggregateStep, noRate-1))
		kbps = min(kbps-uint32(codes[2])*aggregateStep, aggregateStep)
	}
	for level := range runs {
		for _, r := range &runs[level] {
			if kbps >= r.from {
				codes[level] = r.first + uint8(min((kbps-r.from)/r.step, uint32(r.last-r.first)))
			}
		}
	}
	return codes
}

func (f *rateForm) read(octets []byte) (kbps rates) {
	var codes [len(kbps)][3]uint8
	for i, code := range octets[:min(len(octets), 3*len(f.names))] {
		codes[i%len(f.names)][i/len(f.names)] = code
	}
	for i := range f.names {
		kbps[i] = f.rateOf(codes[i])
	}
	return kbps
}

// usual lays out the usual codes of kbps in octets, and returns those that it needs.
func (f *rateForm) usual(octets *[12]byte, kbps rates) []byte {
	if kbps == (rates{}) && !f.aggregate {
		return nil
	}
	levels := 1
	for i := range f.names {
		for level, code := range f.codesOf(kbps[i]) {
			if octets[level*len(f.names)+i] = code; code != 0 {
				levels = max(levels, level+1)
			}
		}
	}
	return octets[:levels*len(f.names)]
}

// walkRates walks the rest of a value as rates. codes is its field Codes.
func walkRates(c *tlv.Codec, f *rateForm, kbps *rates, codes *[]byte) {
	var scratch [12]byte
	switch c.Mode() {
	case tlv.Decoding:
		octets := c.Read(len(c.Peek()))
		if *kbps = f.read(octets); !bytes.Equal(octets, f.usual(&scratch, *kbps)) {
			*codes = octets
		}
	case tlv.Encoding:
		octets := *codes
		if len(octets) == 0 || f.read(octets) != *kbps {
			octets = f.usual(&scratch, *kbps)
		}
		for i, sent := range f.read(octets) {
			if sent != kbps[i] {
				c.Fail(cellcodec.ErrRange, "%d kbit/s cannot be sent, but %d can", kbps[i], sent)
				c.Blame(f.names[i])
				return
			}
		}
		c.Write(octets...)
	case tlv.Sampling:
		most := tlv.OneOf[uint32](c.Rand(), 0, 600, 8_640, 256_000, 10_000_000)
		for i := range f.names {
			kbps[i] = f.rateOf(f.codesOf(tlv.Pick(c.Rand(), 0, most)))
		}
	}
}

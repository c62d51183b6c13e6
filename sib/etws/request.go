package etws

import (
	"bytes"
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/s1ap"
	"github.com/cellcodec/cellcodec/sib"
)

// request is a Write-Replace Warning Request of SBc-AP, S1AP or NGAP, without its area.
type request struct {
	key
	seconds           uint32 // between broadcasts
	count             uint16
	kind              *[2]byte
	security          *[50]byte
	scheme            *uint8
	text, coordinates []byte
	concurrent        bool
}

// The longest repetition period in the short and the extended form, in seconds.
const maxPeriod, maxExtendedPeriod = 4095, 131071

// request shares no memory with w.
func (w Warning) request(period time.Duration, count uint16) (request, error) {
	if err := w.check(); err != nil {
		return request{}, err
	}
	if period < 0 || period%time.Second != 0 || period/time.Second > maxExtendedPeriod {
		return request{}, fault("Period", cellcodec.ErrRange, "%v is not a whole number of seconds in 0..%d", period, maxExtendedPeriod)
	}
	r := request{key: w.key(), seconds: uint32(period / time.Second), count: count, concurrent: w.CMAS}
	if w.Primary != nil {
		r.kind = new([2]byte)
		_ = w.Primary.Apply(r.kind) // it has been checked
	}
	if w.Content != nil {
		r.scheme, r.text = new(uint8(w.Content.Scheme)), bytes.Clone(w.Content.Data)
	}
	if len(w.Coordinates) > 0 {
		r.coordinates = bytes.Clone(w.Coordinates)
	}
	return r, nil
}

func (r request) period() time.Duration { return time.Duration(r.seconds) * time.Second }

// extendedPeriod returns the period if the short form cannot hold it.
func (r request) extendedPeriod() *uint32 { return when(r.seconds > maxPeriod, r.seconds) }

// isCMAS goes by the identifier's range, and only outside both by the other IEs.
func (r request) isCMAS() bool {
	switch {
	case isETWSID(r.id):
		return false
	case isCMASID(r.id):
		return r.text != nil
	}
	return r.concurrent && r.kind == nil
}

// displaces reports whether the warning ends the others that use its block. SIB11
// holds only one, and CMAS needs the concurrent indicator (TS 23.041 9.1.3.4.2).
func (r request) displaces() bool { return !r.isCMAS() || !r.concurrent }

// warning shares no memory with r.
func (r request) warning() (Warning, error) {
	w := Warning{ID: r.id, Serial: r.serial, CMAS: r.isCMAS()}
	if w.CMAS {
		w.Coordinates = bytes.Clone(r.coordinates)
	} else if r.kind != nil {
		w.Primary = new(sib.PrimaryFrom(*r.kind))
	}
	if r.text != nil {
		if r.scheme == nil {
			return Warning{}, fault("WriteReplaceWarningRequest.DataCodingScheme", cellcodec.ErrMissing, "the contents cannot be read without it")
		}
		w.Content = &Content{Scheme(*r.scheme), bytes.Clone(r.text)}
	}
	if err := w.check(); err != nil {
		return Warning{}, err
	}
	return w, nil
}

// checkRepetition says whether a text is broadcast at all (TS 36.413 8.12.1).
func (r request) checkRepetition() error {
	if r.count == 1 || r.seconds > 0 && (r.count > 0 || r.concurrent) {
		return nil
	}
	return fault("Count", cellcodec.ErrRange, "no text is broadcast with a count of %d and a period of %v", r.count, r.period())
}

// checkIEs refuses a message that lacks, or does not understand, an IE whose
// criticality is "reject" (TS 36.413 10.3). All three protocols number that alike.
func checkIEs(problems []asn1per.Problem) error {
	for _, p := range problems {
		if p.Kind != asn1per.BadCharacter && s1ap.Criticality(p.Criticality) == s1ap.CriticalityReject {
			return fault("PDU", cellcodec.ErrInvalid, "%v %d, whose criticality is reject", p.Kind, p.ID)
		}
	}
	return nil
}

func nilRequest() error {
	return fault("WriteReplaceWarningRequest", cellcodec.ErrMissing, "it is nil")
}

// when returns an optional IE.
func when[T any](present bool, v T) *T {
	if !present {
		return nil
	}
	return &v
}

// secondsOf returns the repetition period from its two forms.
func secondsOf(short uint16, extended *uint32) uint32 {
	if extended != nil {
		return *extended
	}
	return uint32(short)
}

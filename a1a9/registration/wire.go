package registration

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/cellcodec/cellcodec/a1a9"
)

// wire frames the procedure's messages for A1 or for A9, so that the machines
// deal in A1's types alone.
type wire struct {
	overA9  bool
	decoder a1a9.Decoder

	// Kept here so that no call allocates them.
	a1      a1a9.A1PDU
	a9      a1a9.A9PDU
	order   a1a9.RegistrationRequest
	layer3  a1a9.CompleteLayer3Information
	update  a1a9.LocationUpdatingRequest
	accept  a1a9.LocationUpdatingAccept
	scratch []byte
}

func (w *wire) init(overA9 bool, codes a1a9.A9Codes) error {
	w.overA9, w.decoder.A9Codes = overA9, codes
	return codes.Validate()
}

// decode returns a message that is valid until the next call.
func (w *wire) decode(data []byte) (a1a9.A1Message, error) {
	if !w.overA9 {
		err := w.decoder.Decode(data, &w.a1)
		return w.a1.Message, err
	}
	if err := w.decoder.Decode(data, &w.a9); err != nil {
		return nil, err
	}
	switch m := w.a9.Message.(type) {
	case *a1a9.A9RegistrationRequest:
		return &m.Body, nil
	case *a1a9.A9LocationUpdateRequest:
		w.layer3 = a1a9.CompleteLayer3Information{CellIdentifier: m.CellIdentifier, Layer3: &m.Body}
		return &w.layer3, nil
	case *a1a9.A9LocationUpdateAccept:
		return &m.Body, nil
	case *a1a9.A9LocationUpdateReject:
		return &m.Body, nil
	}
	return nil, w.unexpected("registration")
}

// unexpected returns the error for the message last decoded.
func (w *wire) unexpected(side string) error {
	name := fmt.Sprintf("%T", w.a1.Message)
	if w.overA9 {
		name = fmt.Sprintf("%T", w.a9.Message)
	}
	return fault(strings.TrimPrefix(name, "*a1a9."), ErrUnexpected, "not a message that %s takes", side)
}

func (w *wire) encodeOrder(m a1a9.RegistrationRequest) ([]byte, error) {
	if w.overA9 {
		return w.encodeA9(&a1a9.A9RegistrationRequest{Type: w.decoder.A9Codes.RegistrationRequest, Body: m})
	}
	w.order = m
	return w.encodeA1(&w.order)
}

func (w *wire) encodeUpdate(cell a1a9.CellIdentifier, m a1a9.LocationUpdatingRequest) ([]byte, error) {
	if w.overA9 {
		return w.encodeA9(&a1a9.A9LocationUpdateRequest{Type: w.decoder.A9Codes.LocationUpdateRequest, CellIdentifier: cell, Body: m})
	}
	w.update, w.layer3 = m, a1a9.CompleteLayer3Information{CellIdentifier: cell, Layer3: &w.update}
	return w.encodeA1(&w.layer3)
}

func (w *wire) encodeVerdict(v verdict) ([]byte, error) {
	reject := a1a9.LocationUpdatingReject{Cause: v.cause}
	switch codes := w.decoder.A9Codes; {
	case w.overA9 && v.accepted:
		return w.encodeA9(&a1a9.A9LocationUpdateAccept{Type: codes.LocationUpdateAccept})
	case w.overA9:
		return w.encodeA9(&a1a9.A9LocationUpdateReject{Type: codes.LocationUpdateReject, Body: reject})
	case v.accepted:
		return w.encodeA1(&w.accept)
	}
	return w.encodeA1(new(reject))
}

func (w *wire) encodeA1(m a1a9.A1Message) ([]byte, error) {
	w.a1.Message = m
	return w.own(w.a1.AppendBinary(w.scratch[:0]))
}

func (w *wire) encodeA9(m a1a9.A9Message) ([]byte, error) {
	w.a9.Message = m
	return w.own(w.a9.AppendBinary(w.scratch[:0]))
}

// own copies an encoding out of the scratch buffer.
func (w *wire) own(data []byte, err error) ([]byte, error) {
	if err != nil {
		return nil, err
	}
	w.scratch = data
	return bytes.Clone(data), nil
}

// clone copies an optional value out of the decoder's storage.
func clone[T any](v *T) *T {
	if v == nil {
		return nil
	}
	return new(*v)
}

package capture_test

import (
	"bytes"
	"errors"
	"slices"
	"testing"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/capture"
	ct "github.com/cellcodec/cellcodec/internal/testkit/capturetest"
)

// holds checks that a file ends, with typed errors and messages within the limit.
func holds(t *testing.T, file []byte) {
	opts := capture.Options{MaxSize: 256, MaxPending: 4000}
	r := capture.NewReader(bytes.NewReader(file), opts)
	for m, err := range r.All() {
		e, typed := errors.AsType[*cellcodec.Error](err)
		switch frames := r.Stats().Frames; {
		case err == nil && (m.Frame != frames || len(m.Data) > 2*(opts.MaxSize+256<<10)):
			t.Fatalf("frame %d of %d has %d octets", m.Frame, frames, len(m.Data))
		case err != nil && (!typed || e.Kind == nil || m.Frame > frames+1):
			t.Fatalf("bad error %#v", err)
		}
	}
}

// FuzzReader is for the formats of files.
func FuzzReader(f *testing.F) {
	frames := [][]byte{ct.S1AP(data(ct.End, 2, "b"), data(ct.Begin, 1, "a")), lapdm(0, 1, "\x05b"), lapdm(2, 0, "c")}
	f.Add(ct.Pcap(ct.LinkRaw, frames...))
	f.Add(ct.Pcapng(le, ct.LinkRaw, frames...))
	f.Add(slices.Concat(ct.Pcapng(be, 150), ct.Block(be, 1, unhex("0096 0000 00000002 0009 0001 09000000")), ct.Block(be, 3, ct.U32(3), []byte("abc"))))
	f.Fuzz(holds)
}

func FuzzTrace(f *testing.F) {
	f.Add(testdata(f, "trace.xml"))
	f.Add(trace("RNC", `<msg function="nas"><initiator>Address=::1,Port=1</initiator><rawMsg>0504</rawMsg></msg>`))
	f.Fuzz(holds)
}

// fuzzFrames fuzzes three frames in a row, so that fragments meet, with no file
// around them to spoil.
func fuzzFrames(f *testing.F, sections ...section) {
	for _, s := range sections {
		for i := range s.frames {
			f.Add(s.link, s.frames[i], s.frames[(i+1)%len(s.frames)], s.frames[(i+2)%len(s.frames)])
		}
	}
	f.Fuzz(func(t *testing.T, link uint16, a, b, c []byte) { holds(t, ct.Pcap(uint32(link), a, b, c)) })
}

// FuzzCarriers starts from a frame of every carrier.
func FuzzCarriers(f *testing.F) {
	fuzzFrames(f, append(carriers(), section{ct.LinkRaw, [][]byte{
		ct.Fragment4(ct.ProtoUDP, 1, 0, true, ct.UDP(23000, make([]byte, 8))), ct.Fragment4(ct.ProtoUDP, 1, 16, false, []byte("end")),
		ct.S1AP(ct.IData(ct.Begin, 1, 1, 1, 18, []byte("a"))), ct.S1AP(ct.IData(ct.End, 2, 1, 1, 1, []byte("b"))),
		lapdm(0, 1, "\x05b"), lapdm(2, 0, "c"), udp(4729, string(unhex("0300 0005 0503 0002 0002 0004 00000001 fffe 04"))),
	}})...)
}

func FuzzMAC(f *testing.F) { fuzzFrames(f, section{147, lteFrames()}, section{157, nrFrames()}) }

// FuzzSCCP gives SCCP and SUA their octets directly, with no lengths around them.
func FuzzSCCP(f *testing.F) {
	const sigtranAt, sccpAt = 48, 80
	var frames [][]byte
	for _, frame := range sccpFrames() {
		if frame[sigtranAt-1] == 3 {
			frames = append(frames, ct.Exported("sccp", frame[sccpAt:]))
		} else {
			frames = append(frames, ct.Exported("sua", frame[sigtranAt:]))
		}
	}
	fuzzFrames(f, section{ct.LinkExported, frames})
}

// Every frame is cut at each length, and has each octet changed in turn.
func TestDamagedFrames(t *testing.T) {
	for _, s := range carriers() {
		var damaged [][]byte
		for _, frame := range s.frames {
			for i := range frame {
				for _, value := range []byte{0, frame[i] + 1, 0xff} {
					changed := slices.Clone(frame)
					changed[i] = value
					damaged = append(damaged, changed)
				}
				damaged = append(damaged, frame[:i])
			}
		}
		holds(t, ct.Pcap(uint32(s.link), slices.Concat(s.frames, damaged)...))
	}
}

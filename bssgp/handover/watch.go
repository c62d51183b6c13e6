package handover

import (
	"bytes"
	"encoding/binary"
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/bssgp/rlcmac"
)

// Watch bounds how long a mobile waits for its USF in the target cell. At most one
// field is set. The zero value is the standard timer T3218, of 1 s.
type Watch struct {
	// Duration is the length of the timer.
	Duration time.Duration
	// Blocks is non-standard: the mobile gives up after this many radio blocks
	// without its USF, up to 32767. A [BlockPeriod] in which it hears nothing counts
	// as one.
	Blocks int
	// Off makes the mobile wait for ever, which no standard mobile does.
	Off bool
}

// A signalled watch is 24 bits in place of a message's padding: a 0, which tells a
// standard mobile to read no further; the mark 1111000, which padding never has; a
// bit that is 1 for blocks and 0 for milliseconds; and 15 bits of length.
const (
	watchMark   = 0b0_1111000
	watchBits   = 24
	watchOffset = rlcmac.BlockSize - watchBits/8 // in a PSI13
	inBlocks    = 1 << 15
	maxWatched  = inBlocks - 1
)

func (w Watch) check(name string) error {
	switch {
	case w.Duration < 0:
		return fault(name+".Duration", cellcodec.ErrRange, "%v is negative", w.Duration)
	case w.Blocks < 0 || w.Blocks > maxWatched:
		return fault(name+".Blocks", cellcodec.ErrRange, "%d is not in 0..%d", w.Blocks, maxWatched)
	case w.Duration != 0 && w.Blocks != 0, w.Off && w != Watch{Off: true}:
		return fault(name, cellcodec.ErrInvalid, "set only one of Duration, Blocks and Off")
	}
	return nil
}

// length returns the longest that the watch can run.
func (w Watch) length() time.Duration {
	switch {
	case w.Blocks > 0:
		return time.Duration(w.Blocks) * BlockPeriod
	case w.Duration > 0:
		return w.Duration
	}
	return time.Second
}

// signal returns the Extra of a command that carries w, which is empty if w is zero.
func (w Watch) signal(name string) (rlcmac.Bits, error) {
	if err := w.check(name); err != nil || w == (Watch{}) {
		return rlcmac.Bits{}, err
	}
	if w.Off || w.Duration%time.Millisecond != 0 || w.Duration > maxWatched*time.Millisecond {
		return rlcmac.Bits{}, fault(name, cellcodec.ErrRange, "only Blocks, or 1 to %d whole milliseconds, can be signalled", maxWatched)
	}
	value := uint16(w.Duration / time.Millisecond)
	if w.Blocks > 0 {
		value = inBlocks | uint16(w.Blocks)
	}
	return rlcmac.Bits{Bytes: binary.BigEndian.AppendUint16([]byte{watchMark}, value), Len: watchBits}, nil
}

// Broadcast is non-standard. It returns a copy of a cell's Packet System Information
// 13, a downlink control block, with w in place of the last three octets of padding.
// A mobile with [MobileConfig.SignalledWatch] that receives it uses w when it leaves
// the cell. Only Blocks, or up to 32,767 whole milliseconds, can be sent.
func (w Watch) Broadcast(psi13 []byte) ([]byte, error) {
	signal, err := w.signal("Watch")
	switch {
	case err != nil:
		return nil, err
	case !isControlBlock(psi13, typePSI13):
		return nil, fault("", cellcodec.ErrInvalid, "want the %d octets of a Packet System Information 13", rlcmac.BlockSize)
	case !bytes.HasSuffix(psi13, []byte("\x2B\x2B\x2B\x2B")): // the first still ends the message
		return nil, fault("", cellcodec.ErrLimit, "the block does not end in four octets of padding")
	}
	block := bytes.Clone(psi13)
	copy(block[watchOffset:], signal.Bytes)
	return block, nil
}

// broadcastWatch returns the watch in a PSI13, or zero.
func broadcastWatch(psi13 []byte) Watch {
	w, _ := signalledWatch(rlcmac.Bits{Bytes: psi13[watchOffset:], Len: watchBits})
	return w
}

// signalledWatch reads the Extra of a decoded command.
func signalledWatch(extra rlcmac.Bits) (w Watch, ok bool) {
	if extra.Len < watchBits || extra.Bytes[0] != watchMark {
		return w, false
	}
	value := binary.BigEndian.Uint16(extra.Bytes[1:])
	if value&inBlocks != 0 {
		w.Blocks = int(value & maxWatched)
	} else {
		w.Duration = time.Duration(value) * time.Millisecond
	}
	return w, w != Watch{}
}

package capture

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"

	"github.com/cellcodec/cellcodec"
)

// pcapng block types.
const (
	blockInterface      = 1
	blockPacket         = 2
	blockSimplePacket   = 3
	blockEnhancedPacket = 6
	blockSection        = 0x0a0d0d0a
)

// maxInterfaceOctets bounds the interface descriptions of one section, all of
// which gopacket keeps.
const maxInterfaceOctets = 1 << 20

// blockGuard stands between a pcapng file and gopacket, which believes lengths
// and keeps every name record. It passes on only the blocks that are needed,
// checks their lengths, and gives one packet at a time, so that a length inside
// a block cannot reach past it.
type blockGuard struct {
	src        *bufio.Reader
	maxBlock   int
	order      binary.ByteOrder
	left       int  // octets of the current block still to pass on
	interfaces int  // octets of this section's interface descriptions
	packetSent bool // cleared by the caller to let the next packet through
	fault      error
}

func (g *blockGuard) Read(p []byte) (n int, err error) {
	for g.left == 0 && err == nil {
		err = g.nextBlock()
	}
	if err == nil {
		n, err = g.src.Read(p[:min(len(p), g.left)])
		g.left -= n
		err = unexpected(err)
	}
	if n > 0 {
		return n, nil // an error will come again
	}
	if !errors.Is(err, io.EOF) {
		g.fault = err
	}
	return 0, err
}

// nextBlock skips one block, or sets g.left to pass it on.
func (g *blockGuard) nextBlock() error {
	if g.packetSent {
		return errorf(cellcodec.ErrInvalid, "a length inside a block runs past its end")
	}
	head, err := g.src.Peek(12)
	if len(head) == 0 {
		return err
	} else if err != nil {
		return unexpected(err)
	}
	if string(head[:4]) == magicPcapng {
		g.order, g.interfaces = binary.LittleEndian, 0
		if head[8] == 0x1a {
			g.order = binary.BigEndian
		}
	}
	kind, length := g.order.Uint32(head), g.order.Uint32(head[4:])
	if length < 12 || length%4 != 0 {
		return errorf(cellcodec.ErrInvalid, "a block has the impossible length %d", length)
	}
	switch kind {
	case blockPacket, blockSimplePacket, blockEnhancedPacket:
		g.packetSent = true
	case blockSection, blockInterface:
	default:
		_, err := io.CopyN(io.Discard, g.src, int64(length))
		return unexpected(err)
	}
	if length > uint32(g.maxBlock) {
		return frameTooLong(length, g.maxBlock)
	}
	if kind == blockInterface {
		if g.interfaces += int(length); g.interfaces > maxInterfaceOctets {
			return errorf(cellcodec.ErrLimit, "more than %d octets of interface descriptions", maxInterfaceOctets)
		}
	}
	g.left = int(length)
	return nil
}

func unexpected(err error) error {
	if errors.Is(err, io.EOF) {
		return io.ErrUnexpectedEOF
	}
	return err
}

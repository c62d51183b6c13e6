package command

import (
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/capture"
	"github.com/cellcodec/cellcodec/sib/umts"
)

// The types whose frames hold segments of blocks.
const (
	umtsBCH  = "umts-bcch-bch"
	umtsFACH = "umts-bcch-fach"
)

// maxCells is how many UMTS channels are followed at once.
const maxCells = 256

// cell tells one channel's frames from another's, as far as the input does.
type cell struct {
	file, channel string
	radio         capture.Cell
}

// blockFinder reassembles the blocks of UMTS system information.
type blockFinder struct {
	cells   map[cell]*umts.Reassembler
	decoder asn1per.Decoder
}

// each passes use the blocks that m finishes, if it is a UMTS frame. It leaves out
// extension blocks that no schedule names, as their type is unknown.
func (f *blockFinder) each(m *message, use func(*message)) (err error) {
	var blocks []umts.Block
	switch m.Type {
	case umtsBCH:
		if frame := new(umts.BCCHBCHMessage); f.decoder.Decode(m.Data, frame) == nil {
			blocks, err = f.reassembler(m).AddBCH(frame)
		}
	case umtsFACH:
		if frame := new(umts.BCCHFACHMessage); f.decoder.Decode(m.Data, frame) == nil {
			blocks, err = f.reassembler(m).AddFACH(frame)
		}
	}
	for _, b := range blocks {
		if b.Type != umts.BlockExtension {
			block := *m
			block.Type, block.Data, block.reassembled = "umts-"+b.Type.String(), b.Data.Bytes, true
			use(&block)
		}
	}
	return err
}

func (f *blockFinder) reassembler(m *message) *umts.Reassembler {
	key := cell{m.at.file, m.Type, m.Cell}
	if f.cells[key] == nil {
		if f.cells == nil || len(f.cells) == maxCells {
			f.cells = make(map[cell]*umts.Reassembler) // blocks repeat, so little is lost
		}
		f.cells[key] = new(umts.Reassembler)
	}
	return f.cells[key]
}

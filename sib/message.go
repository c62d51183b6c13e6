package sib

import (
	"iter"
	"strconv"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/sib/internal/chain"
	"github.com/cellcodec/cellcodec/sib/lte"
)

// Blocks yields the blocks in a message, each a pointer into it such as
// *lte.SystemInformationBlockType2. It leaves out positioning blocks, and those of
// a later release.
func Blocks(m *lte.BCCHDLSCHMessage) iter.Seq[cellcodec.Root] {
	return func(yield func(cellcodec.Root) bool) {
		if m == nil || m.Message.C1 == nil {
			return
		}
		if sib1 := m.Message.C1.SystemInformationBlockType1; sib1 != nil {
			yield(sib1)
			return
		}
		items := chain.Peek(chain.Peek(m.Message.C1.SystemInformation).CriticalExtensions.SystemInformationR8).SibTypeAndInfo
		for i := range items {
			if block := itemBlock(&items[i]); block != nil && !yield(block) {
				return
			}
		}
	}
}

// Find returns a pointer to the first block of type T in a message, or nil:
//
//	block := sib.Find[lte.SystemInformationBlockType2](&message)
func Find[T any, P interface {
	*T
	cellcodec.Root
}](m *lte.BCCHDLSCHMessage) *T {
	for block := range Blocks(m) {
		if found, ok := block.(P); ok {
			return found
		}
	}
	return nil
}

// NewMessage returns the message that carries an LTE SIB1, or 1 to 32 other blocks.
// It points to the blocks, and does not copy them.
func NewMessage(blocks ...cellcodec.Root) (*lte.BCCHDLSCHMessage, error) {
	c := &conversion{view: "NewMessage"}
	c.count("blocks", len(blocks), 1, 32)
	var (
		c1    lte.BCCHDLSCHMessageTypeC1
		items []siItem
	)
	for i, block := range blocks {
		if sib1, ok := block.(*lte.SystemInformationBlockType1); ok && sib1 != nil && len(blocks) == 1 {
			c1.SystemInformationBlockType1 = sib1
		} else if item := blockItem(block); item != (siItem{}) {
			items = append(items, item)
		} else {
			c.fail("blocks["+strconv.Itoa(i)+"]", cellcodec.ErrInvalid, "%T is nil, or is not a block that a System Information message can carry", block)
		}
	}
	if items != nil {
		chain.Fork(&c1.SystemInformation).CriticalExtensions.SystemInformationR8 = &lte.SystemInformationR8IEs{SibTypeAndInfo: items}
	}
	return viewOf(c, &lte.BCCHDLSCHMessage{Message: lte.BCCHDLSCHMessageType{C1: &c1}})
}

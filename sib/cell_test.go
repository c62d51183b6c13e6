package sib_test

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/lte"
	"github.com/cellcodec/cellcodec/sib/umts"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Every alternative that the schema has must lead into a message and out of it.
func TestEveryBlockThroughAMessage(t *testing.T) {
	blocks := []cellcodec.Root{sib1Block(t, plainSIB1())}
	for field := range reflect.TypeFor[lte.SystemInformationR8IEsSibTypeAndInfoItem]().Fields() {
		if block, ok := reflect.New(field.Type.Elem()).Interface().(cellcodec.Root); ok {
			require.NoError(t, block.Sample(rand.New(rand.NewPCG(1, 1))))
			blocks = append(blocks, block)
		} else {
			assert.Equal(t, "Unknown", field.Name)
		}
	}
	for _, group := range [][]cellcodec.Root{blocks[:1], blocks[1:]} {
		var m lte.BCCHDLSCHMessage
		require.NoError(t, m.UnmarshalBinary(must(must(sib.NewMessage(group...)).MarshalBinary())))
		assert.Equal(t, group, slices.Collect(sib.Blocks(&m)))
	}

	m := must(sib.NewMessage(blocks[1:]...))
	assert.Same(t, blocks[2], sib.Find[lte.SystemInformationBlockType3](m))
	assert.Nil(t, sib.Find[lte.SystemInformationBlockType1](m))
	assert.Nil(t, sib.Find[lte.SystemInformationBlockType1](nil))
	assert.Empty(t, slices.Collect(sib.Blocks(&lte.BCCHDLSCHMessage{})))

	for _, bad := range [][]cellcodec.Root{
		nil, {nil}, {(*lte.SystemInformationBlockType1)(nil)}, {(*lte.SystemInformationBlockType2)(nil)},
		blocks[:2], {sib.NewUMTSSIB3()}, slices.Repeat(blocks[1:2], 33),
	} {
		m, err := sib.NewMessage(bad...)
		assert.ErrorAs(t, err, new(*cellcodec.Error))
		assert.Nil(t, m)
	}
}

func TestLTECell(t *testing.T) {
	heard := func() *sib.LTECell {
		var cell sib.LTECell
		require.NoError(t, cell.Add(sib.NewSIB2()))
		require.NoError(t, cell.Add(sib1Block(t, plainSIB1())))
		return &cell
	}
	for name, c := range map[string]struct {
		change func(*sib.SIB1)
		keeps  bool
	}{
		"barred now":    {func(v *sib.SIB1) { v.Barred = true }, true},
		"new value tag": {func(v *sib.SIB1) { v.ValueTag++ }, false},
		"other cell":    {func(v *sib.SIB1) { v.CellID++ }, false},
		"other network": {func(v *sib.SIB1) { v.PLMNs[0].PLMN = identity.MustParsePLMN("001-02") }, false},
	} {
		cell, v := heard(), plainSIB1()
		c.change(v)
		require.NoError(t, cell.Add(&lte.BCCHDLSCHMessageBR{Message: lte.BCCHDLSCHMessageTypeBRR13{
			C1: &lte.BCCHDLSCHMessageTypeBRR13C1{SystemInformationBlockType1BRR13: sib1Block(t, v)},
		}}))
		assert.Equal(t, v, cell.SIB1, name)
		assert.Equal(t, c.keeps, cell.SIB2 != nil, name)
	}

	// A fault in the second block undoes the first.
	two, three := sib.NewSIB2(), new(lte.SystemInformationBlockType3)
	two.AcBarringSkipForSMSR12, three.CellReselectionInfoCommon.QHyst = true, 16
	m, cell := must(sib.NewMessage(two, three)), heard()
	assert.Error(t, cell.Add(m))
	assert.ErrorIs(t, cell.Read([]byte{0x40}), cellcodec.ErrTruncated)
	assert.Equal(t, heard(), cell)

	cell.SIB3 = &sib.SIB3{}
	assert.ErrorContains(t, cell.Apply(m), "SIB3.MinRxLevel")
	assert.True(t, two.AcBarringSkipForSMSR12)
	cell.SIB3 = nil
	require.NoError(t, cell.Apply(m))
	assert.False(t, two.AcBarringSkipForSMSR12)
}

func TestUMTSCell(t *testing.T) {
	other := identity.MustParsePLMN("001-02")
	var mib umts.MasterInformationBlock
	require.NoError(t, mib.Sample(rand.New(rand.NewPCG(1, 1))))
	var cell sib.UMTSCell
	hear := func(blocks ...umts.Block) (err error) {
		for _, frame := range must(umts.SegmentBCH(0, blocks...)) {
			err = cell.Read(must(frame.MarshalBinary()))
		}
		return err
	}
	newMIB := func(v sib.UMTSMIB) umts.Block {
		require.NoError(t, v.Apply(&mib))
		return must(umts.NewBlock(&mib))
	}
	three := must(umts.NewBlock(sib.NewUMTSSIB3()))
	assert.Nil(t, cell.PLMNs())
	require.NoError(t, hear(three, newMIB(sib.UMTSMIB{PLMN: testNetwork, Operators: []identity.PLMN{other}, ValueTag: 1})))
	assert.Equal(t, []identity.PLMN{testNetwork, other}, cell.PLMNs())
	require.NoError(t, hear(newMIB(sib.UMTSMIB{PLMN: testNetwork, Operators: []identity.PLMN{other}, OperatorsOnly: true, ValueTag: 1})))
	assert.Equal(t, []identity.PLMN{other}, cell.PLMNs())

	cut := three
	cut.Data.Bytes, cut.Data.Len = cut.Data.Bytes[:2], 16
	assert.ErrorIs(t, hear(cut), cellcodec.ErrTruncated)
	assert.ErrorIs(t, cell.Read(nil), cellcodec.ErrTruncated)

	for _, changed := range []sib.UMTSMIB{{PLMN: testNetwork, ValueTag: 2}, {PLMN: other, ValueTag: 2}} {
		assert.Equal(t, &sib.UMTSSIB3{}, cell.SIB3)
		require.NoError(t, hear(newMIB(changed)))
		assert.Nil(t, cell.SIB3)
		require.NoError(t, hear(three))
	}
}

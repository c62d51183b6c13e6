package sib_test

import (
	"fmt"
	"log"
	"time"

	"github.com/cellcodec/cellcodec/hexdump"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/lte"
	"github.com/cellcodec/cellcodec/sib/umts"
)

func ExampleLTECell() {
	var cell sib.LTECell
	if err := cell.Read(hexdump.MustParse("40c00403800808000e0033603030c0210500")); err != nil {
		log.Fatal(err)
	}
	fmt.Println(cell.PLMNs(), cell.SIB1.TAC, cell.SIB1.Barred, cell.SIB1.Schedule)
	// Output: [001-01 001-02] 7 false [{160ms [SIB3]}]
}

// Change a message, and keep all that the views do not have.
func ExampleLTECell_Apply() {
	var (
		message lte.BCCHDLSCHMessage
		cell    sib.LTECell
	)
	if err := message.UnmarshalBinary(hexdump.MustParse("40c00403800808000e0033603030c0210500")); err != nil {
		log.Fatal(err)
	}
	if err := cell.Add(&message); err != nil {
		log.Fatal(err)
	}
	cell.SIB1.Barred = true
	if err := cell.Apply(&message); err != nil {
		log.Fatal(err)
	}
	data, err := message.MarshalBinary()
	fmt.Printf("%x %v\n", data, err)
	// Output: 40c00403800808000e0033602030c0210500 <nil>
}

func ExampleNewMessage() {
	view := sib.SIB2{Common: sib.Barring{Data: &sib.Throttle{Percent: 30, Time: 16 * time.Second}}}
	block := sib.NewSIB2()
	if err := view.Apply(block); err != nil {
		log.Fatal(err)
	}
	message, err := sib.NewMessage(block)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(sib.Find[lte.SystemInformationBlockType2](message) == block)
	// Output: true
}

func ExampleUMTSCell() {
	block := sib.NewUMTSSIB3()
	view := sib.UMTSSIB3{Restrictions: sib.Restrictions{CS: new(sib.Class3 | sib.Class4)}}
	if err := view.Apply(block); err != nil {
		log.Fatal(err)
	}
	encoded, err := umts.NewBlock(block)
	if err != nil {
		log.Fatal(err)
	}
	frames, err := umts.SegmentBCH(0, encoded)
	if err != nil {
		log.Fatal(err)
	}

	var cell sib.UMTSCell
	for _, frame := range frames {
		data, err := frame.MarshalBinary()
		if err == nil {
			err = cell.Read(data)
		}
		if err != nil {
			log.Fatal(err)
		}
	}
	fmt.Println(*cell.SIB3.Restrictions.CS)
	// Output: 3-4
}

// Scanner reads a cell's broadcast as hex from standard input, and prints what a
// mobile may do there. It takes LTE BCCH-DL-SCH messages, or with -umts BCH frames.
//
//	go run ./examples/scanner -classes 3,11 < examples/scanner/testdata/lte.txt
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"

	"github.com/cellcodec/cellcodec/hexdump"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/barring"
)

var kinds = []barring.Kind{barring.Registration, barring.Origination, barring.Reception, barring.Emergency}

func main() {
	log.SetFlags(0)
	var classes sib.Classes
	flag.TextVar(&classes, "classes", sib.Class3, "the mobile's access `classes`, such as 3,11")
	isUMTS := flag.Bool("umts", false, "read UMTS BCH frames")
	flag.Parse()
	if flag.NArg() > 0 {
		log.Fatal("scanner reads standard input, and takes no file names")
	}

	scan := scanLTE
	if *isUMTS {
		scan = scanUMTS
	}
	if err := scan(os.Stdout, os.Stdin, classes); err != nil {
		log.Fatal(err)
	}
}

// each calls read for every message in a dump.
func each(dump io.Reader, read func(data []byte) error) error {
	for message, err := range hexdump.NewReader(dump, hexdump.Options{}).All() {
		if err != nil {
			return err
		}
		if err := read(message.Data); err != nil {
			return fmt.Errorf("line %d: %w", message.Line, err)
		}
	}
	return nil
}

func scanLTE(w io.Writer, dump io.Reader, classes sib.Classes) error {
	var cell sib.LTECell
	if err := each(dump, cell.Read); err != nil {
		return err
	}
	if cell.SIB1 == nil {
		return errors.New("the input has no SIB1")
	}
	fmt.Fprintf(w, "LTE cell %07x in band %d\n", cell.SIB1.CellID, cell.SIB1.Band)
	for _, plmn := range cell.PLMNs() {
		fmt.Fprintln(w, plmn)
		for _, kind := range kinds {
			// With no random source, a share that passes is shown, and not drawn.
			fmt.Fprintln(w, " ", barring.CheckLTE(&cell, barring.Request{Kind: kind, Classes: classes, PLMN: plmn}, nil))
		}
	}
	return nil
}

func scanUMTS(w io.Writer, dump io.Reader, classes sib.Classes) error {
	var cell sib.UMTSCell
	if err := each(dump, cell.Read); err != nil {
		return err
	}
	if cell.MIB == nil || cell.SIB3 == nil {
		return errors.New("the input has no MIB, or no SIB3")
	}
	fmt.Fprintf(w, "UMTS cell %07x\n", cell.SIB3.CellID)
	for _, plmn := range cell.PLMNs() {
		fmt.Fprintln(w, plmn)
		for _, kind := range kinds {
			fmt.Fprintln(w, " ", barring.CheckUMTS(&cell, barring.Request{Kind: kind, Domain: sib.CS | sib.PS, Classes: classes, PLMN: plmn}))
		}
	}
	return nil
}

// Scanner reads the broadcast of NR, LTE and UMTS cells from standard input, and
// prints what a mobile may do in each. The input is a capture file, or hex: LTE
// BCCH-DL-SCH messages, with -nr those of NR, or with -umts BCH frames.
//
//	go run ./examples/scanner -classes 3,11 < examples/scanner/testdata/lte.txt
//	go run ./examples/scanner < broadcast.pcap
package main

import (
	"bufio"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"

	"github.com/cellcodec/cellcodec/capture"
	"github.com/cellcodec/cellcodec/hexdump"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/barring"
)

func main() {
	log.SetFlags(0)
	var mobile barring.Request
	mobile.USIM = new(barring.USIM)
	flag.TextVar(&mobile.Classes, "classes", sib.Class3, "the mobile's access `classes`, such as 3,11")
	flag.BoolVar(&mobile.USIM.DelayTolerant, "eab", false, "the mobile is configured for extended access barring")
	flag.IntVar(&mobile.ACDC, "acdc", 0, "the ACDC `category` of the mobile's application, 1 to 16")
	isUMTS, isNR := flag.Bool("umts", false, "the hex is UMTS BCH frames"), flag.Bool("nr", false, "the hex is NR messages")
	flag.Parse()

	hexType := "lte-bcch-dl-sch"
	switch {
	case flag.NArg() > 0:
		log.Fatal("scanner reads standard input, and takes no file names")
	case *isUMTS && *isNR:
		log.Fatal("give only one of -umts and -nr")
	case *isUMTS:
		hexType = "umts-bcch-bch"
	case *isNR:
		hexType = "nr-bcch-dl-sch"
	}
	if err := scan(os.Stdout, os.Stdin, hexType, mobile); err != nil {
		log.Fatal(err)
	}
}

// scan prints each cell of the input. It goes on after a bad message, and returns
// the errors at the end.
func scan(w io.Writer, input io.Reader, hexType string, mobile barring.Request) error {
	s := scanner{mobile: mobile, radios: map[capture.Cell]*radio{}}
	var errs []error
	if in := bufio.NewReader(input); capture.Sniff(in) {
		for m, err := range capture.Messages(in) {
			if err != nil {
				errs = append(errs, err)
			} else if err := s.add(m.Cell, m.Type, m.Data); err != nil {
				errs = append(errs, fmt.Errorf("frame %d: %w", m.Frame, err))
			}
		}
	} else {
		for m, err := range hexdump.NewReader(in, hexdump.Options{}).All() {
			if err != nil {
				errs = append(errs, err)
			} else if err := s.add(capture.Cell{}, hexType, m.Data); err != nil {
				errs = append(errs, fmt.Errorf("line %d: %w", m.Line, err))
			}
		}
	}
	for _, r := range s.reports {
		fmt.Fprint(w, r.title, "\n", r.text)
	}
	if len(s.reports) == 0 {
		errs = append(errs, errors.New("the input has no SIB1 of NR or LTE, and no MIB and SIB3 of UMTS"))
	}
	return errors.Join(errs...)
}

package main

import (
	"fmt"
	"slices"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/capture"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/barring"
	"github.com/cellcodec/cellcodec/sib/lte"
	"github.com/cellcodec/cellcodec/sib/nr"
	"github.com/cellcodec/cellcodec/sib/umts"
)

type scanner struct {
	mobile  barring.Request
	radios  map[capture.Cell]*radio
	reports []report // one for each cell, in the order in which they were found
}

// radio is what was last heard on one carrier.
type radio struct {
	nr   sib.NRCell
	lte  sib.LTECell
	umts sib.UMTSCell
}

type report struct {
	title, text string
	primary     identity.PLMN // a cell identity is unique only within a network
	undecided   bool
}

// add takes a message of any type, and brings the report on its cell up to date.
func (s *scanner) add(from capture.Cell, messageType string, data []byte) (err error) {
	if s.radios[from] == nil {
		s.radios[from] = new(radio)
	}
	r := s.radios[from]
	decode := func(block cellcodec.Root, add func(cellcodec.Root) error) error {
		if err := block.UnmarshalBinary(data); err != nil {
			return err
		}
		return add(block)
	}
	switch messageType {
	case "nr-bcch-bch":
		err = r.nr.ReadMIB(data)
	case "nr-bcch-dl-sch":
		err = r.nr.Read(data)
	case "nr-rrc:SIB1":
		err = decode(new(nr.SIB1), r.nr.Add)
	case "lte-bcch-dl-sch":
		err = r.lte.Read(data)
	case "lte-bcch-dl-sch-br":
		err = decode(new(lte.BCCHDLSCHMessageBR), r.lte.Add)
	case "umts-bcch-bch":
		err = r.umts.Read(data)
	case "umts-mib": // some probes join the segments themselves
		err = decode(new(umts.MasterInformationBlock), r.umts.Add)
	case "umts-sib3":
		err = decode(new(umts.SysInfoType3), r.umts.Add)
	case "umts-sib21":
		err = decode(new(umts.SysInfoType21), r.umts.Add)
	case "umts-sib25":
		err = decode(new(umts.SysInfoType25), r.umts.Add)
	default:
		return nil
	}

	// With no random source, a share that passes is shown, and not drawn.
	if v := r.nr.SIB1; v != nil {
		s.report(title("NR", 9, v.Tenants[0].CellID, v.Band), r.nr.PLMNs(), func(q barring.Request) barring.Decision { return barring.CheckNR(&r.nr, q, nil) })
	}
	if v := r.lte.SIB1; v != nil {
		s.report(title("LTE", 7, uint64(v.CellID), v.Band), r.lte.PLMNs(), func(q barring.Request) barring.Decision { return barring.CheckLTE(&r.lte, q, nil) })
	}
	if v := r.umts.SIB3; v != nil && r.umts.MIB != nil {
		s.report(title("UMTS", 7, uint64(v.CellID), 0), r.umts.PLMNs(), func(q barring.Request) barring.Decision {
			q.Domain = sib.CS | sib.PS
			return barring.CheckUMTS(&r.umts, q)
		})
	}
	return err
}

func title(generation string, digits int, id uint64, band uint16) string {
	if band == 0 {
		return fmt.Sprintf("%s cell %0*x", generation, digits, id)
	}
	return fmt.Sprintf("%s cell %0*x in band %d", generation, digits, id, band)
}

// report replaces the last report on a cell, unless only that one has every answer.
func (s *scanner) report(title string, plmns []identity.PLMN, check func(barring.Request) barring.Decision) {
	next, request := report{title: title}, s.mobile
	for _, request.PLMN = range plmns {
		next.text += fmt.Sprintln(request.PLMN)
		for _, request.Kind = range []barring.Kind{barring.Registration, barring.Origination, barring.Reception, barring.Emergency} {
			d := check(request)
			next.text += fmt.Sprintln(" ", d)
			next.undecided = next.undecided || d.Undecided()
		}
	}
	if len(plmns) > 0 {
		next.primary = plmns[0]
	}
	if i := slices.IndexFunc(s.reports, func(r report) bool { return r.title == title && r.primary == next.primary }); i < 0 {
		s.reports = append(s.reports, next)
	} else if s.reports[i].undecided || !next.undecided {
		s.reports[i] = next
	}
}

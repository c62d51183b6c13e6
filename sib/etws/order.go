package etws

import (
	"slices"
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/s1ap"
)

// Order asks for a warning to be broadcast, in each cell that any of its lists
// covers. With all lists empty, that is every cell.
type Order struct {
	Warning Warning
	// Areas are the emergency areas, in both generations.
	Areas []s1ap.EmergencyAreaID
	// Period and Count are as for [Warning.Request]. A text needs a Count of 1, or a
	// Period and a higher Count. For CMAS a Period and no Count means until killed.
	Period time.Duration
	Count  uint16

	TrackingAreas   []identity.TAI
	TrackingAreas5G []identity.TAI5G
	Cells           []GlobalCell
}

func (o Order) request() (request, error) {
	r, err := o.Warning.request(o.Period, o.Count)
	if err == nil && r.text != nil {
		err = r.checkRepetition()
	}
	return r, err
}

// areas returns where the order applies in each generation.
func (o Order) areas() (lte, nr area, _ error) {
	if len(o.Areas)+len(o.TrackingAreas)+len(o.TrackingAreas5G)+len(o.Cells) == 0 {
		return area{all: true}, area{all: true}, nil
	}
	var lteCells, nrCells []place
	for _, c := range o.Cells {
		switch {
		case c.NR && c.ID < 1<<36:
			nrCells = append(nrCells, inCell(c))
		case !c.NR && c.ID < 1<<28:
			lteCells = append(lteCells, inCell(c))
		default:
			return lte, nr, fault("Cells", cellcodec.ErrRange, "%v has too many bits", c)
		}
	}
	for _, t := range o.TrackingAreas5G {
		if t.TAC >= 1<<24 {
			return lte, nr, fault("TrackingAreas5G", cellcodec.ErrRange, "the code %#x has more than 24 bits", t.TAC)
		}
	}
	emergency := mapped(o.Areas, inEmergencyArea)
	return areaOf(lteCells, mapped(o.TrackingAreas, inTAI), emergency), areaOf(nrCells, mapped(o.TrackingAreas5G, inTAI5G), emergency), nil
}

// ledger is the orders that a restarted base station may need again, oldest first,
// with the later ones that have undone them in some place.
type ledger []entry

type entry struct {
	request
	kill    bool // only the request's key is set
	killAll bool // and not even that matters
	area    area
	start   time.Time
}

// rest returns the request for the broadcasts that are still to come, if any are.
func (e entry) rest(now time.Time) (request, bool) {
	if e.kill || e.seconds == 0 || e.count == 0 {
		return e.request, !e.kill && e.seconds > 0 && e.concurrent
	}
	past := max(int64(now.Sub(e.start)/e.period()), 0)
	running := past < int64(e.count)
	e.count -= uint16(past)
	return e.request, running
}

// undoes reports whether e takes an earlier warning off the air where both apply.
func (e entry) undoes(earlier entry) bool {
	if e.kill {
		return e.key == earlier.key || e.killAll
	}
	return e.key != earlier.key && e.displaces() && e.isCMAS() == earlier.isCMAS()
}

// add notes an order, and forgets what no longer matters. Past limit, the oldest goes.
func (l *ledger) add(next entry, limit int) {
	var running []entry
	*l = slices.DeleteFunc(append(*l, next), func(e entry) bool {
		_, runs := e.rest(next.start)
		if runs && (!next.undoes(e) || !next.area.covers(e.area)) {
			running = append(running, e)
			return false
		}
		return runs || !slices.ContainsFunc(running, e.undoes)
	})
	*l = slices.Delete(*l, 0, max(len(*l)-limit, 0))
}

// reload returns what to ask again of a base station. restarted has the cells that
// have lost their warnings, and all the areas of those.
func (l ledger) reload(now time.Time, restarted area) (out []entry) {
	cells, tracking := area{places: restarted.of(cellPlace)}, restarted.of(trackingPlace)
	within := func(a area) area {
		if a.all || len(tracking) > 0 && a.covers(area{places: tracking}) {
			return cells
		}
		return restarted.where(a.has)
	}
	for i, e := range l {
		r, runs := e.rest(now)
		if !runs {
			continue
		}
		a := within(e.area)
		for _, later := range l[i+1:] {
			if later.undoes(e) {
				a = a.without(within(later.area))
			}
		}
		if !a.isEmpty() {
			out = append(out, entry{request: r, area: a})
		}
	}
	return out
}

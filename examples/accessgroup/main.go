// Accessgroup shows the non-standard access groups of a shared network: a mobile
// that they keep out of a closed area, one whose groups are out of date, and what
// they save on a train of 1000 mobiles.
package main

import (
	"fmt"
	"io"
	"log"
	"os"

	"github.com/cellcodec/cellcodec/nas/accessgroup"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// Two operators share the city. Past the border each has its own cells, and red's
// is the stronger.
const (
	cityCell = iota + 1
	redCell
	blueCell
)

var red, blue = identity.MustParsePLMN("001-01"), identity.MustParsePLMN("001-02")

func plan() accessgroup.Plan {
	cell := func(id uint16, groups ...int) accessgroup.PlannedCell {
		return accessgroup.PlannedCell{
			ID: uint32(id), LAI: identity.LAI{PLMN: red, LAC: id},
			Kind: accessgroup.SubscriberGroups, Groups: accessgroup.GroupsOf(groups...),
		}
	}
	return accessgroup.Plan{
		Groups:  map[int][]identity.PLMN{1: {red}, 2: {blue}},
		Version: accessgroup.Version{Number: 1, Valid: true},
		Cells:   []accessgroup.PlannedCell{cell(cityCell, 1, 2), cell(redCell, 1), cell(blueCell, 2)},
	}
}

func main() { run(os.Stdout) }

func run(w io.Writer) {
	fmt.Fprintln(w, "Success: a blue mobile passes red's cell by, and keeps its call.")
	s := newSim()
	s.trace = w
	p := s.board(blue, 0, true)
	s.move(p, redCell, blueCell)

	fmt.Fprintln(w, "\nFailure: blue has just lost its place in group 1, and a request is lost.")
	s = newSim()
	check(s.network.Redefine(1, red, blue))
	p = s.board(blue, 0, true)
	s.trace = w
	check(s.network.Redefine(1, red))
	s.log(coreNode, "group 1 is redefined")
	s.loseRequest = true
	s.move(p, redCell, blueCell)

	fmt.Fprintln(w, "\nA train of 1000 mobiles crosses the border: 400 are blue, and 1 in 5 has a call.")
	fmt.Fprintf(w, "%-22s %14s %9s %8s\n", "", "calls survive", "messages", "rejects")
	train(w, "nothing broadcast", false)
	train(w, "with access groups", true)
}

func train(w io.Writer, title string, broadcast bool) {
	s := newSim()
	s.silent = !broadcast
	var passengers []passenger
	calls := 0
	for i := range 1000 {
		home, inCall := red, i%5 == 0
		if i < 400 {
			home = blue
		}
		if inCall {
			calls++
		}
		passengers = append(passengers, s.board(home, i, inCall))
	}
	s.messages, s.rejects = 0, 0
	survive := 0
	for _, p := range passengers {
		if s.move(p, redCell, blueCell); p.State() != accessgroup.Idle {
			survive++
		}
	}
	fmt.Fprintf(w, "%-22s %7d of %d %9d %8d\n", title, survive, calls, s.messages, s.rejects)
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func must[T any](v T, err error) T {
	check(err)
	return v
}

// Handover moves a GPRS mobile to a cell of another SGSN, in simulated time. It
// prints the messages of a success and of a failure, and then how long uplink data
// stops with and without the mobile's watch.
package main

import (
	"fmt"
	"io"
	"log"
	"os"
	"time"

	"github.com/cellcodec/cellcodec/bssgp/handover"
)

// scenario is what differs from one run to the next.
type scenario struct {
	name         string
	synchronized bool
	deaf         bool // the mobile cannot hear the target cell
	watch        handover.Watch
	signalled    handover.Watch // non-standard
}

var (
	success = scenario{name: "success"}
	failure = scenario{name: "no USF, T3218", deaf: true}

	measured = []scenario{
		{name: "success, synchronized cells", synchronized: true},
		success,
		{name: "no USF, 10 blocks signalled (non-standard)", deaf: true, signalled: handover.Watch{Blocks: 10}},
		failure,
		{name: "no USF, no watch", deaf: true, watch: handover.Watch{Off: true}},
	}
)

// patience is how long a run goes on.
const patience = time.Hour

func main() {
	if err := run(os.Stdout); err != nil {
		log.Fatal(err)
	}
}

func run(w io.Writer) error {
	fmt.Fprint(w, "The handover succeeds\n\n")
	if _, err := simulate(w, success); err != nil {
		return err
	}
	fmt.Fprint(w, "\nThe mobile never hears its USF\n\n")
	if _, err := simulate(w, failure); err != nil {
		return err
	}
	fmt.Fprint(w, "\nInterruption of uplink data\n\n")
	for _, s := range measured {
		resume, err := simulate(nil, s)
		if err != nil {
			return err
		}
		result := fmt.Sprint("still waiting after ", patience)
		if resume != nil {
			result = resume.Interruption.String()
		}
		fmt.Fprintf(w, "  %-44s %s\n", s.name, result)
	}
	return nil
}

// Etws sends earthquake and tsunami warnings through an MME and an eNB to mobiles.
// It prints the messages of a success and of a failure, and counts the reads that
// the non-standard change mark and area identifier save.
package main

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/etws"
)

func main() { run(os.Stdout) }

func run(w io.Writer) {
	tsunami := must(etws.NewWarning(sib.MessageTsunami, 0x3010, "Tsunami in 20 min. Go to high ground."))
	update := must(etws.NewWarning(sib.MessageTsunami, 0x3011, "津波警報 高台へ避難してください"))
	story := func(title string, marking etws.Marking, lost ...int) *network {
		fmt.Fprintf(w, "%s\n\n", title)
		n := newNetwork(marking, 2, 1)
		n.log, n.lost = w, lost
		return n
	}

	n := story("Success: a standard warning, read again in the next cell, then killed", etws.Unmarked)
	n.warn(tsunami)
	n.runTo(5 * time.Second)
	n.move(0, 1)
	n.runTo(15 * time.Second)
	n.do(must(n.mme.Kill(n.now, tsunami.ID, tsunami.Serial)))

	n = story("\nLoss: the request and a segment are lost, and each is repeated", etws.Unmarked, 1, 7)
	n.warn(tsunami)
	n.runTo(15 * time.Second)

	n = story("\nFailure: the eNB cannot be reached", etws.Unmarked, 1, 2)
	n.warn(tsunami)
	n.runTo(time.Minute)

	n = story("\nChange mark (non-standard): no read in the next cell, yet an update is not missed", etws.MarkFromMME, 11)
	n.warn(tsunami)
	n.runTo(3 * time.Second)
	n.move(0, 1)
	n.runTo(6 * time.Second)
	n.warn(update)

	fmt.Fprintf(w, "\n%d mobiles change cell once a minute for 10 minutes, in a ring of %d cells\n", mobiles, cells)
	fmt.Fprintf(w, "that is 2 emergency areas. A warning starts at 0:00, and its update at 5:00.\n\n")
	fmt.Fprintf(w, "%-28s %6s %6s %10s\n", "", "reads", "saved", "delivered")
	for marking, name := range []string{"standard", "mark from the MME", "mark from the serial number", "area from the serial number"} {
		total, delivered := commute(etws.Marking(marking), tsunami, update)
		fmt.Fprintf(w, "%-28s %6d %6d %10d\n", name, total.Reads, total.Saved, delivered)
	}
}

const mobiles, cells = 1000, 10

// commute returns the mobiles' reads, and how many texts they delivered.
func commute(marking etws.Marking, warnings ...etws.Warning) (total etws.Stats, delivered int) {
	n := newNetwork(marking, cells, mobiles)
	for _, warning := range warnings {
		n.warn(warning)
		for range 5 * 6 {
			n.runTo(n.now.Sub(start) + 5*time.Second)
			for i := int(n.now.Sub(start)/(10*time.Second)) % 6; i < mobiles; i += 6 {
				n.move(i, (n.cells[i]+1)%cells)
			}
			n.runTo(n.now.Sub(start) + 5*time.Second)
		}
	}
	for _, m := range n.mobiles {
		total.Reads, total.Saved = total.Reads+m.Stats().Reads, total.Saved+m.Stats().Saved
	}
	return total, n.texts
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

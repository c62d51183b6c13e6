package ladder_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/cellcodec/cellcodec/examples/internal/ladder"
)

func TestLadder(t *testing.T) {
	var out strings.Builder
	var start time.Time
	draw := func(l *ladder.Ladder) {
		l.Send(start, "MSC", "BS", "Request %d", 1)
		l.Lost(start.Add(20*time.Millisecond), "BS", "Mobile", "Order")
		l.Note(start.Add(10*time.Second), "MSC", "timer expires")
		l.Send(start.Add(100*time.Second), "Mobile", "MSC", "Response")
	}
	draw(ladder.New(&out, start, "MSC", "BS", "Mobile"))
	draw(nil)
	assert.Equal(t, `
            MSC           BS          Mobile
  0.000 s    |------------>|             |   Request 1
  0.020 s    |             |------x      |   Order (lost)
 10.000 s    *             |             |   timer expires
100.000 s    |<--------------------------|   Response
`, "\n"+out.String())
}

func TestUnknownNode(t *testing.T) {
	l := ladder.New(&strings.Builder{}, time.Time{}, "MSC")
	assert.PanicsWithValue(t, "ladder: no node BS", func() { l.Note(time.Time{}, "BS", "") })
}

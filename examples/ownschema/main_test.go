package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/examples/ownschema/telemetry"
)

func TestOutput(t *testing.T) {
	var out strings.Builder
	require.NoError(t, run(&out))
	// By X.691: 0 0, 0000000101, 0 01, 001, 0000000, 0111101.
	require.Equal(t, `0052403d
{"sensor":5,"state":"busy","readings":[-40,21]}
telemetry: Report.Readings[1]: 99 is outside -40..87
`, out.String())
}

// parseSensor stands for a parser of the user's own.
func parseSensor(data []byte) (sensor uint16, ok bool) {
	if len(data) < 2 {
		return 0, false
	}
	return uint16(data[0]&0x3f)<<4 | uint16(data[1]>>4), true
}

func FuzzParseSensor(f *testing.F) {
	cellcodec.SeedFuzz(f, new(telemetry.Report), 50)
	f.Fuzz(func(t *testing.T, data []byte) {
		sensor, ok := parseSensor(data)
		var want telemetry.Report
		if want.UnmarshalBinary(data) == nil && (!ok || sensor != want.Sensor) {
			t.Errorf("got sensor %d, want %d", sensor, want.Sensor)
		}
	})
}

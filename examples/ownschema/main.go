// Ownschema uses a package that pergen made from the schema in this folder.
package main

import (
	"fmt"
	"io"
	"log"
	"os"

	"github.com/cellcodec/cellcodec/examples/ownschema/telemetry"
)

//go:generate go run github.com/cellcodec/cellcodec/cmd/pergen -package telemetry -o telemetry -encoding uper -root Sensor-Report=Report Telemetry.asn

func main() {
	if err := run(os.Stdout); err != nil {
		log.Fatal(err)
	}
}

func run(out io.Writer) error {
	report := telemetry.Report{Sensor: 5, State: telemetry.ReportStateBusy, Readings: []int8{-40, 21}}
	data, err := report.MarshalBinary()
	if err != nil {
		return err
	}
	text, err := report.MarshalJSON()
	if err != nil {
		return err
	}
	fmt.Fprintf(out, "%x\n%s\n", data, text)

	report.Readings[1] = 99
	_, err = report.MarshalBinary()
	fmt.Fprintln(out, err)
	return nil
}

// Bench measures cellcodec beside its peers and its first release, and prints a table
// of ratios from one run. It is a module of its own, so that users never download the
// peers.
//
//	go -C internal/bench run .
package main

import (
	"flag"
	"log"
	"os"
	"regexp"
	"runtime/pprof"
)

type section struct {
	name    string
	measure func(*table)
}

func main() {
	log.SetFlags(0)
	only := flag.String("run", "", "measure only the sections whose name matches this `pattern`")
	fresh := flag.Bool("fresh", false, "add the sections build and tests, which take minutes")
	profile := flag.String("cpuprofile", "", "write a CPU profile to this `file`")
	flag.Parse()
	if released == nil {
		check(runWithRelease())
		return
	}
	if *profile != "" {
		check(pprof.StartCPUProfile(must(os.Create(*profile))))
		defer pprof.StopCPUProfile()
	}
	sections := []section{
		{"ngap", measureNGAP}, {"s1ap", measureS1AP}, {"lte", measureLTE}, {"umts", measureUMTS}, {"nr", measureNR},
		{"rare", measureRare}, {"catalog", measureCatalog}, {"floor", measureFloor}, {"goroutines", measureGoroutines}, {"size", measureSize},
		{"a1", measureA1}, {"bssgp", measureBSSGP},
		{"tlv", measureTLV}, {"nas", measureNAS},
		{"command", measureCommand}, {"lines", measureLines},
	}
	if *fresh {
		sections = append(sections, section{"build", measureBuild}, section{"tests", measureTests})
	}
	pattern := must(regexp.Compile(*only))
	var t table
	for _, s := range sections {
		if pattern.MatchString(s.name) {
			s.measure(&t)
		}
	}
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

// Bench measures cellcodec beside its peers, and prints a table of ratios from one
// run. It is a module of its own, so that users never download the peers.
//
//	go -C internal/bench run .
package main

import (
	"flag"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime/pprof"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/compiler"
	"github.com/cellcodec/cellcodec/internal/compiler/emit"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
	"github.com/cellcodec/cellcodec/internal/testkit/overlay"
)

// newNGAP is set by a file that the first stage adds, with the generated package.
var newNGAP func() root

const ngapHook = `package main

import "github.com/cellcodec/cellcodec/internal/bench/ngap"

func init() { newNGAP = func() root { return new(ngap.PDU) } }
`

func main() {
	log.SetFlags(0)
	only := flag.String("run", "", "measure only the sections whose name matches this `pattern`")
	profile := flag.String("cpuprofile", "", "write a CPU profile to this `file`")
	flag.Parse()
	if newNGAP == nil {
		check(runWithNGAP())
		return
	}
	if *profile != "" {
		check(pprof.StartCPUProfile(must(os.Create(*profile))))
		defer pprof.StopCPUProfile()
	}
	pattern := must(regexp.Compile(*only))
	var t table
	for _, s := range []struct {
		name    string
		measure func(*table)
	}{
		{"ngap", measureNGAP}, {"s1ap", measureS1AP}, {"lte", measureLTE}, {"umts", measureUMTS}, {"floor", measureFloor},
		{"goroutines", measureGoroutines}, {"size", measureSize}, {"command", measureCommand}, {"tlv", measureTLV},
	} {
		if pattern.MatchString(s.name) {
			s.measure(&t)
		}
	}
}

// runWithNGAP generates NGAP, which is not shipped, and runs this program with it.
func runWithNGAP() error {
	sources, err := compiler.Read(filepath.Join(corpus.Dir(), "asn1", "ngap"))
	if err != nil {
		return err
	}
	files, err := compiler.Compile(sources, compiler.Options{Package: "ngap", Variant: asn1per.Aligned, Roots: []string{"NGAP-PDU=PDU"}})
	if err != nil {
		return err
	}
	temp, err := os.MkdirTemp("", "bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(temp) //nolint:errcheck // only a temporary folder
	here := filepath.Join(corpus.ModuleRoot(), "internal", "bench")
	extra, err := overlay.Packages{
		filepath.Join(here, "ngap"): files,
		here:                        {emit.File{Name: "hook.go", Source: []byte(ngapHook)}},
	}.Write(temp)
	if err != nil {
		return err
	}
	cmd := exec.Command("go", append([]string{"run", extra, "."}, os.Args[1:]...)...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = here, os.Stdout, os.Stderr
	return cmd.Run()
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

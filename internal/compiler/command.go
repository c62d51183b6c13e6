package compiler

import (
	"errors"
	"flag"
	"fmt"
	"io"

	"github.com/cellcodec/cellcodec/asn1per"
)

const usage = `usage: pergen -package NAME -o DIR -encoding aper|uper [-root ASN1Name[=GoName]]... FILE.asn...

pergen compiles ASN.1 modules into a Go package with PER and JSON codecs.
A folder stands for the .asn files in it.

`

// Main runs the command, and returns its exit status: 1 for a fault in the modules
// or in writing the files, 2 for a wrong call.
func Main(args []string, stderr io.Writer) int {
	var o Options
	flags := flag.NewFlagSet("pergen", flag.ContinueOnError)
	flags.SetOutput(stderr)
	flags.Usage = func() {
		fmt.Fprint(stderr, usage)
		flags.PrintDefaults()
	}
	flags.StringVar(&o.Package, "package", "", "the Go package's `name`")
	dir := flags.String("o", "", "the `folder` to write to")
	encoding := flags.String("encoding", "", "aper (aligned) or uper (unaligned)")
	flags.Func("root", "a `type` that is sent as a message; may be repeated (default: every type)", func(root string) error {
		o.Roots = append(o.Roots, root)
		return nil
	})
	if err := flags.Parse(args); errors.Is(err, flag.ErrHelp) {
		return 0
	} else if err != nil {
		return 2
	}
	variant, ok := map[string]asn1per.Variant{"aper": asn1per.Aligned, "uper": asn1per.Unaligned}[*encoding]
	if !ok || o.Package == "" || *dir == "" || flags.NArg() == 0 {
		fmt.Fprintln(stderr, "pergen: give -package, -o, -encoding aper or uper, and then the files")
		flags.Usage()
		return 2
	}
	o.Variant = variant
	if err := run(flags.Args(), *dir, o); err != nil {
		fmt.Fprintln(stderr, "pergen:", err)
		return 1
	}
	return 0
}

func run(paths []string, dir string, o Options) error {
	sources, err := Read(paths...)
	if err != nil {
		return err
	}
	files, err := Compile(sources, o)
	if err != nil {
		return err
	}
	return Write(dir, files)
}

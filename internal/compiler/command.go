package compiler

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"strings"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/catalog"
	"github.com/cellcodec/cellcodec/internal/compiler/emit"
	"github.com/cellcodec/cellcodec/internal/compiler/syntax"
)

const usage = `usage: pergen -package NAME -o DIR -encoding aper|uper [-compact] [-root ASN1Name[=GoName]]... FILE...
       pergen -package NAME -o DIR -protocol NAME [-compact] [-root ASN1Name[=GoName]]...

pergen compiles ASN.1 modules, or a protocol that it knows, into a Go package with
PER and JSON codecs. A FILE has modules, or is a specification as text or .docx.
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
	protocol := flags.String("protocol", "", "in place of files and -encoding, the `name` of a known protocol: "+strings.Join(catalog.Names(), ", "))
	compact := flags.Bool("compact", false, "write tables in place of code, which are much faster to compile and slower to run")
	flags.Func("root", "a `type` that is sent as a message; may be repeated (default: every type; with -protocol, its PDU or channels)", func(root string) error {
		o.Roots = append(o.Roots, root)
		return nil
	})
	if err := flags.Parse(args); errors.Is(err, flag.ErrHelp) {
		return 0
	} else if err != nil {
		return 2
	}
	variant, ok := map[string]asn1per.Variant{"aper": asn1per.Aligned, "uper": asn1per.Unaligned}[*encoding]
	fromFiles, fromCatalog := *protocol == "" && ok && flags.NArg() > 0, *protocol != "" && *encoding == "" && flags.NArg() == 0
	if o.Package == "" || *dir == "" || !fromFiles && !fromCatalog {
		fmt.Fprintln(stderr, "pergen: give -package, -o, and either -protocol, or -encoding aper or uper and then the files")
		flags.Usage()
		return 2
	}
	known := catalog.Find(strings.ToLower(*protocol))
	if fromCatalog && known == nil {
		fmt.Fprintf(stderr, "pergen: -protocol is one of %s, not %q\n", strings.Join(catalog.Names(), ", "), *protocol)
		return 2
	}
	if o.Variant, o.HandWritten = variant, handWritten(*dir); *compact {
		o.Common = []string{}
	}
	if err := run(known, flags.Args(), *dir, o); err != nil {
		fmt.Fprintln(stderr, "pergen:", syntax.Escape(err.Error())) // the system's errors have file names as they are
		return 1
	}
	return 0
}

func run(protocol *catalog.Protocol, paths []string, dir string, o Options) (err error) {
	var files []emit.File
	var sources []Source
	if protocol != nil {
		files, err = CompileProtocol(protocol, o, false)
	} else if sources, err = Read(paths...); err == nil {
		files, err = Compile(sources, o)
	}
	if err != nil {
		return err
	}
	return Write(dir, files)
}

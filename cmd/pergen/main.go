// Pergen compiles ASN.1 modules into a Go package with PER and JSON codecs.
//
//	pergen -package NAME -o DIR -encoding aper|uper [-root ASN1Name[=GoName]]... FILE.asn...
//
// docs/pergen.md describes what it accepts and what it writes.
package main

import (
	"os"

	"github.com/cellcodec/cellcodec/internal/compiler"
)

func main() { os.Exit(compiler.Main(os.Args[1:], os.Stderr)) }

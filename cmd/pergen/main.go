// Pergen compiles ASN.1 modules, or a protocol that it knows, into a Go package with
// PER and JSON codecs.
//
//	pergen -package NAME -o DIR -encoding aper|uper [-compact] [-root ASN1Name[=GoName]]... FILE...
//	pergen -package NAME -o DIR -protocol NAME [-compact] [-root ASN1Name[=GoName]]...
//
// docs/pergen.md describes what it accepts and what it writes.
package main

import (
	"os"

	"github.com/cellcodec/cellcodec/internal/compiler"
)

func main() { os.Exit(compiler.Main(os.Args[1:], os.Stderr)) }

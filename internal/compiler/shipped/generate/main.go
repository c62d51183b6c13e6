// Generate writes the package in the given folder of the checkout from the 3GPP
// modules in the corpus. It is run by go generate.
package main

import (
	"log"
	"os"
	"path/filepath"

	"github.com/cellcodec/cellcodec/internal/compiler"
	"github.com/cellcodec/cellcodec/internal/compiler/shipped"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
)

func main() {
	log.SetFlags(0)
	for _, p := range shipped.Packages() {
		if len(os.Args) != 2 || p.Dir != os.Args[1] {
			continue
		}
		files, err := p.Generate(corpus.Dir())
		if err != nil {
			log.Fatalf("%v\nThe 3GPP modules are read from %s under $CELLCODEC_CORPUS.", err, p.Modules)
		}
		if err := compiler.Write(filepath.Join(corpus.ModuleRoot(), p.Dir), files); err != nil {
			log.Fatal(err)
		}
		return
	}
	log.Fatal("usage: generate s1ap|sib/lte|sib/umts")
}

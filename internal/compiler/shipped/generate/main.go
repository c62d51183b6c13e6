// Generate writes the catalog from the modules in the corpus, or a typed package from
// the catalog. It is run by go generate, with the folder from the top of the checkout.
package main

import (
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/cellcodec/cellcodec/internal/compiler"
	"github.com/cellcodec/cellcodec/internal/compiler/emit"
	"github.com/cellcodec/cellcodec/internal/compiler/shipped"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: generate FOLDER")
	}
	files, err := generate(os.Args[1])
	if err == nil {
		err = compiler.Write(filepath.Join(corpus.ModuleRoot(), os.Args[1]), files)
	}
	if err != nil {
		log.Fatal(err)
	}
}

func generate(dir string) ([]emit.File, error) {
	if dir == shipped.CatalogDir {
		files, err := shipped.Catalog(corpus.Dir())
		if err != nil {
			err = fmt.Errorf("%w; the modules are read from asn1 under $CELLCODEC_CORPUS", err)
		}
		return files, err
	}
	if dir == shipped.CommandDir {
		return shipped.TypedRoots()
	}
	for _, p := range shipped.Packages() {
		if p.Dir == dir {
			return p.Generate()
		}
	}
	return nil, fmt.Errorf("nothing is generated in %s", dir)
}

// Package overlay lets the go command build generated packages as if they stood in
// the checkout, so that tests and benchmarks need not commit them.
package overlay

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strconv"

	"github.com/cellcodec/cellcodec/internal/compiler/emit"
)

// Packages has the files to add to each folder, by its absolute path. One with no
// source hides the file of that name.
type Packages map[string][]emit.File

// Write stores the files in dir, and returns the flag for the go command.
func (p Packages) Write(dir string) (flag string, err error) {
	replace := make(map[string]string)
	for folder, files := range p {
		for _, f := range files {
			if f.Source == nil {
				replace[filepath.Join(folder, f.Name)] = ""
				continue
			}
			stored := filepath.Join(dir, strconv.Itoa(len(replace))+"_"+f.Name)
			if err := os.WriteFile(stored, f.Source, 0o666); err != nil {
				return "", err
			}
			replace[filepath.Join(folder, f.Name)] = stored
		}
	}
	text, err := json.Marshal(map[string]map[string]string{"Replace": replace})
	if err != nil {
		return "", err
	}
	path := filepath.Join(dir, "overlay.json")
	return "-overlay=" + path, os.WriteFile(path, text, 0o666)
}

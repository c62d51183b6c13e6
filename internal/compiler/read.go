package compiler

import (
	"fmt"
	"os"
	"path/filepath"
)

// Read reads files of modules. A folder stands for the .asn files in it.
func Read(paths ...string) ([]Source, error) {
	var sources []Source
	for _, path := range paths {
		files := []string{path}
		if entries, err := os.ReadDir(path); err == nil {
			files = nil
			for _, entry := range entries {
				if filepath.Ext(entry.Name()) == ".asn" {
					files = append(files, filepath.Join(path, entry.Name()))
				}
			}
		}
		if files == nil {
			return nil, fmt.Errorf("%s has no .asn file", path)
		}
		for _, file := range files {
			text, err := os.ReadFile(file)
			if err != nil {
				return nil, err
			}
			sources = append(sources, Source{file, string(text)})
		}
	}
	return sources, nil
}

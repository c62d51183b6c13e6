package compiler

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/cellcodec/cellcodec/internal/compiler/syntax"
)

// Read reads files of modules: text, or Word documents. A folder stands for the
// .asn files in it.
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
			return nil, fmt.Errorf("%s has no .asn file", syntax.Escape(path))
		}
		for _, file := range files {
			text, err := readText(file)
			if e, ok := errors.AsType[*fs.PathError](err); ok {
				err = e.Err // which has the name as it is
			}
			if err != nil {
				return nil, fmt.Errorf("%s: %w", syntax.Escape(file), err)
			}
			sources = append(sources, Source{file, text})
		}
	}
	return sources, nil
}

func readText(file string) (string, error) {
	data, err := os.ReadFile(file)
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		return documentText(data)
	}
	for magic, format := range map[string]string{"\xd0\xcf\x11\xe0": "an old Word document", "%PDF-": "a PDF", `{\rtf`: "RTF"} {
		if bytes.HasPrefix(data, []byte(magic)) {
			return "", fmt.Errorf("this is %s; save it as .docx or as plain text", format)
		}
	}
	return string(data), err
}

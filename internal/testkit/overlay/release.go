package overlay

import (
	"archive/tar"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"strings"

	"github.com/cellcodec/cellcodec/internal/compiler/emit"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
)

// Release is the commit of the first release.
const Release = "3954090"

// Released returns the release's Go files that match a git pathspec, but for tests.
// Their names are paths from the top of the checkout, which must have its history.
func Released(pathspec string) ([]emit.File, error) {
	archive, err := exec.Command("git", "-C", corpus.ModuleRoot(), "archive", Release, pathspec).Output()
	if err != nil {
		return nil, fmt.Errorf("cannot read %s of release %s from git history: %w", pathspec, Release, err)
	}
	var files []emit.File
	for r := tar.NewReader(bytes.NewReader(archive)); ; {
		h, err := r.Next()
		if errors.Is(err, io.EOF) {
			return files, nil
		}
		if err != nil {
			return nil, err
		}
		if strings.HasSuffix(h.Name, ".go") && !strings.HasSuffix(h.Name, "_test.go") {
			source, err := io.ReadAll(r)
			if err != nil {
				return nil, err
			}
			files = append(files, emit.File{Name: h.Name, Source: source})
		}
	}
}

package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path"
	"path/filepath"

	"github.com/cellcodec/cellcodec/internal/compiler/emit"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
	"github.com/cellcodec/cellcodec/internal/testkit/overlay"
)

const (
	module      = "github.com/cellcodec/cellcodec"
	releaseName = "release " + overlay.Release
)

// released has the release's codecs by type. It is set by testdata/release.go.
var released map[string]codec

// runWithRelease runs this program again, with a copy of the release from git history
// linked in under another import path.
func runWithRelease() error {
	here := filepath.Join(corpus.ModuleRoot(), "internal", "bench")
	files, err := overlay.Released(".")
	if err != nil {
		return err
	}
	packages := overlay.Packages{here: {{Name: "hook.go", Source: must(os.ReadFile(filepath.Join(here, "testdata", "release.go")))}}}
	for _, f := range files {
		dir := filepath.Join(here, "release", path.Dir(f.Name))
		source := bytes.ReplaceAll(f.Source, []byte(`"`+module), []byte(`"`+module+"/internal/bench/release"))
		packages[dir] = append(packages[dir], emit.File{Name: path.Base(f.Name), Source: source})
	}
	temp := must(os.MkdirTemp("", "bench"))
	defer os.RemoveAll(temp) //nolint:errcheck // only a temporary folder
	program := filepath.Join(temp, "bench")
	run(here, nil, "go", "build", must(packages.Write(temp)), "-o", program, ".")
	cmd := exec.Command(program, os.Args[1:]...)
	cmd.Stdout, cmd.Stderr = os.Stdout, os.Stderr
	return cmd.Run()
}

// run runs a program with more variables in its environment, and returns the seconds
// of processor time that it and its children took.
func run(dir string, env []string, name string, args ...string) float64 {
	cmd := exec.Command(name, args...)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), env...)
	if out, err := cmd.CombinedOutput(); err != nil {
		check(fmt.Errorf("%s in %s: %w\n%s", cmd, dir, err, out))
	}
	return (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds()
}

// measureFresh compares the processor time of a go command in fresh clones of the last
// commit and of the release, each with an empty build cache and no corpus.
func measureFresh(t *table, what string, args ...string) {
	var seconds [2]float64
	for i, commit := range []string{"HEAD", overlay.Release} {
		temp := must(os.MkdirTemp("", "bench"))
		clone := filepath.Join(temp, "cellcodec")
		env := []string{"GOCACHE=" + filepath.Join(temp, "cache"), "GOFLAGS=", "CELLCODEC_CORPUS=", "CELLCODEC_REQUIRE="}
		run(temp, nil, "git", "clone", corpus.ModuleRoot(), clone)
		run(clone, nil, "git", "checkout", commit)
		run(clone, env, "go", "mod", "download")
		seconds[i] = run(clone, env, "go", args...)
		check(os.RemoveAll(temp))
	}
	t.compareSeconds(what, seconds[0], releaseName, seconds[1])
}

func measureBuild(t *table) {
	measureFresh(t, "The command's first build", "build", "-o", "first", "./cmd/cellcodec")
}

func measureTests(t *table) { measureFresh(t, "go test ./... on a fresh clone", "test", "./...") }

// measureLines counts the lines that pergen wrote.
func measureLines(t *table) {
	for _, dir := range []string{"s1ap", "ngap", "ranap", "sbcap", "sib/lte", "sib/umts", "sib/nr"} {
		ours, theirs := 0, 0
		for _, name := range must(filepath.Glob(filepath.Join(corpus.ModuleRoot(), dir, "*_gen.go"))) {
			ours += bytes.Count(must(os.ReadFile(name)), []byte("\n"))
		}
		files, _ := overlay.Released(dir + "/*_gen.go") // none for a package that is newer
		for _, f := range files {
			theirs += bytes.Count(f.Source, []byte("\n"))
		}
		if what := "Generated lines of " + dir; theirs == 0 {
			t.row(what, fmt.Sprint(ours), "", "", "")
		} else {
			t.row(what, fmt.Sprint(ours), releaseName, fmt.Sprint(theirs), ratio(float64(ours), float64(theirs)))
		}
	}
}

package emit

import (
	"bytes"
	"go/ast"
	"go/parser"
	"go/token"
	"strings"
	"unicode"
)

// longestFile is the number of lines above which a part is split into volumes.
const longestFile = 4000

// volumes are the ranges of initials that a long part is split by.
var volumes = []string{"a-c", "d-h", "i-m", "n-p", "q-r", "s", "t-z"}

// split returns the volumes of a part by the names of their files, without "_gen.go".
// Each declaration goes by the initial of the type that it is for.
func split(part string, body []byte) (map[string][]byte, error) {
	const head = "package p\n"
	set := token.NewFileSet()
	file, err := parser.ParseFile(set, "", head+string(body), parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	bodies, start := make(map[string][]byte), 0
	for _, d := range file.Decls {
		end := set.Position(d.End()).Offset - len(head)
		end += bytes.IndexByte(body[end:], '\n') + 1 // with any comment on that line
		name := part + "_" + volume(subject(d))
		bodies[name], start = append(append(bodies[name], '\n'), body[start:end]...), end
	}
	return bodies, nil
}

// subject returns the name that a declaration gives, or that of a method's type.
func subject(d ast.Decl) (name string) {
	var node ast.Node = d
	if f, ok := d.(*ast.FuncDecl); ok && f.Recv != nil {
		node = f.Recv.List[0].Type
	}
	ast.Inspect(node, func(n ast.Node) bool {
		if id, ok := n.(*ast.Ident); ok && name == "" {
			name = id.Name
		}
		return name == ""
	})
	return name
}

// volume goes by the first capital, so that decodeTAI and rootTAI go with TAI.
func volume(name string) string {
	initial := strings.ToLower(name[max(0, strings.IndexFunc(name, unicode.IsUpper)):])[0]
	for _, v := range volumes {
		if initial <= v[len(v)-1] {
			return v
		}
	}
	return volumes[len(volumes)-1]
}

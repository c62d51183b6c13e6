package tree

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/cellcodec/cellcodec/internal/codec/jsonin"
)

// FromJSON returns a title for a message that is not of ASN.1, and its fields. It
// takes the message's JSON, which already has names and readable identities.
func FromJSON(text []byte) (title string, fields []Node, err error) {
	in := jsonin.New(text)
	top := jsonNode("", &in)
	if in.Err() != nil {
		return "", nil, in.Err()
	}
	if top.Name != "" {
		return top.Name[1:], top.Kids, nil
	}
	for _, kid := range top.Kids {
		if name, ok := strings.CutPrefix(kid.Name, "message."); ok {
			title, fields = name, append(fields, kid.Kids...)
		} else {
			fields = append(fields, kid)
		}
	}
	return title, fields, nil
}

// OfJSON returns the text of a message that is not of ASN.1, given its JSON.
func OfJSON(text []byte) string {
	title, fields, err := FromJSON(text)
	if err != nil {
		return Escape(string(text))
	}
	return Text(title, fields)
}

func jsonNode(name string, in *jsonin.Reader) Node {
	out := Node{Name: name}
	switch kind := in.Peek(); kind {
	case jsonin.Array, jsonin.Object:
		return jsonGroup(name, kind, in)
	case jsonin.String:
		if out.Value = string(in.Text()); strings.Trim(out.Value, "0123456789abcdef") == "" {
			out.setHex(out.Value)
		}
	case jsonin.Number:
		out.Value = string(in.Number())
	default:
		out.Value = strconv.FormatBool(in.Bool())
	}
	return out
}

func jsonGroup(name string, kind jsonin.Kind, in *jsonin.Reader) Node {
	var kids []Node
	if in.Open(kind); kind == jsonin.Array {
		for in.Item() {
			kids = append(kids, jsonNode(indexName(len(kids)), in))
		}
	} else {
		for key, more := in.Key(); more; key, more = in.Key() {
			kid := jsonNode(string(key), in)
			if kid.Name == "extra" && kid.Kids != nil {
				if kid.Kids = slices.DeleteFunc(kid.Kids, onlyOrders); len(kid.Kids) == 0 {
					continue
				}
			}
			kids = append(kids, kid)
		}
	}
	out := Node{Name: name}
	switch {
	case kind == jsonin.Array:
		out.addList(kids)
	case len(kids) == 1 && strings.IndexFunc(kids[0].Name, unicode.IsUpper) == 0: // a type's name, as in a CHOICE
		out = kids[0]
		out.Name = name + "." + out.Name
	default:
		out.Kids = kids
	}
	return out
}

// onlyOrders reports whether an entry of Extra says no more than where a field stood.
func onlyOrders(entry Node) bool { return len(entry.Kids) == 1 && entry.Kids[0].Name == "field" }

package tree

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"
	"unicode"
)

// FromJSON returns a title for a message that is not of ASN.1, and its fields. It
// takes the message's JSON, which already has names and readable identities.
func FromJSON(text []byte) (title string, fields []Node, err error) {
	dec := json.NewDecoder(bytes.NewReader(text))
	dec.UseNumber()
	top, err := jsonNode("", dec)
	if err != nil {
		return "", nil, err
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

func jsonNode(name string, dec *json.Decoder) (Node, error) {
	out := Node{Name: name}
	token, err := dec.Token()
	switch token := token.(type) {
	case json.Delim:
		return jsonGroup(name, token == '[', dec)
	case string:
		if out.Value = token; strings.Trim(token, "0123456789abcdef") == "" {
			out.setHex(token)
		}
	default:
		out.Value = fmt.Sprint(token)
	}
	return out, err
}

func jsonGroup(name string, isList bool, dec *json.Decoder) (Node, error) {
	var kids []Node
	for dec.More() {
		key := indexName(len(kids))
		if !isList {
			token, err := dec.Token()
			if err != nil {
				return Node{}, err
			}
			key, _ = token.(string)
		}
		kid, err := jsonNode(key, dec)
		if err != nil {
			return Node{}, err
		}
		kids = append(kids, kid)
	}
	out := Node{Name: name}
	switch {
	case isList:
		out.addList(kids)
	case len(kids) == 1 && strings.IndexFunc(kids[0].Name, unicode.IsUpper) == 0: // a type's name, as in a CHOICE
		out = kids[0]
		out.Name = name + "." + out.Name
	default:
		out.Kids = kids
	}
	_, err := dec.Token()
	return out, err
}

package schema

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"unicode/utf8"
)

type jsonKind int

const (
	jsonNull jsonKind = iota
	jsonBool
	jsonNumber
	jsonString
	jsonArray
	jsonObject
)

func (k jsonKind) String() string {
	return [...]string{"null", "true or false", "a number", "a string", "an array", "an object"}[k]
}

// jsonValue is parsed JSON that keeps every digit and every repeated key.
type jsonValue struct {
	kind  jsonKind
	key   string // under an object
	text  string // a number or string; not empty for true
	items []jsonValue
}

// get returns the first member with the given key, or nil.
func (v *jsonValue) get(key string) *jsonValue {
	for i := range v.items {
		if v.items[i].key == key {
			return &v.items[i]
		}
	}
	return nil
}

func parseJSON(text []byte) (jsonValue, error) {
	if !utf8.Valid(text) {
		return jsonValue{}, errors.New("the text is not UTF-8")
	}
	// This finds syntax errors and trailing text, and bounds the nesting.
	if err := json.Unmarshal(text, new(json.RawMessage)); err != nil {
		return jsonValue{}, err
	}
	dec := json.NewDecoder(bytes.NewReader(text))
	dec.UseNumber()
	return nextJSON(dec)
}

func nextJSON(dec *json.Decoder) (jsonValue, error) {
	token, err := dec.Token()
	if err != nil {
		return jsonValue{}, err
	}
	switch token := token.(type) {
	case nil:
		return jsonValue{kind: jsonNull}, nil
	case bool:
		if token {
			return jsonValue{kind: jsonBool, text: "true"}, nil
		}
		return jsonValue{kind: jsonBool}, nil
	case json.Number:
		return jsonValue{kind: jsonNumber, text: string(token)}, nil
	case string:
		return jsonValue{kind: jsonString, text: token}, nil
	case json.Delim:
		if token == '[' {
			return nextItems(dec, jsonArray)
		}
		return nextItems(dec, jsonObject)
	}
	return jsonValue{}, io.ErrUnexpectedEOF
}

func nextItems(dec *json.Decoder, kind jsonKind) (v jsonValue, err error) {
	v.kind = kind
	for dec.More() {
		var key, item jsonValue
		if kind == jsonObject {
			if key, err = nextJSON(dec); err != nil {
				return v, err
			}
		}
		if item, err = nextJSON(dec); err != nil {
			return v, err
		}
		item.key = key.text
		v.items = append(v.items, item)
	}
	_, err = dec.Token()
	return v, err
}

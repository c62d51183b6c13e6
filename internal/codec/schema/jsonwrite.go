package schema

import (
	"encoding/hex"
	"strconv"
)

// Names in JSON that no ASN.1 name can clash with, for what X.697 has no form for.
const (
	extPrefix = "_ext"  // and a number: an addition that the schema lacks
	restKey   = "_rest" // what follows a Placeholder
	rawKey    = "_raw"  // a repeated IE that does not decode
)

const containingKey = "containing"

// ExtName returns the name of an addition that the schema lacks.
func ExtName(addition int) string { return extPrefix + strconv.Itoa(addition) }

// ItemName returns the name of the value of an Enumerated.
func (n *Node) ItemName() string {
	if int(n.Int) >= len(n.Type.Items) {
		return ExtName(int(n.Int) - n.Type.Root)
	}
	return n.Type.Items[n.Int]
}

// AppendJSON appends a whole tree in the JSON Encoding Rules (X.697).
func (n *Node) AppendJSON(dst []byte) []byte {
	t := n.Type
	if t == nil {
		return appendHex(dst, n.Bytes)
	}
	if t.Kind == Containing || t.Holds != nil && len(n.Kids) > 0 {
		return append(n.Kids[0].AppendJSON(append(dst, `{"`+containingKey+`":`...)), '}')
	}
	switch t.Kind {
	case Null:
		return append(dst, "null"...)
	case Boolean:
		return strconv.AppendBool(dst, n.Int != 0)
	case Integer:
		if t.Bounds.Unsigned {
			return strconv.AppendUint(dst, uint64(n.Int), 10)
		}
		return strconv.AppendInt(dst, n.Int, 10)
	case Enumerated:
		return append(append(append(dst, '"'), n.ItemName()...), '"')
	case BitString:
		if t.Bounds.Fixed() && !t.Bounds.Extensible {
			return appendHex(dst, n.Bytes)
		}
		return n.appendBits(dst)
	case OctetString:
		return appendHex(dst, n.Bytes)
	case Real:
		if isSpecialReal(n.Bytes) {
			return appendString(dst, n.Bytes)
		}
		return append(dst, n.Bytes...)
	case Characters, UTF8String, WideString, OID, RelativeOID:
		return appendString(dst, n.Bytes)
	case Sequence, Choice:
		return n.appendObject(dst)
	case List:
		dst = append(dst, '[')
		for i := range n.Kids {
			dst = n.Kids[i].AppendJSON(appendComma(dst, i))
		}
		return append(dst, ']')
	case Open:
		kid := &n.Kids[0]
		if kid.Type == nil && kid.Index >= 0 {
			return append(appendHex(append(dst, `{"`+rawKey+`":`...), kid.Bytes), '}')
		}
		return kid.AppendJSON(dst)
	}
	if n.Int == 0 {
		return append(dst, "{}"...)
	}
	return append(n.appendBits(append(dst, `{"`+restKey+`":`...)), '}')
}

func (n *Node) appendObject(dst []byte) []byte {
	dst = append(dst, '{')
	for i := range n.Kids {
		kid := &n.Kids[i]
		dst = append(appendComma(dst, i), '"')
		if kid.Type == nil {
			dst = append(dst, ExtName(kid.Index)...)
		} else {
			dst = append(dst, n.Type.Members[kid.Index].Name...)
		}
		dst = kid.AppendJSON(append(dst, '"', ':'))
	}
	return append(dst, '}')
}

func (n *Node) appendBits(dst []byte) []byte {
	dst = appendHex(append(dst, `{"value":`...), n.Bytes)
	return append(strconv.AppendInt(append(dst, `,"length":`...), n.Int, 10), '}')
}

func appendComma(dst []byte, i int) []byte {
	if i > 0 {
		return append(dst, ',')
	}
	return dst
}

func appendHex(dst, b []byte) []byte {
	return append(hex.AppendEncode(append(dst, '"'), b), '"')
}

// appendString quotes valid UTF-8. It escapes both sets of control characters, so
// that text from the wire cannot drive a terminal.
func appendString(dst, text []byte) []byte {
	dst = append(dst, '"')
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '"' || c == '\\':
			dst = append(dst, '\\', c)
		case c == 0xc2 && text[i+1] < 0xa0:
			i++
			fallthrough
		case c < ' ' || c == 0x7f:
			dst = hex.AppendEncode(append(dst, `\u00`...), text[i:i+1])
		default:
			dst = append(dst, c)
		}
	}
	return append(dst, '"')
}

package schema

import (
	"bytes"
	"cmp"
	"slices"
)

// SameValue reports whether n is the value of t that a schema writes as known: a
// DEFAULT or a key. How n was encoded plays no part.
func SameValue(t *Type, n, known *Node) bool {
	switch {
	case t.Kind == Sequence:
		for i := range t.Members {
			m := &t.Members[i]
			a, b := n.Member(i), known.Member(i)
			if a == nil && b == nil {
				continue
			}
			if a, b = cmp.Or(a, m.Default), cmp.Or(b, m.Default); a == nil || b == nil || !SameValue(m.Type, a, b) {
				return false
			}
		}
		return !slices.ContainsFunc(n.Kids, func(kid Node) bool { return kid.Type == nil })
	case t.Kind == Choice || t.Kind == List || t.Kind == Open:
		return slices.EqualFunc(n.Kids, known.Kids, func(a, b Node) bool {
			return a.Type != nil && a.Index == b.Index && SameValue(a.Type, &a, &b)
		})
	case t.Kind == BitString && t.NamedBits && t.Bounds.Parts == nil:
		return bytes.Equal(bytes.TrimRight(n.Bytes, "\x00"), bytes.TrimRight(known.Bytes, "\x00"))
	}
	return n.Int == known.Int && bytes.Equal(n.Bytes, known.Bytes)
}

// KeyNumber returns the Case.Key that the value of a key selects.
func KeyNumber(key *Node) int64 {
	t := key.Type
	if t.Keys == nil {
		return key.Int
	}
	return int64(slices.IndexFunc(t.Keys, func(known Node) bool { return SameValue(t, key, &known) }))
}

// keyNode is the inverse of KeyNumber, for member index of type t.
func keyNode(t *Type, index int, number int64) Node {
	n := Node{Type: t, Int: number}
	if t.Keys != nil {
		n = t.Keys[number]
	}
	n.Index = index
	return n
}

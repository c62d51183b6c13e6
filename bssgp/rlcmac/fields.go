package rlcmac

import (
	"strconv"

	"golang.org/x/exp/constraints"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

// field walks an integer of n bits.
func field[T constraints.Unsigned](b *coder, name string, v *T, n int) {
	if x := b.number(name, uint32(*v), n); b.filling() {
		*v = T(x)
	}
}

// optField walks a presence bit and then an integer of n bits.
func optField[T constraints.Unsigned](b *coder, name string, v **T, n int) {
	if b.present(name, *v != nil) {
		field(b, name, target(b, v), n)
	}
}

// optFlag walks a presence bit and then a field of one bit.
func optFlag(b *coder, name string, v **bool) {
	if b.present(name, *v != nil) {
		b.flag(name, target(b, v))
	}
}

// target returns *v, which it first allocates if the walk is filling.
func target[T any](b *coder, v **T) *T {
	if b.filling() {
		*v = tlv.New[T](b.Codec)
	}
	return *v
}

// part walks a named structure.
func part[T any](b *coder, name string, v *T, walk func(*coder, *T)) {
	if b.OK() {
		walk(b, v)
		b.Blame(name)
	}
}

// chosen walks a structure that earlier bits have said is there.
func chosen[T any](b *coder, name string, v **T, walk func(*coder, *T)) {
	part(b, name, target(b, v), walk)
}

// optional walks a presence bit and then a structure.
func optional[T any](b *coder, name string, v **T, walk func(*coder, *T)) {
	if b.present(name, *v != nil) {
		chosen(b, name, v, walk)
	}
}

// repeated walks a list that has a 1 before each item and a 0 at its end.
func repeated[T any](b *coder, name string, v *[]T, walk func(*coder, *T)) {
	n := 0
	for ; b.present(name, n < len(*v)); n++ {
		if b.filling() && b.Room(n) {
			*v = tlv.Grow(b.Codec, *v)
		}
		item(b, name, *v, n, walk)
	}
	if b.filling() {
		*v = (*v)[:n:n]
	}
}

// counted walks a count as [coder.count] does, and that many items.
func counted[T any](b *coder, name string, v *[]T, lo, bits int, walk func(*coder, *T)) {
	n := b.count(name, len(*v), lo, bits)
	if n > 0 && b.filling() && b.Room(n-1) {
		*v = tlv.Make[T](b.Codec, n)
	}
	for i := range n {
		item(b, name, *v, i, walk)
	}
}

func item[T any](b *coder, name string, list []T, i int, walk func(*coder, *T)) {
	if !b.OK() {
		return
	}
	if walk(b, &list[i]); !b.OK() {
		b.Blame(name + "[" + strconv.Itoa(i) + "]")
	}
}

// message walks a message of a known type. Decoding has read the type already.
func message[T any](b *coder, name string, code uint32, m *T, walk func(*coder, *T)) {
	if m == nil {
		b.noMessage()
	} else if !b.decoding() {
		b.fixed("Message", code, typeBits)
	}
	part(b, name, m, walk)
}

func (b *coder) noMessage() { b.fail("Message", cellcodec.ErrMissing, "there is no message") }

package dissect

import (
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/deck"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// Names returns the names of a type's messages, as [Tree] spells them.
func Names(typeName string) ([]string, error) {
	k, err := find(typeName)
	if err != nil {
		return nil, err
	}
	return k.names(), nil
}

func (k *kind) names() []string {
	if k.isASN1() {
		return schema.Names(k.root)
	}
	return k.new().Names()
}

// Samples gives valid random messages of a type without end, or else one error. With
// some of its [Names] it gives only those. Each kind of message comes once before any
// comes again, and a seed gives the same messages as in [cellcodec.Samples].
func Samples(typeName string, seed uint64, names ...string) iter.Seq2[[]byte, error] {
	return func(yield func([]byte, error) bool) {
		k, err := find(typeName)
		if err != nil {
			yield(nil, err)
			return
		}
		rng, cards := rand.New(rand.NewPCG(seed, 0)), deck.Deck{Names: names}
		if len(names) == 0 {
			cards.Names = k.names()
		}
		for {
			if data, err := k.sample(rng, cards.Next(rng)); !yield(data, err) || err != nil {
				return
			}
		}
	}
}

func (k *kind) sample(rng *rand.Rand, name string) ([]byte, error) {
	if !k.isASN1() {
		v := k.new()
		if err := v.SampleNamed(rng, name); err != nil {
			return nil, err
		}
		return v.MarshalBinary()
	}
	n, err := schema.SampleNamed(k.root, rng, k.protocol.Table.Heights(k.root.Type), name)
	if err != nil && slices.Contains(k.names(), name) {
		err = refusal(k.root.Package, cellcodec.ErrInvalid, "%s has no valid value, as it needs an IE of a set that has none", name)
	}
	if err != nil {
		return nil, err
	}
	return k.root.Encode(&n)
}

package mirror

import (
	"go/format"
	"math"
	"math/rand/v2"
	"net/netip"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

type colour uint8

func (c colour) String() string { return []string{"red", "green", "colour(2)"}[c] }

type shape uint8

func (shape) GoString() string { return "mirror.Round" }

type network [1]byte

func (network) GoString() string             { return `mirror.MustParseNetwork("a")` }
func (network) MarshalText() ([]byte, error) { return []byte("a"), nil }

type choice struct {
	Colour *colour
	None   bool
}

func (c choice) String() string { return Brief(c) }

type message struct {
	ID      uint32
	Colour  colour
	Timer   time.Duration
	Shape   shape
	Choice  choice
	Name    *string
	Count   *uint8
	Address netip.Addr
	Code    [2]byte
	Octets  []byte
	Empty   []byte
	Digits  []uint16
	Items   []*choice
	Inner   any
}

func example() *message {
	return &message{
		Colour: 1, Timer: time.Second, Shape: 3, Choice: choice{Colour: new(colour(0))},
		Name: new("a\n"), Count: new(uint8(7)), Address: netip.MustParseAddr("192.0.2.1"),
		Code: [2]byte{0, 0xfe}, Octets: []byte("thirteen long"), Empty: []byte{}, Digits: []uint16{1, 2},
		Items: []*choice{{None: true}, nil}, Inner: &choice{Colour: new(colour(2))},
	}
}

func TestGoLiteral(t *testing.T) {
	assert.Equal(t, `&mirror.message{
	Colour: 1,          // green
	Timer:  1000000000, // 1s
	Shape:  mirror.Round,
	Choice: mirror.choice{
		Colour: new(mirror.colour(0)), // red
	},
	Name:    new("a\n"),
	Count:   new(uint8(7)),
	Address: netip.MustParseAddr("192.0.2.1"),
	Code:    [2]byte{0x00, 0xfe},
	Octets: []byte{
		0x74, 0x68, 0x69, 0x72, 0x74, 0x65, 0x65, 0x6e, 0x20, 0x6c, 0x6f, 0x6e,
		0x67,
	},
	Empty:  []byte{},
	Digits: []uint16{1, 2},
	Items: []*mirror.choice{
		{None: true},
		nil,
	},
	Inner: &mirror.choice{Colour: new(mirror.colour(2))},
}`, GoLiteral(example()))
	assert.Equal(t, "(*mirror.choice)(nil)", GoLiteral((*choice)(nil)))
	assert.Equal(t, `[]*mirror.network{new(mirror.MustParseNetwork("a"))}`, GoLiteral([]*network{{1}}))
	assert.Equal(t, "[]float64{\n\t1.5,\n\tfloat64(math.Inf(-1)),\n}", GoLiteral([]float64{1.5, math.Inf(-1)}))
	assert.Equal(t, "mirror.shape(3)", GoLiteral(shape(3)))
	assert.Equal(t, "mirror.choice{Colour: new(mirror.Green)}",
		GoLiteralWith(choice{Colour: new(colour(1))}, func(reflect.Value) string { return "Green" }))
}

func TestLayoutIsThatOfGofmt(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	word := func() string { return strings.Repeat("x", 1+rng.IntN(1+rng.IntN(90))) }
	var literal func(depth int) string
	literal = func(depth int) string {
		items, keyed := make([]expression, rng.IntN(9)), rng.IntN(3) > 0
		for i := range items {
			e := &items[i]
			if e.text = word(); depth > 0 && rng.IntN(5) == 0 {
				e.text = literal(depth - 1)
			}
			if keyed {
				e.key = word()
			}
			if rng.IntN(2) == 0 {
				e.note = "note"
			}
		}
		return "T" + braces(items)
	}
	for range 500 {
		source := "package p\n\nvar _ = " + literal(2) + "\n"
		formatted, err := format.Source([]byte(source))
		require.NoError(t, err)
		require.Equal(t, string(formatted), source)
	}
}

func TestBrief(t *testing.T) {
	assert.Equal(t, `message{ID:0 Colour:green Timer:1s Shape:3 Choice:{Colour:red} Name:"a\n" Count:7 Address:192.0.2.1 `+
		`Code:00fe Octets:746869727465656e206c6f6e67 Empty: Digits:[1 2] Items:[{None:true} <nil>] Inner:choice{Colour:colour(2)}}`,
		Brief(example()))
	assert.Equal(t, "<nil>", Brief((*message)(nil)))
}

func TestClone(t *testing.T) {
	v := example()
	clone := Clone(v)
	*v.Choice.Colour, *v.Name, v.Octets[0], v.Digits[0], v.Items[0].None, v.ID = 1, "", 0, 0, false, 1
	*v.Inner.(*choice).Colour = 0
	assert.True(t, reflect.DeepEqual(example(), clone))
}

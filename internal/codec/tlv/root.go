package tlv

import (
	"bytes"
	"cmp"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/mirror"
	"github.com/cellcodec/cellcodec/internal/codec/tree"
)

// Root is what the methods of a root type T stand on. tlvgen writes both.
type Root[T any] struct {
	Syntax *Syntax
	Walk   func(*Codec, *T)
	// Decoder and Encoder are the twins of Walk, or nil.
	Decoder, Encoder func(*Codec, *T)
	// Types has a nil pointer to each type that an interface within T can hold.
	Types []any
}

// Nil returns the error of a method that is called on a nil *T.
func (r *Root[T]) Nil() error {
	return r.Syntax.fault(cellcodec.ErrInvalid, "the *%s is nil", reflect.TypeFor[T]().Name())
}

// JSON checks that v encodes, and returns the form of [AppendJSON].
func (r *Root[T]) JSON(v *T) ([]byte, error) {
	data, err := r.Append(nil, v)
	if err != nil {
		return nil, err
	}
	const growth = 12
	text, fault := appendJSON(make([]byte, 0, growth*min(len(data), 100)), reflect.ValueOf(v).Elem())
	if fault != nil {
		fault.Package = r.Syntax.Package
		return nil, fault
	}
	return text, nil
}

// FromJSON reads the form of [AppendJSON], and checks that the value encodes. An
// unknown, repeated or missing key is an error, after which v is zero. null stands
// for a member that is left out, and as the whole text leaves v as it is.
func (r *Root[T]) FromJSON(text []byte, v *T) error {
	if v == nil {
		return r.Nil()
	}
	if string(bytes.Trim(text, " \t\r\n")) == "null" {
		return nil
	}
	if err := ReadJSON(r.Syntax.Package, text, v, r.Types...); err != nil {
		return err
	}
	data, err := r.Append(nil, v)
	if len(data) > cellcodec.DefaultMaxSize {
		err = r.Syntax.fault(cellcodec.ErrLimit, "%d octets, and MaxSize is %d", len(data), cellcodec.DefaultMaxSize)
	}
	if err != nil {
		*v = *new(T)
	}
	return err
}

// Tree returns v as the command prints it, or if it does not encode on one line, with
// the reason.
func (r *Root[T]) Tree(v *T) string {
	text, err := r.JSON(v)
	if err != nil {
		return mirror.Brief(*v) + " (" + err.Error() + ")"
	}
	title, fields, _ := tree.FromJSON(text) // it is JSON
	return tree.Text(cmp.Or(title, reflect.TypeFor[T]().Name()), fields)
}

// maxFaults bounds the work of Faults, which decodes once for each.
const maxFaults = 32

// Faults returns the error that each malformed optional element of v would be if it
// were mandatory.
func (r *Root[T]) Faults(v *T) []error {
	data, err := r.Append(nil, v)
	if err != nil {
		return nil
	}
	var faults []error
	for len(faults) < maxFaults {
		c := acquire()
		c.buf, c.maxElements, c.refused = data, cellcodec.DefaultMaxElements, len(faults)+1
		r.decode(c, len(data), new(T))
		reached := c.excused == len(faults)
		c.refused = 0
		err := c.release()
		if err == nil || !reached {
			break
		}
		faults = append(faults, err)
	}
	return faults
}

// Sample replaces v with a random value as it would be decoded. It draws again
// when a value does not encode or decode, so a walk may leave rare cases, such
// as an overall length that overflows, to chance.
func (r *Root[T]) Sample(rng *rand.Rand, v *T) error { return r.sample(rng, "", v) }

// SampleNamed is [Root.Sample] for a message that has one of [Root.Names].
func (r *Root[T]) SampleNamed(rng *rand.Rand, name string, v *T) error {
	if !slices.Contains(r.Names(), name) {
		return r.Syntax.fault(cellcodec.ErrInvalid, "there is no message %.40q", name)
	}
	return r.sample(rng, name, v)
}

func (r *Root[T]) sample(rng *rand.Rand, name string, v *T) (err error) {
	if v == nil {
		return r.Nil()
	}
	const attempts = 1000
	for range attempts {
		var draft T
		c := acquire()
		c.syntax, c.mode, c.hasty = r.Syntax, Sampling, false
		c.rng, c.pos, c.size, c.wanted = rng, 0, LV(0, Any), name
		r.Walk(c, &draft)
		c.wanted = ""
		if err = c.release(); err != nil {
			continue
		}
		var data []byte
		if data, err = r.Append(nil, &draft); err != nil {
			continue
		}
		if err = r.Unmarshal(data, v); err != nil {
			continue
		}
		if name == "" || name == messageName(v) {
			return nil
		}
		err = r.Syntax.fault(cellcodec.ErrInvalid, "no sample is a %s", name)
	}
	*v = *new(T)
	return err
}

// Names returns the names of the known types that the field Message of T can hold.
func (r *Root[T]) Names() []string {
	field, _ := reflect.TypeFor[T]().FieldByName("Message")
	var names []string
	for _, each := range r.Types {
		if t := reflect.TypeOf(each); t.Implements(field.Type) && !strings.HasPrefix(t.Elem().Name(), "Unknown") {
			names = append(names, t.Elem().Name())
		}
	}
	return names
}

func messageName(root any) string {
	return TypeName(reflect.ValueOf(root).Elem().FieldByName("Message").Interface())
}

// TypeName returns the name of the type that message points to, or "" for nil.
func TypeName(message any) string {
	t := reflect.TypeOf(message)
	if t == nil || t.Kind() != reflect.Pointer {
		return ""
	}
	return t.Elem().Name()
}

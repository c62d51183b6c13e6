package perimpl

import (
	"reflect"
	"unsafe"

	"github.com/cellcodec/cellcodec/asn1per"
)

// Layouts describes types that have no code of their own. [Reader.Walk] and
// [Writer.Walk] follow it. It is static data, which costs a twentieth of what code
// costs to compile.
type Layouts struct {
	// Types and Fields refer to each other and to Go by index, so that the garbage
	// collector need not scan them. The first type is OpNothing.
	Types  []Layout
	Fields []Field
	// Go has nil pointers to the types, or for one that is no struct, to a type with
	// pointers in the same places. The first is nil.
	Go []any
	// Decode and Encode run the code of a type whose Op is OpCall. Encode keeps no
	// pointer into the value.
	Decode func(r *Reader, p uint64, layout int, v unsafe.Pointer) uint64
	Encode func(w *Writer, p uint64, layout int, v unsafe.Pointer) uint64
}

// layouts returns a copy, which a Writer reaches in fewer steps.
func (t *Table) layouts() Layouts {
	if t.Layouts == nil {
		return Layouts{}
	}
	return *t.Layouts
}

func (ls *Layouts) fieldsOf(t *Layout) []Field { return ls.Fields[t.First:t.End] }

func (ls *Layouts) goType(t *Layout) reflect.Type { return reflect.TypeOf(ls.Go[t.Go]).Elem() }

// Op says how a type is sent.
type Op uint8

// The ops. Each comment says what the type's number is, if it has one.
const (
	OpNothing     Op = iota
	OpNumber         // the value of anything that is an integer or a bool in Go
	OpSmall          // as OpNumber, if that is not Extensible, Padded or Counted
	OpEnumerated     // the index of an ENUMERATED that is extensible
	OpArray          // a string of Size octets
	OpOctets         // the size
	OpOpenOctets     // an OCTET STRING of any size
	OpBits           // the size
	OpPlaceholder    // see asn1per.Placeholder
	OpSequence       // also an extension group; Width is that of its leading bits
	OpChoice         // the index
	OpList           // the size; its part is the element
	OpItems          // as OpList, for elements that are IEs
	OpContainer      // the number of IEs
	OpContaining     // its part is what is inside
	OpCall           // see Layouts
)

// Layout is how a type is sent, and how it lies in memory.
type Layout struct {
	Op         Op
	Extensible bool
	Rest       bool // it may end in a Placeholder
	Signed     bool // in Go

	// The type's number is from Lo to Lo+Span. It is sent in Width bits, after padding
	// if Padded is set. If Counted is set, those bits count the octets that hold it.
	Width           uint8
	Padded, Counted bool
	Index           uint8 // of a container, among those of its struct
	Lo              int64
	Span            uint64

	// The type's parts are Fields[First:End]. Root is how many of them stand before the
	// extension marker, or are mandatory IEs.
	First, End, Root uint32
	Least            uint32 // a lower bound of the bits of a list's element
	Explicit         uint64 // the bit of Extra.Explicit for an empty group or container

	Size  uintptr
	Extra uintptr // the offset of the field Extra, or of a CHOICE's Unknown
	Go    uint32
	Slab  uint32 // 0 if the type has no pointers, or is never allocated alone
}

// Form is how a field holds its value.
type Form uint8

// The forms.
const (
	FormValue   Form = iota
	FormPointer      // nil when absent
	FormSlice        // nil when absent
	FormFlag         // a bool, for a type with one value
	FormDefault      // a pointer to a number with a DEFAULT
	FormSpread       // a group or a container, whose fields are those of the same struct
)

// Field is a part of a type.
type Field struct {
	Offset      uintptr
	Type        uint32
	Form        Form
	Optional    bool
	ID          uint16 // of an IE
	Criticality uint8  // of an IE
	// Explicit is the place of the bit of Extra.Explicit for a value that is sent
	// although it is the Default.
	Explicit uint8
	Default  int32
}

// sliceHeader is a slice of any type.
type sliceHeader struct {
	data     unsafe.Pointer
	len, cap int
}

func (t *Layout) extra(v unsafe.Pointer) **asn1per.Extra {
	return (**asn1per.Extra)(unsafe.Add(v, t.Extra))
}

// load returns the number at v, with its sign extended.
func (t *Layout) load(v unsafe.Pointer) uint64 {
	var x uint64
	switch t.Size {
	case 1:
		x = uint64(*(*uint8)(v))
	case 2:
		x = uint64(*(*uint16)(v))
	case 4:
		x = uint64(*(*uint32)(v))
	default:
		return *(*uint64)(v)
	}
	if t.Signed {
		sign := uint64(1) << ((8*t.Size - 1) & 63)
		x = x ^ sign - sign
	}
	return x
}

func (t *Layout) store(v unsafe.Pointer, x uint64) {
	switch t.Size {
	case 1:
		*(*uint8)(v) = uint8(x)
	case 2:
		*(*uint16)(v) = uint16(x)
	case 4:
		*(*uint32)(v) = uint32(x)
	default:
		*(*uint64)(v) = x
	}
}

// padsContents reports whether the aligned variant pads before a string of this type
// that has n bits (X.691 16.9, 17.6).
func (t *Layout) padsContents(n uint64) bool { return n > 16 || n > 0 && t.Span > 0 }

// zero clears n values at v.
func (t *Layout) zero(v unsafe.Pointer, n uintptr) {
	if t.Slab == 0 {
		clear(unsafe.Slice((*byte)(v), n*t.Size))
		return
	}
	// This tells the collector of the pointers that go. It takes their places from the
	// allocation's type, not from the type here.
	clear(unsafe.Slice((*unsafe.Pointer)(v), n*t.Size/unsafe.Sizeof(v)))
}

// isZero reports whether the value at v is zero, but for the field at offset skip.
func (ls *Layouts) isZero(t *Layout, v unsafe.Pointer, skip uintptr) bool {
	if t.Go == 0 || ls.goType(t).Kind() != reflect.Struct {
		return allZero(unsafe.Slice((*byte)(v), t.Size))
	}
	// The padding between fields may hold anything.
	s := reflect.NewAt(ls.goType(t), v).Elem()
	for i := range s.NumField() {
		if f := s.Field(i); f.UnsafeAddr()-uintptr(v) != skip && !f.IsZero() {
			return false
		}
	}
	return true
}

func allZero(octets []byte) bool {
	for _, b := range octets {
		if b != 0 {
			return false
		}
	}
	return true
}

// fieldName returns a field's step in the path of an error.
func (ls *Layouts) fieldName(t *Layout, f *Field) string {
	if f.Form == FormSpread {
		return ""
	}
	s := ls.goType(t)
	for i := range s.NumField() {
		if field := s.Field(i); field.Offset == f.Offset && field.Type.Size() > 0 {
			return field.Name
		}
	}
	return ""
}

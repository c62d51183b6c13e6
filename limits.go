package cellcodec

// The limits that apply where a field of [Limits] is zero, and to every
// UnmarshalBinary and UnmarshalJSON.
const (
	DefaultMaxSize     = 1 << 20
	DefaultMaxDepth    = 100
	DefaultMaxElements = 1 << 18
)

// Limits bounds the work that one message can ask of a decoder. Every Decoder
// has a field of this type. A field that is zero or negative takes its default.
// Input past a limit is refused with [ErrLimit].
type Limits struct {
	// MaxSize is the longest message, in octets.
	MaxSize int
	// MaxDepth is how deep values of types that contain themselves may nest.
	// Other nesting is bounded by the schema.
	MaxDepth int
	// MaxElements is the longest list. Elements that take no bits on the wire
	// are counted together over the whole message.
	MaxElements int
}

// WithDefaults returns l with each unset field replaced by its default.
func (l Limits) WithDefaults() Limits {
	if l.MaxSize <= 0 {
		l.MaxSize = DefaultMaxSize
	}
	if l.MaxDepth <= 0 {
		l.MaxDepth = DefaultMaxDepth
	}
	if l.MaxElements <= 0 {
		l.MaxElements = DefaultMaxElements
	}
	return l
}

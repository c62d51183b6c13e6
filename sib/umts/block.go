package umts

import (
	"bytes"
	"fmt"
	"reflect"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
)

// Block is one encoded block of system information: what a [Reassembler] puts
// together from frames, and what [SegmentBCH] cuts into frames.
type Block struct {
	Type BlockType
	// Data is the block's encoding. A reassembled one ends in padding if its last
	// segment was of fixed size.
	Data asn1per.BitString
}

// NewBlock encodes a block, such as a *[MasterInformationBlock] or a
// *[SysInfoType3], and takes its type from the Go type. SIB5bis has the Go type
// of SIB5: to send one, set the result's Type to [BlockSIB5bis].
func NewBlock(v cellcodec.Root) (Block, error) {
	for t := BlockMIB; int(t) < len(blockTypes); t++ {
		probe := t.New()
		if reflect.TypeOf(probe) != reflect.TypeOf(v) || reflect.ValueOf(v).IsNil() {
			continue
		}
		data, err := v.MarshalBinary()
		if err != nil {
			return Block{}, err
		}
		bits, err := probe.(asn1per.Value).DecodePER(data, nil)
		if err != nil {
			return Block{}, err
		}
		return Block{t, asn1per.BitString{Bytes: data[:(bits+7)/8], Len: bits}}, nil
	}
	return Block{}, fault(cellcodec.ErrInvalid, "", "this %T is not a block of system information", v)
}

// Decode returns the block as a pointer to its generated type, for a type switch.
// The value owns its memory. To decode without allocating, give b.Data.Bytes to an
// [asn1per.Decoder] instead.
func (b Block) Decode() (cellcodec.Root, error) {
	v := b.Type.New()
	if v == nil {
		return nil, fault(cellcodec.ErrInvalid, "Block.Type", "%v does not say which block this is", b.Type)
	}
	if !wellFormed(b.Data) {
		return nil, fault(cellcodec.ErrInvalid, "Block.Data", "%d bits in %d octets", b.Data.Len, len(b.Data.Bytes))
	}
	bits, err := v.(asn1per.Value).DecodePER(b.Data.Bytes, nil)
	if err != nil {
		return nil, err
	}
	if bits > b.Data.Len && !b.openEnded(bits) {
		return nil, &cellcodec.Error{Package: "umts", Path: "Block.Data", Bit: b.Data.Len, Kind: cellcodec.ErrTruncated,
			Detail: fmt.Sprintf("%v needs %d bits, has %d", b.Type, bits, b.Data.Len)}
	}
	return v, nil
}

// openEnded reports whether the block, which took so many bits, ends in a later
// release's extension. That takes all the input there is, padding included.
func (b Block) openEnded(bits int) bool {
	more, _ := b.Type.New().(asn1per.Value).DecodePER(append(bytes.Clone(b.Data.Bytes), 0), nil)
	return more > bits
}

func wellFormed(s asn1per.BitString) bool { return s.Len >= 0 && len(s.Bytes) == (s.Len+7)/8 }

// appendBits appends n bits of src, from bit at, to dst. Past its end, src reads as
// zeros, which is the padding of TS 25.331 12.1.
func appendBits(dst, src asn1per.BitString, at, n int) asn1per.BitString {
	dst.Bytes = append(dst.Bytes, make([]byte, (dst.Len+n+7)/8-len(dst.Bytes))...)
	from, to := at, dst.Len
	for left := min(n, src.Len-at); left > 0; {
		take := min(left, 8-from%8, 8-to%8)
		dst.Bytes[to/8] |= src.Bytes[from/8] << (from % 8) & (0xff << (8 - take)) >> (to % 8)
		from, to, left = from+take, to+take, left-take
	}
	dst.Len += n
	return dst
}

func sameBits(a, b asn1per.BitString) bool { return a.Len == b.Len && bytes.Equal(a.Bytes, b.Bytes) }

func fault(kind error, path, format string, args ...any) error {
	return &cellcodec.Error{Package: "umts", Path: path, Bit: cellcodec.NoOffset, Kind: kind, Detail: fmt.Sprintf(format, args...)}
}

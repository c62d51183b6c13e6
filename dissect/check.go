package dissect

import (
	"bytes"
	"errors"
	"fmt"
	"math/bits"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// Check encodes the message again and compares the bits. If they differ only because
// the sender wrote a valid value in an unusual way, the remark says where and how.
// The messages inside it are not checked.
func (t *Tree) Check() (remark string, err error) {
	if err := t.fault(); err != nil {
		return "", err
	}
	var again []byte
	if t.kind.isASN1() {
		again, err = schema.EncodeAsRead(t.kind.root, &t.node)
	} else {
		again, err = t.value.MarshalBinary()
	}
	if err != nil {
		return "", fmt.Errorf("decodes, but does not encode: %w", err)
	}
	bit, difference := t.compare(again)
	if difference == "" {
		return "", nil
	}
	if t.kind.isASN1() {
		if n, err := t.kind.root.Decode(again, t.limits); err == nil && bytes.Equal(n.AppendJSON(nil), t.node.AppendJSON(nil)) {
			if e, ok := errors.AsType[*cellcodec.Error](schema.Noncanonical(t.kind.root, t.Data, t.limits)); ok {
				return fmt.Sprintf("valid, but not canonical: %s at bit %d: %s", e.Path, e.Bit, e.Detail), nil
			}
		}
	}
	return "", refusal(t.Type, cellcodec.ErrInvalid, "encodes differently at bit %d: %s", bit, difference)
}

// compare tells where an encoding first differs from the bits that were read, and how.
func (t *Tree) compare(again []byte) (bit int, difference string) {
	size := (t.Bits + 7) / 8
	for i := range min(size, len(again)) {
		if diff := t.Data[i] ^ again[i]; diff != 0 && 8*i+bits.LeadingZeros8(diff) < t.Bits {
			return 8*i + bits.LeadingZeros8(diff), fmt.Sprintf("octet %d was %02x and becomes %02x", i, t.Data[i], again[i])
		}
	}
	padded := len(again) < size && isZero(t.Data[len(again):size]) && !t.isEnvelope()
	if len(again) != max(size, 1) && !padded {
		return 8 * min(size, len(again)), fmt.Sprintf("%s become %d", octets(size, ""), len(again))
	}
	return 0, ""
}

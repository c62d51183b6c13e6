package etws

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/cellcodec/cellcodec"
)

// The shape of a warning's contents (TS 23.041 9.4.2.2.5).
const (
	maxPages    = 15
	pageOctets  = 82
	pageSeptets = 93
	pageUCS2    = 41
	pageSize    = pageOctets + 1 // with the count of octets in use
)

// Content is a warning's coded text.
type Content struct {
	Scheme Scheme
	// Data is the number of pages, from 1 to 15, and then for each page 82 octets
	// and the number of them that are in use.
	Data []byte
}

// EncodeText codes a text in GSM 7-bit if that has all of its characters, and else
// in UCS-2. The longest is 1395 characters in the first, where each of ^{}\[~]|€
// counts twice, and 615 in the second.
//
// Text is never cut short or changed. These are errors: too many characters, or
// none; invalid UTF-8; a character above U+FFFF, such as an emoji; a NUL; and a
// carriage return at the very end, which a receiver would take for padding.
func EncodeText(text string) (Content, error) {
	var room [2]uint16
	for _, r := range text {
		if _, ok := appendSeptets(room[:0], r); !ok {
			return EncodeTextAs(SchemeUCS2, text)
		}
	}
	return EncodeTextAs(SchemeGSM7, text)
}

// EncodeTextAs is [EncodeText] with a given scheme, such as [SchemeEnglish]. It does
// not write the two schemes whose text starts with a language, 0x10 and 0x11.
func EncodeTextAs(scheme Scheme, text string) (Content, error) {
	alphabet, perPage := scheme.alphabet(), pageSeptets
	if alphabet == notText || scheme == schemeLanguageGSM7 || scheme == schemeLanguageUCS2 {
		return Content{}, fault("Scheme", cellcodec.ErrInvalid, "cannot write text in scheme %#02x", uint8(scheme))
	}
	if alphabet == ucs2 {
		perPage = pageUCS2
	}
	units, err := codeUnits(alphabet, text)
	if err != nil {
		return Content{}, err
	}
	data := []byte{0}
	for rest := units; len(rest) > 0; data[0]++ {
		if data[0] == maxPages {
			return Content{}, fault("Text", cellcodec.ErrRange, "too long: %d of its %d %s do not fit into %d pages of %d",
				len(rest), len(units), [...]string{gsm7: "GSM 7-bit septets", ucs2: "UCS-2 characters"}[alphabet], maxPages, perPage)
		}
		if isOrderMark(rest[0]) {
			rest = slices.Insert(slices.Clone(rest), 0, orderMark) // since a receiver drops one
		}
		// A page ends neither inside an escape pair, nor in what looks like padding.
		n := min(len(rest), perPage)
		for n > 0 && (rest[n-1] == cr || rest[n-1] == escape && alphabet == gsm7) {
			n--
		}
		if n == 0 {
			return Content{}, fault("Text", cellcodec.ErrInvalid, "a carriage return at the end of the text, or a page of them, would be read as padding")
		}
		data, rest = appendPage(data, alphabet, rest[:n], perPage), rest[n:]
	}
	return Content{scheme, data}, nil
}

// codeUnits returns a text's septets or UCS-2 characters.
func codeUnits(a alphabet, text string) (units []uint16, err error) {
	if text == "" {
		return nil, fault("Text", cellcodec.ErrMissing, "it is empty")
	}
	for at, r := range text {
		ok, name := r != 0 && r <= 0xffff, "UCS-2"
		if r == utf8.RuneError && !strings.HasPrefix(text[at:], "\ufffd") {
			return nil, fault("Text", cellcodec.ErrInvalid, "byte %d is not UTF-8", at)
		}
		if a == gsm7 {
			name = "GSM 7-bit"
			units, ok = appendSeptets(units, r)
		} else {
			units = append(units, uint16(r))
		}
		if !ok {
			return nil, fault("Text", cellcodec.ErrInvalid, "%#U at byte %d cannot be coded in %s", r, at, name)
		}
	}
	return units, nil
}

func appendPage(dst []byte, a alphabet, units []uint16, perPage int) []byte {
	var page [pageSize]byte
	filled := slices.Concat(units, slices.Repeat([]uint16{cr}, perPage-len(units)))
	if a == gsm7 {
		packSeptets(page[:], filled)
		page[pageOctets] = byte((7*len(units) + 7) / 8)
	} else {
		for i, unit := range filled {
			binary.BigEndian.PutUint16(page[2*i:], unit)
		}
		page[pageOctets] = byte(2 * len(units))
	}
	return append(dst, page[:]...)
}

// Text returns the text, without padding and without the language that some
// schemes put before it. It reads UCS-2 as UTF-16, as phones do, so half a
// surrogate pair becomes U+FFFD, and a byte-order mark at the start of a page is
// obeyed and dropped. Like them, it ignores half a character at the end of a page,
// and octets after the last. Binary data and compressed text are errors.
func (c Content) Text() (string, error) {
	text, _, err := c.read()
	return text, err
}

// Language returns the two letters of the text's language (ISO 639), or "" if
// neither the scheme nor the text states it.
func (c Content) Language() string {
	if _, language, _ := c.read(); language != "" {
		return language
	}
	return c.Scheme.language()
}

// checkPages checks that data has the pages that its first octet says. Phones ignore
// what follows them. Then each page must be sound too, since segments that do not
// belong together also leave a rest.
func checkPages(data []byte) error {
	if len(data) == 0 {
		return faultAt(cellcodec.ErrTruncated, 0, "there is no page count")
	}
	switch pages, need := data[0], 1+int(data[0])*pageSize; {
	case pages < 1 || pages > maxPages:
		return faultAt(cellcodec.ErrRange, 0, "%d pages are not in 1..%d", pages, maxPages)
	case len(data) < need:
		return faultAt(cellcodec.ErrTruncated, len(data), "a page count of %d needs %d octets, have %d", pages, need, len(data))
	case len(data) > need:
		return checkUsed(data)
	}
	return nil
}

// checkUsed checks each page's count of octets in use.
func checkUsed(data []byte) error {
	for at := pageSize; at <= int(data[0])*pageSize; at += pageSize {
		if data[at] > pageOctets {
			return faultAt(cellcodec.ErrRange, at, "a page cannot have %d octets in use", data[at])
		}
	}
	return nil
}

func (c Content) read() (text, language string, err error) {
	alphabet := c.Scheme.alphabet()
	if alphabet == notText {
		return "", "", fault("Scheme", cellcodec.ErrInvalid, "%#02x is not a scheme of plain text", uint8(c.Scheme))
	}
	if err := checkPages(c.Data); err != nil {
		return "", "", err
	}
	if err := checkUsed(c.Data); err != nil {
		return "", "", err
	}
	var all, prefix []uint16
	swap := false
	for at := 1; at < int(c.Data[0])*pageSize; at += pageSize {
		units := pageUnits(alphabet, c.Data[at:at+int(c.Data[at+pageOctets])])
		if at == 1 {
			prefix, language = c.prefix(units)
		}
		// Some senders repeat the language on each page.
		if len(units) >= len(prefix) && slices.Equal(units[:len(prefix)], prefix) {
			units = units[len(prefix):]
		}
		if len(units) > 0 && isOrderMark(units[0]) {
			swap, units = units[0] != orderMark, units[1:]
		}
		for len(units) > 0 && isPadding(units[len(units)-1], alphabet, swap) {
			units = units[:len(units)-1]
		}
		for _, unit := range units {
			if swap {
				unit = bits.ReverseBytes16(unit)
			}
			all = append(all, unit)
		}
	}
	if alphabet == gsm7 {
		return string(readSeptets(all)), language, nil
	}
	return string(utf16.Decode(all)), language, nil
}

// orderMark is the byte-order mark, which may start a page of UCS-2.
const orderMark = 0xfeff

func isOrderMark(unit uint16) bool {
	return unit == orderMark || bits.ReverseBytes16(unit) == orderMark
}

// isPadding allows for a little-endian text that is filled up in either order.
func isPadding(unit uint16, a alphabet, swapped bool) bool {
	return unit == cr || unit == 0 && a == ucs2 || unit == cr<<8 && swapped
}

// pageUnits drops half a character at the end.
func pageUnits(a alphabet, page []byte) []uint16 {
	if a == gsm7 {
		return unpackSeptets(page)
	}
	units := make([]uint16, len(page)/2)
	for i := range units {
		units[i] = binary.BigEndian.Uint16(page[2*i:])
	}
	return units
}

// prefix returns the units of the first page that state its language, and that
// language. Both schemes have two septets for it: one follows them with a carriage
// return, and the other fills two octets. A text that lacks them loses nothing.
func (c Content) prefix(units []uint16) (prefix []uint16, language string) {
	switch {
	case c.Scheme == schemeLanguageGSM7 && len(units) >= 3 && units[2] == cr:
		prefix = units[:3]
	case c.Scheme == schemeLanguageUCS2 && len(units) >= 1:
		prefix = units[:1]
	default:
		return nil, ""
	}
	return prefix, string(readSeptets(unpackSeptets(c.Data[1:3])))
}

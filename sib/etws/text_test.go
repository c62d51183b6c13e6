package etws

import (
	"bytes"
	"encoding/hex"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
)

// pages builds contents from the octets in use of each page, in hex.
func pages(scheme Scheme, each ...string) Content {
	data := []byte{byte(len(each))}
	for _, digits := range each {
		used := must(hex.DecodeString(digits))
		data = append(append(append(data, used...), make([]byte, pageOctets-len(used))...), byte(len(used)))
	}
	return Content{scheme, data}
}

func TestEncodeText(t *testing.T) {
	a, kanji := func(n int) string { return strings.Repeat("a", n) }, func(n int) string { return strings.Repeat("震", n) }
	for text, want := range map[string]struct {
		scheme Scheme
		used   []byte // of each page
	}{
		"@":                      {SchemeGSM7, []byte{1}},
		"1234567@":               {SchemeGSM7, []byte{7}},
		a(93):                    {SchemeGSM7, []byte{82}},
		a(94):                    {SchemeGSM7, []byte{82, 1}},
		a(91) + "€":              {SchemeGSM7, []byte{82}},
		a(92) + "€":              {SchemeGSM7, []byte{81, 2}},
		a(92) + "\r\nb":          {SchemeGSM7, []byte{81, 3}},
		a(1395):                  {SchemeGSM7, bytes.Repeat([]byte{82}, 15)},
		"ç":                      {SchemeUCS2, []byte{2}},
		"\x1b\ufffd":             {SchemeUCS2, []byte{4}},
		kanji(40) + "\r\n":       {SchemeUCS2, []byte{80, 4}},
		kanji(40) + "\x1b" + "x": {SchemeUCS2, []byte{82, 2}},
		kanji(615):               {SchemeUCS2, bytes.Repeat([]byte{82}, 15)},
	} {
		c, err := EncodeText(text)
		require.NoError(t, err)
		require.Equal(t, want.scheme, c.Scheme, text)
		require.Len(t, c.Data, 1+83*len(want.used), text)
		for i, used := range want.used {
			require.Equal(t, used, c.Data[83*(i+1)], text)
		}
		require.Equal(t, text, must(c.Text()))
	}
}

func TestEncodeTextRefuses(t *testing.T) {
	for text, want := range map[string]string{
		"":                             "it is empty",
		strings.Repeat("a", 1396):      "1 of its 1396 GSM 7-bit septets do not fit into 15 pages of 93",
		strings.Repeat("€", 691):       "2 of its 1382 GSM 7-bit septets do not fit",
		strings.Repeat("震", 616):       "1 of its 616 UCS-2 characters do not fit into 15 pages of 41",
		"wave 🌊":                       "U+1F30A '🌊' at byte 5 cannot be coded in UCS-2",
		"a\xffb":                       "byte 1 is not UTF-8",
		"a\x00b":                       "U+0000 at byte 1",
		"line\r":                       "read as padding",
		strings.Repeat("\r", 93) + "a": "read as padding",
	} {
		c, err := EncodeText(text)
		require.ErrorContains(t, err, want)
		require.Zero(t, c)
	}
	_, err := EncodeTextAs(SchemeEnglish, "震")
	require.ErrorContains(t, err, "cannot be coded in GSM 7-bit")
	for _, scheme := range []Scheme{0x10, 0x11, 0x44, 0x60, 0xf4} {
		_, err = EncodeTextAs(scheme, "a")
		require.ErrorIs(t, err, cellcodec.ErrInvalid)
	}
}

// The octets are packed by the rule of TS 23.038 6.1.2.1, apart from this package.
func TestText(t *testing.T) {
	const hello = "e8329bfd06"
	for name, c := range map[string]struct {
		content        Content
		text, language string
	}{
		"German":              {pages(0x00, hello), "hello", "de"},
		"Polish":              {pages(0x0e, hello), "hello", "pl"},
		"Icelandic":           {pages(0x24, hello), "hello", "is"},
		"reserved":            {pages(0x3f, hello), "hello", ""},
		"with a class":        {pages(0xf1, hello), "hello", ""},
		"language, GSM 7-bit": {pages(0x10, "6577039d06", "6577239c06", "e834"), "hiaihi", "en"},
		"language, UCS-2":     {pages(0x11, "ea305730", "ea309707000d", "0021"), "地震!", "ja"},
		"padded with zeros":   {pages(0x59, "573000000000"), "地", ""},
		"surrogates":          {pages(0x48, "d83c", "df0ad83c"), "🌊\ufffd", ""},
		"unknown escape":      {pages(0x0f, "9be06603"), "A ", ""},
		"escape over pages":   {pages(0x0f, "1b", "65"), "€", ""},
	} {
		require.Equal(t, c.text, must(c.content.Text()), name)
		require.Equal(t, c.language, c.content.Language(), name)
	}
	full := must(EncodeText("Go"))
	full.Data[83] = 82
	require.Equal(t, "Go", must(full.Text()), "a sender that counts its padding")
}

func TestTextRefuses(t *testing.T) {
	good := pages(SchemeUCS2, "0041").Data
	for want, c := range map[string]Content{
		"Content at bit 0: there is no page count":                       {SchemeGSM7, nil},
		"Content at bit 0: 0 pages are not in 1..15":                     {SchemeGSM7, []byte{0}},
		"Content at bit 0: 16 pages are not in 1..15":                    {SchemeGSM7, []byte{16}},
		"Content at bit 664: a page count of 1 needs 84 octets, have 83": {SchemeGSM7, good[:83]},
		"Content at bit 664: a page cannot have 83 octets in use":        {SchemeGSM7, append(good[:83:83], 83)},
		"Scheme: 0x44 is not a scheme of plain text":                     {0x44, good},
		"Scheme: 0x68 is not a scheme of plain text":                     {0x68, good},
	} {
		_, err := c.Text()
		require.EqualError(t, err, "etws: "+want)
	}
}

// FuzzText reads its input both as contents and as a text.
func FuzzText(f *testing.F) {
	for _, text := range []string{"Go high", strings.Repeat("[€]\r\n", 30), strings.Repeat("地震", 30)} {
		c := must(EncodeText(text))
		f.Add(uint8(c.Scheme), c.Data)
		f.Add(uint8(0x10), c.Data)
		f.Add(uint8(0x11), c.Data)
		f.Add(uint8(0), []byte(text))
	}
	f.Fuzz(func(t *testing.T, scheme uint8, data []byte) {
		texts := []string{string(data)}
		if text, err := (Content{Scheme(scheme), data}).Text(); err != nil {
			require.ErrorAs(t, err, new(*cellcodec.Error))
		} else {
			require.True(t, utf8.ValidString(text))
			require.LessOrEqual(t, len(text), 4*len(data))
			texts = append(texts, text)
		}
		for _, text := range texts {
			if c, err := EncodeText(text); err != nil {
				require.ErrorAs(t, err, new(*cellcodec.Error))
			} else {
				require.Equal(t, text, must(c.Text()))
			}
		}
	})
}

package edge_test

import (
	"testing"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/compiler/testdata/edge/aper"
	"github.com/cellcodec/cellcodec/internal/compiler/testdata/edge/uper"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
	"github.com/cellcodec/cellcodec/internal/testkit/pertest"
)

func TestAligned(t *testing.T) {
	d := new(asn1per.Decoder)
	pertest.Codecs{
		"Ints":         pertest.For[aper.Ints](d),
		"OpenInts":     pertest.For[aper.OpenInts](d),
		"Octets":       pertest.For[aper.Octets](d),
		"Bits":         pertest.For[aper.Bits](d),
		"Strings":      pertest.For[aper.Strings](d),
		"Colour":       pertest.For[aper.Colour](d),
		"Pick":         pertest.For[aper.Pick](d),
		"Grown":        pertest.For[aper.Grown](d),
		"Lists":        pertest.For[aper.Lists](d),
		"LongOctets":   pertest.For[aper.LongOctets](d),
		"LongBits":     pertest.For[aper.LongBits](d),
		"LongList":     pertest.For[aper.LongList](d),
		"LongAddition": pertest.For[aper.LongAddition](d),
	}.All(t, corpus.Vectors(t, "generated/edge-aper.jsonl"))
}

func TestUnaligned(t *testing.T) {
	d := new(asn1per.Decoder)
	pertest.Codecs{
		"Ints":         pertest.For[uper.Ints](d),
		"OpenInts":     pertest.For[uper.OpenInts](d),
		"Octets":       pertest.For[uper.Octets](d),
		"Bits":         pertest.For[uper.Bits](d),
		"Strings":      pertest.For[uper.Strings](d),
		"Colour":       pertest.For[uper.Colour](d),
		"Pick":         pertest.For[uper.Pick](d),
		"Grown":        pertest.For[uper.Grown](d),
		"Lists":        pertest.For[uper.Lists](d),
		"LongOctets":   pertest.For[uper.LongOctets](d),
		"LongBits":     pertest.For[uper.LongBits](d),
		"LongList":     pertest.For[uper.LongList](d),
		"LongAddition": pertest.For[uper.LongAddition](d),
	}.All(t, corpus.Vectors(t, "generated/edge-uper.jsonl"))
}

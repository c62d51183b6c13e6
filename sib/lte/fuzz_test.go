package lte_test

import (
	"testing"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/testkit/pertest"
)

func FuzzBytes(f *testing.F) { pertest.FuzzBytes(f, roots(new(asn1per.Decoder)), 3) }

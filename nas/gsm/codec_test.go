package gsm_test

import (
	"testing"

	"github.com/cellcodec/cellcodec/internal/testkit/codectest"
	"github.com/cellcodec/cellcodec/nas/gsm"
)

func TestRoot(t *testing.T) { codectest.TLV(t, 250, (*gsm.Decoder).Decode) }

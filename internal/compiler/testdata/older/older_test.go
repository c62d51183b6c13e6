package older_test

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/compiler/testdata/older/lte"
	"github.com/cellcodec/cellcodec/internal/compiler/testdata/older/s1ap"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
	"github.com/cellcodec/cellcodec/internal/testkit/pertest"
)

func TestNewerMessagesPassThrough(t *testing.T) {
	d := new(asn1per.Decoder)
	codecs := pertest.Codecs{"s1ap": pertest.For[s1ap.Root](d), "lte-bcch-dl-sch": pertest.For[lte.Root](d)}
	seen := map[string]int{"_ext": 0, "_rest": 0, "unknown IE": 0, "unknown message": 0}
	for _, name := range []string{"generated/s1ap.jsonl", "real/s1ap.jsonl", "real/s1ap-attach.jsonl", "generated/lte.jsonl", "real/lte.jsonl"} {
		for _, v := range corpus.Vectors(t, name) {
			c, ok := codecs[v.Type]
			if !ok {
				continue
			}
			data := v.Received()
			require.NoError(t, c.New().UnmarshalBinary(data), v.Name)
			value := c.Bytes(t, data)
			pertest.Encodes(t, value, data)

			text, err := value.MarshalJSON()
			require.NoError(t, err)
			c.JSON(t, text)
			seen["_ext"] += bytes.Count(text, []byte("_ext"))
			seen["_rest"] += bytes.Count(text, []byte("_rest"))
			if pdu, ok := value.(*s1ap.Root); ok {
				for _, p := range pdu.Problems {
					if p.Kind == asn1per.UnknownIE {
						seen["unknown IE"]++
					}
				}
				if _, ok := pdu.Message.(*s1ap.UnknownMessage); ok {
					seen["unknown message"]++
				}
				// JSON keeps all that S1AP can leave unknown.
				require.NoError(t, pdu.UnmarshalJSON(text))
				pertest.Encodes(t, pdu, data)
			}
		}
	}
	for kind, n := range seen {
		require.Greater(t, n, 5, "the older schema hardly meets the case %q", kind)
	}
}

package mutation_test
import ("github.com/cellcodec/cellcodec/asn1per";"github.com/cellcodec/cellcodec/internal/testkit/pertest")
func roots(d *asn1per.Decoder) []pertest.Codec {return nil}

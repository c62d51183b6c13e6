package schema

import (
	"math"
	"time"
	"unicode/utf8"
)

func (s *sampler) text(t *Type) []byte {
	if t.UTCTime || t.GeneralizedTime {
		if text := s.time(t); text != nil {
			return text
		}
	}
	var text []byte
	for range s.size(t.Bounds, 160) {
		text = utf8.AppendRune(text, s.character(t))
	}
	return text
}

func (s *sampler) character(t *Type) rune {
	if t.Kind == Characters {
		c := byte(s.rng.IntN(128))
		for !t.Alphabet.Contains(c) {
			c = (c + 1) % 128
		}
		return rune(c)
	}
	c := [...]rune{'a', ' ', '~', 'ñ', '震', '𝄞'}[s.rng.IntN(6)]
	if t.Kind == UTF8String || placeOf(t.Codes, int64(c)) >= 0 {
		return c
	}
	codes := t.Codes[s.rng.IntN(len(t.Codes))]
	if code := codes.Lo + s.rng.Int64N(codes.Hi-codes.Lo+1); isCharacter(code) {
		return rune(code)
	}
	return rune(t.Codes[0].Lo)
}

// time returns a time from 2000 to 2049 in UTC, or nil if the type's size allows none.
func (s *sampler) time(t *Type) []byte {
	const from, to = 946684800, 2524608000
	at := time.Unix(from+s.rng.Int64N(to-from), 0).UTC()
	for _, layout := range [...]string{"20060102150405", "200601021504"} {
		if t.UTCTime {
			layout = layout[2:]
		}
		if t.Bounds.Permits(int64(len(layout) + 1)) {
			return append(at.AppendFormat(nil, layout), 'Z')
		}
	}
	return nil
}

// real returns a finite number, often one from 0 to 1.
func (s *sampler) real() float64 {
	switch s.rng.IntN(4) {
	case 0:
		return float64(s.rng.IntN(2001) - 1000)
	case 1:
		return math.Ldexp(s.rng.NormFloat64(), s.rng.IntN(601)-300)
	}
	return float64(s.rng.IntN(1001)) / 1000
}

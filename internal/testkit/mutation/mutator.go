package mutation

import (
	"bytes"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// mutator makes inputs. It stays with one seed for a while, the shorter the longer,
// so that every seed gets about the same time.
type mutator struct {
	rng   rand.PCG
	seeds [][]byte
	text  bool
	start []byte // the seed at hand
	base  []byte // that, or an accepted input that came from it
	left  int    // inputs until the next seed
	input []byte // the last one
}

func newMutator(seed1, seed2 uint64, seeds [][]byte, text bool) *mutator {
	return &mutator{rng: *rand.NewPCG(seed1, seed2), seeds: seeds, text: text}
}

// below returns a number in [0, n), or 0 if there is none.
func (m *mutator) below(n int) int {
	hi, _ := bits.Mul64(m.rng.Uint64(), uint64(n))
	return int(hi)
}

func (m *mutator) seed() []byte { return m.seeds[m.below(len(m.seeds))] }

// next returns an input that differs from the base. It is valid until the next call.
func (m *mutator) next() []byte {
	if m.left == 0 {
		m.start, m.base = m.seed(), m.base[:0]
		m.left = 1 + 4096/(16+len(m.start))
	}
	// A long walk would end where all is accepted, as in a message that is not known.
	if m.left--; len(m.base) == 0 || m.left%16 == 0 {
		m.base = append(m.base[:0], m.start...)
	}
	m.input = append(m.input[:0], m.base...)
	for m.change(); m.below(8) == 0 || bytes.Equal(m.input, m.base); {
		m.change()
	}
	return slices.Clip(m.input) // so that a slice past its end panics
}

// accepted lets some of the inputs that a decoder took be changed further.
func (m *mutator) accepted() {
	if m.below(4) == 0 {
		m.base = append(m.base[:0], m.input...)
	}
}

// edges are the octets at which lengths, counts and extension bits turn.
const edges = "\x00\x01\x02\x0f\x10\x3f\x40\x7f\x80\x81\xbf\xc0\xc1\xc4\xf0\xfe\xff"

// change makes one change. Most keep the length, since a decoder refuses nearly all
// others at its outermost length, and never sees the rest.
func (m *mutator) change() {
	in := m.input
	at := m.below(len(in))
	switch choice := m.below(32); {
	case len(in) == 0 || choice < 2:
		m.resize(at)
	case m.text && choice < 26:
		m.reword(at)
	case choice < 22:
		in[at] ^= 1 << m.below(8)
	case choice < 25:
		in[at] += byte(m.below(9) - 4)
	case choice < 28:
		in[at] = edges[m.below(len(edges))]
	case choice < 31:
		in[at] = byte(m.below(256))
	default:
		copy(in[at:], m.piece())
	}
}

// piece returns a few octets of some seed.
func (m *mutator) piece() []byte {
	s := m.seed()
	s = s[m.below(len(s)):]
	return s[:min(len(s), 1+m.below(16))]
}

// resize cuts the input short, or takes octets out of it, or puts some in.
func (m *mutator) resize(at int) {
	switch in := m.input; m.below(5) {
	case 0:
		m.input = in[:at]
	case 1:
		m.input = slices.Delete(in, at, min(len(in), at+1+m.below(8)))
	case 2:
		m.input = slices.Insert(in, at, m.piece()...)
	case 3:
		m.input = append(append(in, m.piece()...), byte(m.below(256)))
	default:
		s := m.seed()
		m.input = append(in[:at], s[m.below(len(s)):]...)
	}
}

var oddWords = [...]string{
	"", "0", "1", "-1", "7", "255", "256", "65536", "4294967296", "18446744073709551616", "1e9", "0.5",
	"00", "ff", "0x", "null", "true", "false", "[]", "{}", `""`, `\u0000`, `\ud800`, "é", "\n",
}

// reword changes the word or number at or after an offset, or the part from the comma
// after that to the next.
func (m *mutator) reword(at int) {
	in := m.input
	if end := bytes.IndexAny(in[at:], ",}]"); end >= 0 && m.below(4) > 0 {
		// Most words of JSON are keys, but the last before one of these is a value.
		for at += end; at > 0 && !inWord(in[at]); at-- {
		}
	}
	from, to := word(in, at)
	switch choice := m.below(8); {
	case choice < 3 && from < to:
		const digits = "01234567890123456789abcdef"
		in[from+m.below(to-from)] = digits[m.below(len(digits))]
	case choice < 5:
		m.input = slices.Replace(in, from, to, []byte(oddWords[m.below(len(oddWords))])...)
	case choice < 6:
		s := m.seed()
		start, end := word(s, m.below(len(s)))
		m.input = slices.Replace(in, from, to, s[start:end]...)
	default:
		from = to + max(0, bytes.IndexByte(in[to:], ','))
		if from == len(in) {
			return
		}
		to = from + 1 + max(0, bytes.IndexAny(in[from+1:], ",}]\n"))
		if choice == 6 {
			m.input = slices.Delete(in, from, to)
		} else {
			m.input = slices.Insert(in, from, in[from:to]...)
		}
	}
}

// word returns the bounds of the letters and digits at or after an offset.
func word(text []byte, at int) (from, to int) {
	for at < len(text) && !inWord(text[at]) {
		at++
	}
	for from = at; from > 0 && inWord(text[from-1]); from-- {
	}
	for to = at; to < len(text) && inWord(text[to]); to++ {
	}
	return from, to
}

func inWord(c byte) bool { return c-'0' <= 9 || c|0x20-'a' < 26 || c == '-' }

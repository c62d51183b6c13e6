package compiler_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/compiler"
)

// repeat joins format for the numbers from 0 to below n. In it, # is the number and + the next.
func repeat(n int, format, separator string) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = strings.ReplaceAll(strings.ReplaceAll(format, "#", fmt.Sprint(i)), "+", fmt.Sprint(i+1))
	}
	return strings.Join(parts, separator)
}

func TestALongChainNamesTheDepthLimit(t *testing.T) {
	for _, link := range []string{"T# ::= T+", "T# ::= SEQUENCE { a T+ }", "T# ::= SEQUENCE OF T+"} {
		chain := func(n int) []compiler.Source { return module(repeat(n, link, "\n") + fmt.Sprintf("\nT%d ::= NULL", n)) }
		_, err := compiler.Resolve(chain(1000), []string{"T0"})
		require.EqualError(t, err, "m.asn:602: the definitions nest deeper than the depth limit, 600", link)
		_, err = compiler.Resolve(chain(600), []string{"T0"})
		require.NoError(t, err, link)
	}
}

// shapes are schemas that grow in one way each.
var shapes = map[string]func(n int) string{
	"types": func(n int) string {
		return "A ::= NULL\n" + repeat(n/10, "T# ::= SEQUENCE { a INTEGER (0..#), b ENUMERATED { x, y } OPTIONAL, ... }", "\n")
	},
	"references": func(n int) string {
		return "A ::= SEQUENCE { " + repeat(n/10, "m# OCTET STRING (CONTAINING T#)", ",\n") + " }\nB ::= SEQUENCE { " + repeat(n/10, "m# BOOLEAN", ",\n") +
			" }\n" + repeat(n/10, "T# ::= SEQUENCE { b B }", "\n")
	},
	"members":      func(n int) string { return "A ::= SEQUENCE { " + repeat(n, "m# BOOLEAN OPTIONAL", ",\n") + " }" },
	"additions":    func(n int) string { return "A ::= SEQUENCE { ..., " + repeat(n, "m# BOOLEAN", ",\n") + " }" },
	"alternatives": func(n int) string { return "A ::= CHOICE { " + repeat(n, "m# [#] BOOLEAN", ",\n") + " }" },
	"items":        func(n int) string { return "A ::= ENUMERATED { " + repeat(n, "i#", ",\n") + " }" },
	"union":        func(n int) string { return "A ::= INTEGER (" + repeat(n, "+0", " | ") + ")" },
	"one name": func(n int) string {
		return "A ::= SEQUENCE { " + repeat(n, "m# P {INTEGER (0..#)}", ",\n") + " } P {T} ::= SEQUENCE { a T }"
	},
	"objects": func(n int) string {
		return "C ::= CLASS { &id INTEGER, &T } A ::= SEQUENCE { k C.&id ({S}), v C.&T ({S}{@k}) } S C ::= { " + repeat(n, "{ &id #, &T BOOLEAN }", " |\n") + " }"
	},
}

// Time is too noisy to test. BenchmarkGrowth gives it, for all of pergen.
func TestAllocationsGrowWithTheSchema(t *testing.T) {
	allocated := func(body string) float64 {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := compiler.Resolve(module(body), nil)
		require.NoError(t, err)
		runtime.ReadMemStats(&after)
		return float64(after.Mallocs - before.Mallocs)
	}
	for name, shape := range shapes {
		require.Less(t, allocated(shape(10000))/allocated(shape(1000)), 12.0, name)
	}
}

func BenchmarkGrowth(b *testing.B) {
	for name, shape := range shapes {
		for _, n := range []int{1000, 10000} {
			sources := module(shape(n))
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					_, err := compiler.Compile(sources, compiler.Options{Package: "p", Variant: asn1per.Aligned})
					require.NoError(b, err)
				}
			})
		}
	}
}

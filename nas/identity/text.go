package identity

import (
	"strconv"
	"strings"
)

// cutCode splits off the decimal number after the last dash.
func cutCode(s string, bits int) (head string, code uint64, ok bool) {
	i := strings.LastIndexByte(s, '-')
	if i < 0 {
		return "", 0, false
	}
	code, err := strconv.ParseUint(s[i+1:], 10, bits)
	return s[:i], code, err == nil
}

// cutTMSI splits off the TMSI after the last dash.
func cutTMSI(s string) (head string, tmsi TMSI, ok bool) {
	i := strings.LastIndexByte(s, '-')
	if i < 0 {
		return "", 0, false
	}
	tmsi, err := ParseTMSI(s[i+1:])
	return s[:i], tmsi, err == nil
}

// appendCode appends a dash and a decimal number.
func appendCode[T uint8 | uint16 | uint32](dst []byte, code T) []byte {
	return strconv.AppendUint(append(dst, '-'), uint64(code), 10)
}

// unmarshal is an UnmarshalText method. After an error *v is zero.
func unmarshal[T any](v *T, text []byte, parse func(string) (T, bool), path, form string) error {
	var ok bool
	if *v, ok = parse(string(text)); !ok {
		*v = *new(T)
		return badText(path, string(text), form)
	}
	return nil
}

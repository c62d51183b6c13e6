package accessgroup

import "strconv"

// Groups is a set of the groups 1 to 16, as it is sent: group 1 is the top bit.
type Groups uint16

const groupCount = 16

// GroupsOf returns the set of these groups. It panics on a number outside 1 to 16.
func GroupsOf(groups ...int) Groups {
	var set Groups
	for _, n := range groups {
		if bit(n) == 0 {
			panic("accessgroup: group " + strconv.Itoa(n) + " is not in 1..16")
		}
		set |= bit(n)
	}
	return set
}

// bit returns the set of one group, which is empty if there is no such group.
func bit(group int) Groups {
	if group < 1 || group > groupCount {
		return 0
	}
	return 1 << (groupCount - group)
}

// Has reports whether the group is in the set.
func (g Groups) Has(group int) bool { return g&bit(group) != 0 }

// String returns "no group", "group 2" or "groups 1, 3".
func (g Groups) String() string {
	if g == 0 {
		return "no group"
	}
	text, separator := "groups", " "
	if g&(g-1) == 0 {
		text = "group"
	}
	for n := 1; n <= groupCount; n++ {
		if g.Has(n) {
			text, separator = text+separator+strconv.Itoa(n), ", "
		}
	}
	return text
}

// Version numbers one definition of the groups. The zero value is no version.
type Version struct {
	Number uint8
	Valid  bool // there is a version; else Number is ignored
}

// String returns "no version" or "version 3".
func (v Version) String() string {
	if !v.Valid {
		return "no version"
	}
	return "version " + strconv.Itoa(int(v.Number))
}

// same reports whether both are versions, and the same one.
func (v Version) same(other Version) bool { return v.Valid && v == other }

// Membership is what the core network tells a mobile about itself.
type Membership struct {
	Groups  Groups
	Version Version // of the definitions from which Groups follows
}

// String returns the groups and any version, such as "group 2, version 3".
func (m Membership) String() string {
	if !m.Version.Valid {
		return m.Groups.String()
	}
	return m.Groups.String() + ", " + m.Version.String()
}

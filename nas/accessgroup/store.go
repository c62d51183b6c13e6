package accessgroup

import "github.com/cellcodec/cellcodec/nas/identity"

// store is what a mobile was told by the last few networks, the latest first. Each
// network numbers its own groups and versions, so a membership holds only where it
// came from.
type store struct {
	entries [4]entry
	n       int
}

type entry struct {
	Membership
	from identity.PLMN
}

// index returns the place of a network's entry, or n.
func (s *store) index(from identity.PLMN) int {
	i := 0
	for i < s.n && s.entries[i].from != from {
		i++
	}
	return i
}

func (s *store) get(from identity.PLMN) (Membership, bool) {
	if i := s.index(from); i < s.n {
		return s.entries[i].Membership, true
	}
	return Membership{}, false
}

// put takes what a network has told the mobile, unless it has that version already.
// A full store forgets the network that it heard from longest ago.
func (s *store) put(from identity.PLMN, told Membership) {
	if old, _ := s.get(from); told.Version.same(old.Version) {
		told = old
	}
	i := min(s.index(from), len(s.entries)-1)
	copy(s.entries[1:], s.entries[:i])
	s.entries[0], s.n = entry{told, from}, max(s.n, i+1)
}

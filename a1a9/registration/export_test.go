package registration

// Held returns the number of entries in the indexes.
func (b *BS) Held() int { return len(b.byConn) + len(b.byMobile) }

// Held returns the number of entries in the index.
func (m *MSC) Held() int { return len(m.byMobile) }

// SetLastConn spares a test four billion registrations.
func (b *BS) SetLastConn(conn Conn) { b.lastConn = conn }

package registration

// SetLastConn spares a test four billion registrations.
func (b *BS) SetLastConn(conn Conn) { b.lastConn = conn }

package cli

type blockFinder struct{}

func (blockFinder) each(*message, func(*message)) {}

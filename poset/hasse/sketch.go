package hasse

func (d *Diagram) sketch(width int) []string { return nil }

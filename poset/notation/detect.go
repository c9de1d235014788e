package notation

func newDecoder(s *source, from Notation) (decoder, error) {
	return (&lineReader{source: s, from: from}).next, nil
}

package def

import "bytes"

// scanner splits DEF text into words and statements, by position.
type scanner struct {
	text []byte
	at   int // the end of the last word
}

func newScanner(text []byte) *scanner {
	const byteOrderMark = "\ufeff"
	return &scanner{text, len(text) - len(bytes.TrimPrefix(text, []byte(byteOrderMark)))}
}

// word is a token and where it starts.
type word struct {
	text  []byte
	start int
}

func (w word) is(keyword string) bool {
	return len(w.text) == len(keyword) && bytes.EqualFold(w.text, []byte(keyword))
}

func (w word) end() int { return w.start + len(w.text) }

func isSpace(c byte) bool { return c <= ' ' }

// next returns the next word, which is empty at the end of the text. A quoted
// string is one word.
func (s *scanner) next() word {
	s.skipBlanks()
	start := s.at
	if s.at < len(s.text) && s.text[s.at] == '"' {
		s.skipString()
	} else {
		s.skipName()
	}
	return word{s.text[start:s.at], start}
}

func (s *scanner) skipBlanks() {
	for ; s.at < len(s.text); s.at++ {
		if c := s.text[s.at]; c == '#' {
			s.skipTo("\n")
			s.at--
		} else if !isSpace(c) {
			return
		}
	}
}

func (s *scanner) skipString() {
	for s.at++; s.at < len(s.text) && s.text[s.at] != '"'; s.at++ {
		if s.text[s.at] == '\\' {
			s.at++
		}
	}
	s.at = min(s.at+1, len(s.text))
}

// skipName leaves a final semicolon, which some writers set without a blank,
// to be a word of its own.
func (s *scanner) skipName() {
	start := s.at
	for s.at < len(s.text) && !isSpace(s.text[s.at]) {
		s.at++
	}
	if s.at-start > 1 && s.text[s.at-1] == ';' && s.text[s.at-2] != '\\' {
		s.at--
	}
}

// skipTo moves past the next occurrence of a marker, or to the end.
func (s *scanner) skipTo(marker string) {
	if i := bytes.Index(s.text[s.at:], []byte(marker)); i >= 0 {
		s.at += i + len(marker)
	} else {
		s.at = len(s.text)
	}
}

// statement returns the words of the next statement, without its semicolon, in
// the space of words. It returns none at the end of the text.
func (s *scanner) statement(words []word) []word {
	first := s.next()
	for first.is(";") {
		first = s.next()
	}
	words = append(words[:0], first)
	switch {
	case len(first.text) == 0:
		return nil
	case first.is("END"):
		return append(words, s.next())
	case first.is("PROPERTYDEFINITIONS"):
		s.skipWords("END")
		s.next()
	case first.is("BEGINEXT"):
		s.skipWords("ENDEXT")
	case first.is("HISTORY"): // free text, in which quotes and # mean nothing
		s.skipTo(";")
	default:
		for w := s.next(); len(w.text) > 0 && !w.is(";"); w = s.next() {
			words = append(words, w)
		}
	}
	return words
}

// skipWords moves past the next word that is the keyword.
func (s *scanner) skipWords(keyword string) {
	for {
		if w := s.next(); len(w.text) == 0 || w.is(keyword) {
			return
		}
	}
}

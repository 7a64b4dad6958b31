package scan

import "strings"

// LEFDEF is the syntax of LEF and DEF. Blanks separate their tokens, so names
// may hold any punctuation.
var LEFDEF = Syntax{HashComments: true, Terminator: true}

// IsFold reports whether the current token is a keyword, in either case.
func (l *Lexer) IsFold(keyword string) bool {
	return len(l.Text) == len(keyword) && l.Kind == Word && strings.EqualFold(l.Text, keyword)
}

// AcceptFold moves past the current token if it is a keyword, in either case.
func (l *Lexer) AcceptFold(keyword string) bool {
	if !l.IsFold(keyword) {
		return false
	}
	l.Advance()
	return true
}

// EndsSection moves past "END name" if the current token is END. It is also
// true after an error, and the end of the file is one.
func (l *Lexer) EndsSection(name string) bool {
	if l.More() && !l.AcceptFold("END") {
		return false
	}
	if !l.AcceptFold(name) {
		l.Unexpected(Quote("END " + name))
	}
	return true
}

// SkipSection moves past the next "END name".
func (l *Lexer) SkipSection(name string) {
	for l.More() {
		if !l.AcceptFold("END") {
			l.Advance()
		} else if l.AcceptFold(name) {
			return
		}
	}
	l.Unexpected(Quote("END " + name))
}

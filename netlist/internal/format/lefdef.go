package format

import (
	"strings"

	"github.com/netpart/netpart/netlist/internal/scan"
)

// defSyntax serves LEF and DEF. Blanks separate their tokens, so that names
// may hold any punctuation but the semicolon.
var defSyntax = scan.Syntax{Marks: ";", HashComments: true}

// isFold reports whether the current token is a keyword, in either case.
func isFold(l *scan.Lexer, keyword string) bool {
	return len(l.Text) == len(keyword) && l.Kind == scan.Word && strings.EqualFold(l.Text, keyword)
}

func acceptFold(l *scan.Lexer, keyword string) bool {
	if !isFold(l, keyword) {
		return false
	}
	l.Advance()
	return true
}

// isSupplyUse reports whether the word after USE marks power or ground.
func isSupplyUse(l *scan.Lexer) bool { return isFold(l, "POWER") || isFold(l, "GROUND") }

// endsSection moves past "END name" if a statement starts with END. It is also
// true after an error, and the end of the file is one.
func endsSection(l *scan.Lexer, name string) bool {
	if l.More() && !acceptFold(l, "END") {
		return false
	}
	if !acceptFold(l, name) {
		l.Unexpected(scan.Quote("END " + name))
	}
	return true
}

// skipSection moves past the next "END name".
func skipSection(l *scan.Lexer, name string) {
	for l.More() {
		if !acceptFold(l, "END") {
			l.Advance()
		} else if acceptFold(l, name) {
			return
		}
	}
	l.Unexpected(scan.Quote("END " + name))
}

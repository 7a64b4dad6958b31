package scan

import "strings"

// Kind is the sort of a token.
type Kind uint8

// The kinds of token.
const (
	End     Kind = iota // of the file
	Word                // a run of ordinary characters
	Mark                // one character of punctuation
	String              // the text between double quotes, its escapes as written
	Escaped             // a Verilog name, without its backslash
)

// Syntax says how a language falls into tokens.
type Syntax struct {
	Marks        string // characters that are tokens by themselves
	HashComments bool   // from a # that starts a token to the end of the line
	CComments    bool   // /* */ and //
	EscapedNames bool   // from a backslash to the next blank
	Terminator   bool   // a semicolon is a mark, except inside a word
}

type class uint8

const (
	ordinary class = iota
	inert          // special at the start of a token, ordinary inside a word
	blank
	mark
)

// Lexer splits a file into tokens. Kind and Text describe the current one.
type Lexer struct {
	*File
	Kind Kind
	Text string

	syntax  Syntax
	classes [256]class
	rest    string // of the current line
}

// NewLexer returns a lexer that stands on the first token of f.
func NewLexer(f *File, syntax Syntax) *Lexer {
	l := &Lexer{File: f, syntax: syntax}
	for c := range ' ' + 1 {
		l.classes[c] = blank
	}
	for _, c := range []byte(`"#/\;`) {
		l.classes[c] = inert
	}
	for _, c := range []byte(syntax.Marks) {
		l.classes[c] = mark
	}
	l.Advance()
	return l
}

// Advance moves to the next token.
func (l *Lexer) Advance() {
	for l.err == nil {
		rest, i := l.rest, 0
		for i < len(rest) && rest[i] <= ' ' {
			i++
		}
		if i == len(rest) {
			if !l.nextLine() {
				break
			}
			continue
		}
		rest = rest[i:]
		if l.classes[rest[0]] == ordinary {
			l.word(rest)
			return
		}
		if l.special(rest) {
			return
		}
	}
	l.Kind, l.Text = End, ""
}

func (l *Lexer) nextLine() (ok bool) {
	l.rest, ok = l.Next()
	return ok
}

func (l *Lexer) word(rest string) {
	end := 1
	for end < len(rest) && l.classes[rest[end]] <= inert {
		end++
	}
	if rest[end-1] == ';' && l.syntax.Terminator && rest[end-2] != '\\' {
		end--
	}
	l.Kind, l.Text, l.rest = Word, rest[:end], rest[end:]
}

// special takes the token that starts rest, or skips a comment and returns false.
func (l *Lexer) special(rest string) bool {
	switch c := rest[0]; {
	case c == '/' && l.syntax.CComments && strings.HasPrefix(rest, "/*"):
		l.rest = rest[2:]
		l.SkipPast("*/", "comment")
		return false
	case c == '/' && l.syntax.CComments && strings.HasPrefix(rest, "//"), c == '#' && l.syntax.HashComments:
		l.rest = ""
		return false
	case c == '"':
		l.rest = rest[1:]
		l.quoted()
		return l.err == nil
	case c == '\\' && l.syntax.EscapedNames:
		l.Text, l.rest = Cut(rest)
		l.Kind, l.Text = Escaped, l.Text[1:]
	case l.classes[c] == mark, c == ';' && l.syntax.Terminator:
		l.Kind, l.Text, l.rest = Mark, rest[:1], rest[1:]
	default:
		l.word(rest)
	}
	return true
}

// quoted takes a string. Of one that spans lines, Text is the last.
func (l *Lexer) quoted() {
	for start := l.Line; ; {
		for i, rest := 0, l.rest; i < len(rest); i++ {
			switch rest[i] {
			case '\\':
				i++
			case '"':
				l.Kind, l.Text, l.rest = String, rest[:i], rest[i+1:]
				return
			}
		}
		if !l.nextLine() {
			l.FailAtf(start, "the string that starts here never ends")
			return
		}
	}
}

// SkipPast drops the text after the current token up to and including end,
// which closes what.
func (l *Lexer) SkipPast(end, what string) {
	for start := l.Line; ; {
		if _, rest, found := strings.Cut(l.rest, end); found {
			l.rest = rest
			return
		}
		if !l.nextLine() {
			l.FailAtf(start, "the %s that starts here never ends", what)
			return
		}
	}
}

// Rest returns the text of the line after the current token.
func (l *Lexer) Rest() string { return l.rest }

// SetRest replaces that text.
func (l *Lexer) SetRest(text string) { l.rest = text }

// More reports whether there is a current token.
func (l *Lexer) More() bool { return l.Kind != End && l.err == nil }

// Is reports whether the current token is the given word or mark.
func (l *Lexer) Is(text string) bool {
	return l.Text == text && (l.Kind == Word || l.Kind == Mark)
}

// Accept moves past the current token if it is the given word or mark.
func (l *Lexer) Accept(text string) bool {
	if !l.Is(text) {
		return false
	}
	l.Advance()
	return true
}

// Expect moves past the given word or mark, or fails.
func (l *Lexer) Expect(text string) {
	if !l.Accept(text) {
		l.Unexpected(Quote(text))
	}
}

// Take moves past the current token, which must not be a mark, and returns it.
func (l *Lexer) Take(what string) string {
	text := l.Text
	if l.Kind == End || l.Kind == Mark {
		l.Unexpected(what)
	}
	l.Advance()
	return text
}

// TakeNumber moves past a number and returns it.
func (l *Lexer) TakeNumber(what string) float64 {
	x := l.Number(l.Text, what)
	l.Advance()
	return x
}

// Until reports whether a list goes on. If the current token is end, it moves
// past it instead; at the end of the file it fails.
func (l *Lexer) Until(end string) bool {
	if !l.More() {
		l.Unexpected(Quote(end))
		return false
	}
	return !l.Accept(end)
}

// SkipThrough moves past the next token that is the given word or mark.
func (l *Lexer) SkipThrough(end string) {
	for l.Until(end) {
		l.Advance()
	}
}

// Unexpected fails, saying what should stand in place of the current token.
func (l *Lexer) Unexpected(want string) {
	if l.Kind == End {
		l.Failf("the file ends where %s should follow: it is truncated", want)
	} else {
		l.Failf("expected %s, found %s", want, Quote(l.Text))
	}
	l.Kind, l.Text = End, ""
}

// Correct: a word lies in the scratch space only in a mode that this caller does not turn on.
package p

type lexer struct {
	input, scratch, other []byte
	folds                 bool
}

func (l *lexer) word(at int) []byte {
	if !l.folds {
		return l.input[at : at+1]
	}
	l.scratch = append(l.scratch[:0], l.input[at]|0x20)
	return l.scratch
}

func Words(input []byte) (all [][]byte) {
	l := &lexer{input: input}
	for at := range input {
		all = append(all, l.word(at))
	}
	return all
}

func (l *lexer) either(at int) []byte {
	if !l.folds {
		l.other = append(l.other[:0], l.input[at])
		return l.other
	}
	l.scratch = append(l.scratch[:0], l.input[at]|0x20)
	return l.scratch
}

func Either(l *lexer) (all [][]byte) {
	for at := range l.input {
		all = append(all, l.either(at)) // want stale-bytes
	}
	return all
}

// An append to a piece of Split copies it, unless that is the last.
package p

import "bytes"

type sink struct{ lines [][]byte }

func (s *sink) Write(p []byte) (int, error) {
	pieces := bytes.Split(p, []byte("\n"))
	for _, piece := range pieces[:len(pieces)-1] {
		s.lines = append(s.lines, append(piece, '\n'))
	}
	return len(p), nil
}

type keeper struct{ lines [][]byte }

func (k *keeper) Write(p []byte) (int, error) {
	for _, piece := range bytes.Split(p, []byte("\n")) {
		k.lines = append(k.lines, piece) // want write-retains
	}
	return len(p), nil
}

// Correct: only a debug build spoils the slice, and on purpose.
package p

const (
	debug   = false
	release = !debug
)

type strict struct{}

func (strict) Write(p []byte) (int, error) {
	if debug {
		for i := range p {
			p[i] = 0
		}
	}
	return len(p), nil
}

type careless struct{}

func (careless) Write(p []byte) (int, error) {
	if release {
		p[0] = 0 // want write-retains
	}
	return len(p), nil
}

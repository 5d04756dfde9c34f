// A limiter tells messages apart by their formats, so "%s" would make them all one.
// keeps 1 limitedf(line)
package main

import (
	"fmt"
	"log"
)

type server struct {
	limitedf func(format string, args ...any)
}

func (s *server) dropped(peer string) {
	line := fmt.Sprintf("dropped a packet of %s", peer)
	s.limitedf(line)
}

func main() {
	s := &server{limitedf: log.Printf}
	s.dropped("a")
}

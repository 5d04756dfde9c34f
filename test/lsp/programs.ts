/** A main package with these statements. */
export const program = (...statements: string[]) =>
  `package main\n\nimport "fmt"\n\nfunc main() {\n\t${statements.join('\n\t')}\n}\n`;

export const FAULTY = program('fmt.Printf("%d", "x")');
export const CLEAN = program('fmt.Printf("%s", "x")');

/** With `PORT_CHECK` beside it, it can print `PORT_MESSAGE`. */
export const STARTER = `package main

import (
	"log"
	"os"
)

func main() {
	if err := checkPort(os.Getenv("PORT")); err != nil {
		log.Fatalf("cannot start: %v", err)
	}
}
`;

export const PORT_CHECK = `package main

import (
	"errors"
	"fmt"
)

func checkPort(port string) error {
	if port == "" {
		return errors.New("the port is not set")
	}
	return fmt.Errorf("port %q is taken by another shop", port)
}
`;

export const PORT_MESSAGE = 'cannot start: port "http" is taken by another shop';

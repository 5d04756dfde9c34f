// Hover Fatalf to see the messages that a user can meet. To go the other way, select a line
// of server.log and run "fmtlens: Find Where a Message Is Printed".
package main

import "log"

func main() {
	config, err := load("shop.json")
	if err != nil {
		log.Fatalf("cannot start: %v", err)
	}
	log.Printf("listening on %s:%s", config.Address, config.Port)
}

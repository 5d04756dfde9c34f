// JSON has a percent sign only if what it encodes has one.
package p

import (
	"encoding/json"
	"fmt"
	"log"
)

func notef(format string, args ...any) { log.Printf("note: "+format, args...) }

func withDetails(text string, details map[string]any) string {
	encoded, _ := json.Marshal(details)
	return fmt.Sprintf("%s %s", text, string(encoded))
}

func closed(id uint64) string {
	return withDetails(fmt.Sprintf("connection %d closed", id), map[string]any{"id": id})
}

func moved(host string) string { return withDetails("moved", map[string]any{"host": host}) }

func Report(id uint64, host string) {
	notef(closed(id))
	notef(moved(host)) // want dynamic-format
}

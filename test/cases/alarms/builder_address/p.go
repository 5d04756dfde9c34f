// To take the address of a builder copies nothing, but to load from that does.
package p

import "strings"

func direct() string {
	var head strings.Builder
	head.WriteString("a")
	twin := *(&head) // want builder-copy
	twin.WriteString("b")
	return twin.String()
}

func named() string {
	var head strings.Builder
	head.WriteString("a")
	at := &head
	twin := *at // want builder-copy
	twin.WriteString("b")
	return twin.String()
}

func shared() string {
	var head strings.Builder
	head.WriteString("a")
	twin := &head
	twin.WriteString("b")
	return twin.String()
}

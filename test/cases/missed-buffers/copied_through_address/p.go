// A builder is copied by loading from its address.
package p

import "strings"

func direct() string {
	var head strings.Builder
	head.WriteString("a")
	twin := *(&head) // want
	twin.WriteString("b")
	return twin.String()
}

func named() string {
	var head strings.Builder
	head.WriteString("a")
	at := &head
	twin := *at // want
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

// Correct: a number says that the pooled variable must be assigned before it is read again.
package p

import "sync"

type ticket struct{ seat int }

var spare sync.Pool

func Pairs(tickets []*ticket) (gaps int) {
	var first *ticket
	waiting := 0
	for _, next := range tickets {
		if waiting == 0 {
			first = next
			waiting = 1
			continue
		}
		gaps += next.seat - first.seat
		spare.Put(first)
		waiting = 0
	}
	return gaps
}

func Stuck(tickets []*ticket) (gaps int) {
	var first *ticket
	waiting := 0
	for _, next := range tickets {
		if waiting == 0 {
			first = next
			waiting = 1
			continue
		}
		gaps += next.seat - first.seat // want use-after-put
		spare.Put(first)
		waiting = 2
	}
	return gaps
}

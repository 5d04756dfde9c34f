package cases

func use(...any) {}

func insert(s []int, i, x int) []int {
	return append(append(s[:i], x), s[i:]...) // want shared-append
}

func splice(s, more []int, i int) []int {
	out := append(s[:i+1], more...) // want shared-append
	return append(out, s[i+1:]...)
}

func terminated(packet []byte, n int) {
	head, body := packet[:n], packet[n:]
	head = append(head, 0) // want shared-append
	use(head, body)
}

type list struct{ items []string }

func (l *list) insert(i int, item string) {
	l.items = append(append(l.items[:i], item), l.items[i:]...) // want shared-append
}

func (l *list) with(item string) *list {
	child := *l
	child.items = append(child.items, item) // want shared-append
	return &child
}

func (l *list) extended(items ...string) *list {
	child := new(list)
	child.items = append(l.items, items...) // want shared-append
	return child
}

func commands(flags []string) {
	base := append([]string{"git"}, flags...)
	pull := append(base, "pull") // want shared-append
	push := append(base, "push")
	use(pull, push)
}

func keys(names []string) (all [][]byte) {
	prefix := make([]byte, 1, 64)
	for _, name := range names {
		all = append(all, append(prefix, name...)) // want shared-append
	}
	return all
}

type node struct{ children []*node }

func paths(n *node, path []int, found map[*node][]int) {
	for i, child := range n.children {
		next := append(path, i) // want shared-append
		found[child] = next
		paths(child, next, found)
	}
}

func remove(s []int, i int) []int {
	return append(s[:i], s[i+1:]...)
}

func replaceOne(s []int, i, x int) []int {
	return append(append(s[:i], x), s[i+1:]...)
}

func tailCopiedFirst(s []int, i, x int) []int {
	return append(s[:i], append([]int{x}, s[i:]...)...)
}

func tailFinishedWith(packet []byte, n int) []byte {
	use(string(packet[n:]))
	return append(packet[:n], 0)
}

func fillsInPlace(frame []byte, n int, text string) {
	frame = append(frame[:n], text...)
	use(frame[n:])
}

func (l *list) fillsField(n int, item string) {
	l.items = append(l.items[:n], item)
	use(l.items[n:])
}

func outgrows(s, more []int, i int) {
	if i+len(more) > cap(s) {
		use(append(s[:i], more...), s[i:])
	}
}

func noRoom() {
	base := []string{"git"}
	use(append(base, "pull"), append(base, "push"))
}

func inTurn(flags []string) {
	base := append([]string{"git"}, flags...)
	use(append(base, "pull"))
	use(append(base, "push"))
}

func eitherOne(flags []string, isPull bool) {
	base := append([]string{"git"}, flags...)
	var command []string
	if isPull {
		command = append(base, "pull")
	} else {
		command = append(base, "push")
	}
	use(command)
}

func asStack(n *node, path []int) {
	for i, child := range n.children {
		asStack(child, append(path, i))
	}
}

func groups(byLength map[int][]string, names []string) {
	for _, name := range names {
		byLength[len(name)] = append(byLength[len(name)], name)
	}
}

func (l *list) handsOver(item string) *list {
	next := &list{items: append(l.items, item)}
	l.items = nil
	return next
}

func (l *list) sameForAll() *list {
	return &list{items: append(l.items, "end")}
}

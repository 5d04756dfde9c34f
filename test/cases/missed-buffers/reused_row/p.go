package p

type rows struct {
	cols []string
	n    int
}

type row struct{ cols []string }

func (r *rows) fill() {
	r.cols = append(r.cols[:0], string(rune('a'+r.n)))
	r.n++
}

func (r *rows) direct() []string {
	r.fill()
	return r.cols
}

func (r *rows) viaHelper() []string { return r.direct()[:1] }

func (r *rows) viaLocal() (out []string, err error) {
	r.fill()
	cols := r.cols
	out = cols
	return
}

func (r *rows) inList() (out []row) {
	r.fill()
	return append(out, row{r.cols})
}

func (r *rows) behindPointer() []*row {
	r.fill()
	p := &row{r.cols}
	return []*row{p}
}

func (r *rows) copied() []string {
	r.fill()
	return append([]string(nil), r.cols...)
}

func useDirect(r *rows) string {
	first := r.direct()
	r.fill()
	return first[0] // want
}

func useViaHelper(r *rows) string {
	first := r.viaHelper()
	r.fill()
	return first[0] // want
}

func useViaLocal(r *rows) string {
	first, _ := r.viaLocal()
	r.fill()
	return first[0] // want
}

func useInList(r *rows) string {
	first := r.inList()
	r.fill()
	return first[0].cols[0] // want
}

func useBehindPointer(r *rows) string {
	first := r.behindPointer()
	r.fill()
	return first[0].cols[0] // want
}

func useCopied(r *rows) string {
	first := r.copied()
	r.fill()
	return first[0]
}

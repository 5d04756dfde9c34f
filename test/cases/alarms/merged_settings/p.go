// Settings are merged one layer after another, so no parent has two children.
package p

type settings struct{ paths []string }

func (s *settings) merge(layer *settings) *settings {
	merged := *s
	merged.paths = append(merged.paths, layer.paths...)
	return &merged
}

func (s *settings) with(paths []string) *settings {
	child := *s
	child.paths = append(child.paths, paths...) // want shared-append
	return &child
}

//go:build ignore

// Types that the generated functions also have, but for the package that their names belong to.
package lib

type Hidden = struct{ n int }

type Open = struct{ A int }

type Sealed interface{ seal() }

type Own struct{}

func (Own) seal() {}

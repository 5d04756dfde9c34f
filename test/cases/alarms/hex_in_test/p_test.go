// A failing test shows whether two sums are equal, however often they are encoded.
package p

import (
	"encoding/hex"
	"testing"
)

type sum [4]byte

func (s sum) String() string { return hex.EncodeToString(s[:]) }

func TestDiffer(t *testing.T) {
	if a, b := (sum{1}), (sum{2}); a == b {
		t.Errorf("equal: %x and %x", a, b)
	}
}

package loggers

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func withTestify(t *testing.T, other assert.TestingT, name string) {
	assert.Equal(t, 1, 1, "user %s", name)
	assert.Equalf(t, 1, 1, "user %s", name)
	assert.Equalf(t, 1, 1, "100%")
	require.NoError(t, nil, "user %s", name)
	other.Errorf("user %d", name)                // want verb-type
	t.Logf("%d", assert.AnError.Error())         // want verb-type
	assert.Equalf(t, 1, 1, "user %d", name)      // want verb-type
	require.Truef(t, true, "%s and %s", name)    // want arg-count
	assert.New(t).NoErrorf(nil, "user %d", name) // want verb-type
}

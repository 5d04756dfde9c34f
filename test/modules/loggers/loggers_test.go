package loggers

import (
	"testing"

	"github.com/onsi/gomega"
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

func withGomega(g gomega.Gomega, name string) {
	g.Expect(1).To(gomega.Equal(1), "100%")
	g.Expect(1).To(gomega.Equal(1), "user %s", name)
	g.Expect(1).To(gomega.Equal(1), func() string { return name })
	g.Expect(1).To(gomega.Equal(1), "user %d", name)               // want verb-type
	gomega.Eventually(name).Should(gomega.BeEmpty(), "user", name) // want arg-count
}

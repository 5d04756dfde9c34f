/** What ESLint cannot see from one file. `npm run lint` runs both. */
export default {
  forbidden: [
    {
      name: 'no-circle-through-two-folders',
      severity: 'error',
      from: { path: '^(.*/)[^/]+$' },
      to: { circular: true, via: { pathNot: '^$1[^/]+$' } },
    },
    {
      name: 'command-only-starts-the-server',
      severity: 'error',
      from: { path: '^server/src/cli/' },
      to: { path: '^server/src/lsp/', pathNot: '^server/src/lsp/server\\.ts$' },
    },
    {
      name: 'nothing-imports-a-front-door',
      severity: 'error',
      from: { path: '^server/src/(host|lsp)/' },
      to: { path: '^server/src/(lsp|cli)/', pathNot: '^server/src/$1/' },
    },
  ],
  options: { includeOnly: '^(client|server|shared)/' },
};
